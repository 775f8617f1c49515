"""The simplifier."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, overload

from denest._errors import DivisionByZeroError, LimitError
from denest._native import Engine
from denest._results import Outcome, Text
from denest._rule_files import Source, named_texts

if TYPE_CHECKING:
    from denest._sympy import Translation


def _listed(items: str | Iterable[str]) -> list[str]:
    return [items] if isinstance(items, str) else list(items)


class Simplifier:
    """Compiled rules, with assumptions and limits. Threads can share one, and it pickles.

    Args:
        assume: Conditions on the symbols, such as `"x > 0, y >= 1"`.
        rules: Rule files, folders of them, or their text, to add to the shipped rules.
        without: Names of rules, or stems of rule files, to leave out.
        canonical: Give the expanded form with a rational denominator.
        real_roots: Read `x^(p/q)` with odd q as the real root.
        roots_of_unity: Allow roots of unity in results, where that lowers the depth.
        timeout: Seconds for each expression, in place of the default budget.
        budget: Work for each expression. The default is two billion units.
    """

    def __init__(
        self,
        *,
        assume: str | Iterable[str] = (),
        rules: Source | Iterable[Source] = (),
        without: str | Iterable[str] = (),
        canonical: bool = False,
        real_roots: bool = False,
        roots_of_unity: bool = False,
        timeout: float | None = None,
        budget: int | None = None,
    ) -> None:
        self.__setstate__(
            {
                "assume": _listed(assume),
                "rules": list(named_texts(rules)),
                "without": _listed(without),
                "canonical": canonical,
                "real_roots": real_roots,
                "roots_of_unity": roots_of_unity,
                "timeout": timeout,
                "budget": budget,
            }
        )

    def __getstate__(self) -> dict[str, object]:
        return self._options

    def __setstate__(self, options: dict[str, object]) -> None:
        self._options = options
        self._engine = Engine(options)

    @overload
    def simplify(self, expr: str) -> Text: ...
    @overload
    def simplify(self, expr: object) -> Any: ...
    def simplify(self, expr: object) -> Any:
        """The simplest form found. It goes inside SymPy's objects and Python's containers."""
        if isinstance(expr, str):
            return self.outcome(expr).output
        return self._walk(expr, strict=True)

    def outcome(self, expr: object, *, explain: bool = False) -> Outcome:
        """The simplest form of one expression, with its measures and whether it is proved."""
        if isinstance(expr, str):
            fields = self._engine.simplify(expr, (), explain)
            fields["output"] = Text(*fields["output"])
        else:
            translation = self._translation(self.simplify)
            fields = translation.simplify(self._engine, expr, explain)
        fields["explanation"] = fields["explanation"] and Text(*fields["explanation"])
        return Outcome(**fields)

    def equal(self, a: object, b: object) -> bool | None:
        """Whether two expressions have the same value. None if neither answer is proved."""
        if isinstance(a, str) and isinstance(b, str):
            return self._engine.equal(a, b, ())
        translation = self._translation(self.simplify)
        left, right = (x if isinstance(x, str) else translation.tree(x) for x in (a, b))
        answer = self._engine.equal(left, right, translation.signs)
        return None if answer is False and translation.hides_facts else answer

    @overload
    def minpoly(self, expr: str) -> Text: ...
    @overload
    def minpoly(self, expr: object) -> Any: ...
    def minpoly(self, expr: object) -> Any:
        """The minimal polynomial in `x` of a constant made of rationals and roots."""
        if isinstance(expr, str):
            return Text(*self._engine.minpoly(expr)[1:])
        from denest._sympy import polynomial

        return polynomial(self._engine.minpoly(self._translation(self.simplify).tree(expr))[0])

    def _translation(self, simplify: Callable[[object], Any]) -> "Translation":
        from denest._sympy import Translation

        principal = not (self._options["rules"] or self._options["real_roots"])
        return Translation(simplify, principal=principal)

    def _walk(self, expr: object, *, strict: bool) -> Any:
        """Simplifies each largest scalar. Unless `strict`, one that cannot be is left as it is."""
        from denest._containers import walk

        def recurse(part: object) -> Any:
            return walk(part, scalar, self.simplify)

        def scalar(part: object) -> Any:
            try:
                return self._translation(recurse).simplify(self._engine, part, False)["output"]
            except (DivisionByZeroError, LimitError):
                if strict:
                    raise
                return part

        return recurse(expr)
