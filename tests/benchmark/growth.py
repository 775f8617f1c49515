"""Time against field degree and against digits, as tables and a plot."""

import itertools
import math
import random
from statistics import median
from typing import Any

import sympy
from product import ROOT, heading, row, timed
from scoring import solved

SAMPLES = 3
# For each curve: the index of the root, and the index of the field's generators.
FIELDS = {
    "sqrt over square roots": (2, 2),
    "cbrt over square roots": (3, 2),
    "sqrt over cube roots": (2, 3),
    "cbrt over cube roots": (3, 3),
}


def _seconds(index: int, generators: int, count: int, digits: int) -> float:
    """The median time for the root of twice a power of a dense element."""
    draw = random.Random(1)
    powers = [
        [sympy.root(p, generators) ** k for k in range(generators)]
        for p in (2, 3, 5, 7, 11, 13)[:count]
    ]
    basis = [math.prod(choice) for choice in itertools.product(*powers)]
    cases: list[tuple[str, str]] = []
    for _ in range(SAMPLES):
        base: Any = sum(
            draw.randrange(10 ** (digits - 1), 10**digits) * element for element in basis
        )
        power = 2 * base
        for _ in range(index - 1):
            power = sympy.expand(power * base)
        cases.append((f"root({power}, {index})", f"root(2, {index})*({base})"))
    answers = timed([text for text, _ in cases])
    if not all(solved(best, result) for (_, best), (_, result) in zip(cases, answers, strict=True)):
        return math.nan
    return median(seconds for seconds, _ in answers)


def report() -> None:
    by_degree = {
        name: {
            generators**count: _seconds(index, generators, count, 1)
            for count in range(1, 7)
            if generators**count <= 81
        }
        for name, (index, generators) in FIELDS.items()
    }
    by_digits = {
        name: {
            digits: _seconds(index, generators, 4 - generators, digits)
            for digits in (1, 3, 10, 30, 100, 300)
        }
        for name, (index, generators) in FIELDS.items()
    }
    charts = {"Field degree": by_degree, "Digits in the root's coefficients": by_digits}
    for axis, curves in charts.items():
        heading("Root", f"{axis}: milliseconds")
        for name, points in curves.items():
            row(name, ", ".join(f"{x}: {1000 * seconds:.3g}" for x, seconds in points.items()))
    _plot(charts)


def _plot(charts: dict[str, dict[str, dict[int, float]]]) -> None:
    from matplotlib import rcParams
    from matplotlib.figure import Figure

    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "denest"})
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    for place, (axis, curves) in enumerate(charts.items(), 1):
        axes = figure.add_subplot(1, 2, place, xlabel=axis, ylabel="Milliseconds")
        for name, points in curves.items():
            axes.loglog(
                list(points), [1000 * seconds for seconds in points.values()], "o-", label=name
            )
        axes.grid(alpha=0.3)
    figure.axes[0].legend()
    figure.savefig(ROOT / "docs/growth.svg", metadata={"Date": None, "Creator": None})
