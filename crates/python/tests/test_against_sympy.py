"""On generated inputs, the result has the value of SymPy's and no more depth.

`DENEST_CASES` sets how many are tried.
"""

import os
import random

import denest
import sympy
from sympy import Rational, Symbol, expand, sqrt

x, y, r = Symbol("x", positive=True), Symbol("y", positive=True), Symbol("r", real=True)
POINTS = [{x: Rational(1, 7), y: 5, r: -3}, {x: 11, y: Rational(2, 3), r: Rational(1, 2)}]


def depth(expr):
    own = expr.is_Pow and expr.exp.is_Rational and not expr.exp.is_Integer
    return int(own or expr is sympy.I) + max(map(depth, expr.args), default=0)


def generated(draw):
    def small():
        return draw.choice([-1, 1]) * draw.randint(1, 5)

    def surd():
        return sqrt(draw.choice([2, 3, 5, 6, 7, 10]))

    def quadratic():
        return small() + small() * surd()

    def tower():
        return sqrt(abs(quadratic()))

    def symbolic():
        return draw.choice(
            [
                sqrt(x),
                sqrt(x + 1),
                sqrt(2 * y + 3),
                sqrt(1 + sqrt(x)),
                sqrt(r**2 + 1),
                sqrt(sympy.pi),
                r,
            ]
        )

    base = draw.choice(
        [
            quadratic,
            lambda: quadratic() + small() * surd() + small() * surd(),
            lambda: small() + small() * tower(),
            lambda: quadratic() + quadratic() * tower(),
            lambda: small() * tower() + small() * tower(),
            lambda: small() + small() * sqrt(draw.randint(1, 5) + tower()),
            lambda: small() + small() * symbolic(),
            lambda: quadratic() + symbolic(),
            lambda: symbolic() + small() * symbolic(),
        ]
    )()
    radicand = expand(draw.choice([1, 1, 1, 2, -1, surd()]) * base**2) + draw.choice(
        [0, 0, 0, 0, 1]
    )
    return draw.choice([1, 1, x, surd()]) * sqrt(radicand) + draw.choice([0, 0, 1, tower()])


def by_sympy(expr):
    try:
        return sympy.sqrtdenest(expr)
    except (IndexError, TypeError):
        return expr


def test_same_value_and_never_deeper():
    draw, misses = random.Random(1), []
    for _ in range(int(os.environ.get("DENEST_CASES", 150))):
        given = generated(draw)
        own, theirs = denest.sqrtdenest(given), by_sympy(given)
        values = [
            [complex(e.evalf(30, subs=point)) for e in (given, own, theirs)] for point in POINTS
        ]
        assert all(abs(mine - true) < 1e-9 for true, mine, _ in values), (given, own)
        if depth(own) > depth(theirs) and all(
            abs(other - true) < 1e-9 for true, _, other in values
        ):
            misses.append((given, own, theirs))
    assert not misses, "\n".join(map(str, misses))
