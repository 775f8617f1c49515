"""Translates SymPy's expressions to trees and back. `src/tree.rs` describes a tree."""

from collections.abc import Sequence
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from denest._containers import Simplify, is_arithmetic, is_scalar
from denest._native import Engine, parse

Tree = int | tuple[Any, ...]

# The functions whose values denest can enclose, or whose names its readers know.
_ELEMENTARY = {
    name: getattr(sympy, name)
    for name in "exp log sin cos tan cot sec csc asin acos atan sinh cosh tanh coth".split()
    + "asinh acosh atanh sign floor ceiling".split()
}
_ELEMENTARY |= {"ln": sympy.log, "arcsin": sympy.asin, "arccos": sympy.acos, "arctan": sympy.atan}
_SIGNS = ("positive", "negative", "nonnegative", "nonpositive", "real")


class Translation:
    """The names given in one expression, and what is known of their signs.

    Args:
        simplify: Simplifies the inside of a node that denest does not know.
        principal: Whether each odd root in a result is known to be the principal one.
    """

    def __init__(self, simplify: Simplify, *, principal: bool) -> None:
        self.signs: list[tuple[Tree, str]] = []
        # Whether SymPy knows more of some part than denest was told.
        self.hides_facts = False
        self._simplify = simplify
        self._principal = principal
        self._names: dict[Any, str] = {}
        self._meanings: dict[str, Any] = {}
        self._changed = False

    def simplify(self, engine: Engine, expr: object, explain: bool) -> dict[str, Any]:
        """The fields of an outcome, with the output as a SymPy expression."""
        expr = sympy.sympify(expr, strict=True)
        tree = self.tree(expr)
        fields = engine.simplify(tree, self.signs, explain)
        if fields["output"] is None and not self._changed:
            fields["output"] = expr
        else:
            fields["output"] = self.expr(tree if fields["output"] is None else fields["output"])
        return fields

    def tree(self, expr: object) -> Tree:
        """The tree of a scalar."""
        expr = sympy.sympify(expr, strict=True)
        if not is_scalar(expr):
            raise TypeError(f"{expr!r} is not a finite scalar expression")
        return self._tree(expr)

    def _tree(self, expr: Any) -> Tree:
        if expr.is_Rational:
            return int(expr.p) if expr.q == 1 else ("/", int(expr.p), int(expr.q))
        if expr is sympy.I or expr is sympy.pi:
            return (str(expr),)
        if expr is sympy.E:
            return ("call", "exp", 1)
        if isinstance(expr, sympy.exp) and expr.exp.is_Rational:
            return ("^", self._tree(sympy.E), self._tree(expr.exp))
        if not is_arithmetic(expr):
            return self._opaque(expr)
        args = [self._tree(arg) for arg in expr.args]
        if not isinstance(expr, sympy.Function):
            return ("+" if expr.is_Add else "*" if expr.is_Mul else "^", *args)
        if isinstance(expr, sympy.Abs):
            return ("abs", *args)
        name = expr.func.__name__
        if _ELEMENTARY.get(name) is expr.func:
            return self._signed(("call", name, *args), expr if expr.free_symbols else None)
        self.hides_facts |= not isinstance(expr, AppliedUndef)
        return self._signed(("call", self._name(expr.func, name, expr.func), *args), expr)

    def _opaque(self, expr: Any) -> Tree:
        if expr in self._names:
            return ("symbol", self._names[expr])
        meaning = expr if expr.is_Atom else self._simplify(expr)
        self._changed |= meaning != expr
        plain = expr.is_Symbol and not (expr.is_rational or expr.is_imaginary or expr.is_zero)
        self.hides_facts |= not plain
        name = self._name(expr, expr.name if expr.is_Symbol else "_", meaning)
        return self._signed(("symbol", name), expr)

    def _name(self, key: Any, wanted: str, meaning: Any) -> str:
        if key not in self._names:
            taken = wanted in self._meanings or wanted in _ELEMENTARY
            self._names[key] = f"{wanted}\0{len(self._names)}" if taken else wanted
            self._meanings[self._names[key]] = meaning
        return self._names[key]

    def _signed(self, tree: Tree, expr: Any) -> Tree:
        if expr is not None:
            sign = next((sign for sign in _SIGNS if getattr(expr, f"is_{sign}")), None)
            self.signs += [(tree, sign)] if sign else []
            self.signs += (
                [(tree, "nonzero")] if sign in (None, "real") and expr.is_zero is False else []
            )
        return tree

    def expr(self, tree: Tree) -> Any:
        """The SymPy expression for a tree."""
        if isinstance(tree, int):
            return sympy.Integer(tree)
        tag, *parts = tree
        if tag == "/" and all(isinstance(part, int) for part in parts):
            return sympy.Rational(*parts)
        if tag == "symbol":
            return (
                self._meanings[parts[0]] if parts[0] in self._meanings else sympy.Symbol(parts[0])
            )
        if tag == "call":
            name, *parts = parts
            known = self._meanings.get(name) or _ELEMENTARY.get(name)
            return (known or sympy.Function(name))(*map(self.expr, parts))
        return self._operation(tag, [self.expr(part) for part in parts])

    def _operation(self, tag: str, args: list[Any]) -> Any:
        match tag, args:
            case "+", _:
                return sympy.Add(*args)
            case "*", _:
                return sympy.Mul(*args)
            case "-", [x]:
                return -x
            case "/", [a, b]:
                return a / b
            case "^", [a, b]:
                return sympy.Pow(a, b)
            case "root", [x, n] if n.is_odd and not (self._principal or x.is_nonnegative):
                return sympy.real_root(x, n)
            case "root", [x, n]:
                return sympy.Pow(x, sympy.Rational(1, n))
            case "zeta", [n]:
                return sympy.Pow(-1, sympy.Rational(2, n))
            case "abs", [x]:
                return sympy.Abs(x)
        return {"I": sympy.I, "pi": sympy.pi}[tag]


def from_text(text: str) -> Any:
    """Reads text with denest's reader, which evaluates no code."""
    return Translation(lambda expr: expr, principal=False).expr(parse(text))


def polynomial(coefficients: Sequence[int]) -> Any:
    """The polynomial in `x`, from the constant coefficient up."""
    return sympy.Poly(reversed(coefficients), sympy.Symbol("x")).as_expr()
