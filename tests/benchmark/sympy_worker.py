"""SymPy as a peer: `sqrtdenest`, and then `nthroot` on each higher root that is left."""

import re
import sys
from typing import Any

import sympy
from sympy.simplify.simplify import nthroot


def odd_root(x: Any, n: Any) -> Any:
    return -sympy.root(-x, n) if n % 2 and x.is_negative else sympy.root(x, n)


def denested(text: str) -> Any:
    # The inputs are the project's own. SymPy's reader would add a millisecond to its times.
    code = re.sub(r"\d+", r"Integer(\g<0>)", text).replace("^", "**")
    expr = sympy.sqrtdenest(
        eval(code, {"Integer": sympy.Integer, "sqrt": sympy.sqrt, "odd_root": odd_root})
    )
    for power in expr.atoms(sympy.Pow):
        base, exponent = power.args
        if (
            exponent.q > 2
            and base.is_Add
            and base.is_positive
            and (root := nthroot(base, exponent.q))
        ):
            expr = expr.xreplace({power: root**exponent.p})
    return expr


if __name__ == "__main__":
    for line in sys.stdin:
        try:
            result = denested(line)
        except Exception:
            result = ""
        print(f"<<{result}>>", flush=True)
