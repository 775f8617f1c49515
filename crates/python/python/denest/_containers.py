"""Finds the scalar expressions inside other objects."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.relational import Relational

Simplify = Callable[[Any], Any]

# The arguments of these do not build them again.
_SEALED = (sympy.Poly, sympy.RootOf, sympy.RootSum, sympy.AlgebraicNumber, sympy.Order)
_NOT_NUMBERS = (sympy.oo, -sympy.oo, sympy.zoo, sympy.nan, sympy.Order, sympy.AccumBounds)


def is_scalar(expr: object) -> bool:
    """Whether the laws of complex numbers hold for it."""
    return (
        isinstance(expr, sympy.Expr) and bool(expr.is_commutative) and not expr.has(*_NOT_NUMBERS)
    )


def is_arithmetic(expr: Any) -> bool:
    """Whether denest has a node for the top of a scalar."""
    if isinstance(expr, sympy.Function):
        return all(map(is_scalar, expr.args))
    return bool(expr.is_Add or expr.is_Mul or expr.is_Pow)


def walk(item: Any, scalar: Simplify, text: Simplify) -> Any:
    """The same object with `scalar` applied to each largest scalar, and `text` to each string."""

    def inner(part: Any) -> Any:
        return walk(part, scalar, text)

    if isinstance(item, sympy.MatrixBase | sympy.NDimArray):
        return item.applyfunc(inner)
    if isinstance(item, sympy.Basic):
        return scalar(item) if is_scalar(item) and is_arithmetic(item) else _rebuilt(item, inner)
    if isinstance(item, dict):
        return _mapped(item, inner)
    if isinstance(item, list | tuple | set | frozenset):
        parts = map(inner, item)
        return type(item)(*parts) if hasattr(item, "_fields") else type(item)(parts)
    if isinstance(item, str):
        return text(item)
    return sympy.sympify(item, strict=True) if type(item) in (int, Fraction) else item


def _mapped(item: dict[Any, Any], inner: Simplify) -> dict[Any, Any]:
    """Keys that would become equal stay as they are, so that no entry is lost."""
    keys = [inner(key) if isinstance(key, sympy.Basic) else key for key in item]
    values = (v if isinstance(v, int | str) else inner(v) for v in item.values())
    return dict(zip(keys if len(set(keys)) == len(keys) else item, values, strict=True))


def _rebuilt(item: Any, inner: Simplify) -> Any:
    if isinstance(item, _SEALED):
        return item
    args = tuple(inner(arg) if isinstance(arg, sympy.Basic) else arg for arg in item.args)
    if args == item.args:
        return item
    try:
        return (
            item.func(*args, evaluate=False) if isinstance(item, Relational) else item.func(*args)
        )
    except TypeError:
        return item
