"""`denest.sqrtdenest` beside SymPy's own, on the same expression objects."""

import time
from importlib.util import find_spec
from statistics import median

import sympy
from product import families, heading, row
from sympy.core.cache import clear_cache


def report() -> None:
    if not find_spec("denest"):
        print("\nThe Python package is not installed, so it is skipped.")
        return
    import denest

    heading("Family", "`denest.sqrtdenest`", "`sympy.sqrtdenest`", "Ratio")
    for family, cases in families().items():
        if not family.startswith("sqrt-"):
            continue
        times = []
        for function in (denest.sqrtdenest, sympy.sqrtdenest):
            clear_cache()
            seconds = []
            for expr in [sympy.sympify(text) for text, _ in cases]:
                start = time.perf_counter()
                function(expr)
                seconds.append(time.perf_counter() - start)
            times.append(1000 * median(seconds))
        row(family, f"{times[0]:.2f} ms", f"{times[1]:.1f} ms", f"{times[1] / times[0]:.0f}×")
