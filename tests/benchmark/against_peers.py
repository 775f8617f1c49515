"""Each family's time in denest and in the other systems, and the ratios."""

from statistics import geometric_mean, median

import peers
from product import families, heading, row, timed
from scoring import solved

# The cases solved, and the median seconds over those.
Score = tuple[int, float]


def _score(cases: list[tuple[str, str]], answers: list[tuple[float, str]]) -> Score:
    times = [
        seconds
        for (_, best), (seconds, result) in zip(cases, answers, strict=True)
        if solved(best, result)
    ]
    return len(times), median(times) if times else float("nan")


def _ask_all(session: peers.Session, cases: list[tuple[str, str]]) -> list[tuple[float, str]]:
    return [session.ask(text) for text, _ in cases]


def report() -> None:
    """A peer solves a family if it solves at least half of its cases."""
    sessions = {name: peers.Session(system) for name, system in peers.installed().items()}
    heading("Family", "denest", *sessions, "Against SymPy", "Against the fastest")
    against_sympy: dict[str, float] = {}
    against_fastest: dict[str, float] = {}
    totals = dict.fromkeys(["denest", *sessions], 0)
    for family, cases in families().items():
        scores = {"denest": _score(cases, timed([text for text, _ in cases]))}
        scores |= {
            name: _score(cases, _ask_all(session, cases)) for name, session in sessions.items()
        }
        own = scores["denest"][1]
        ratios = {
            name: scores[name][1] / own for name in sessions if 2 * scores[name][0] >= len(cases)
        }
        against_sympy |= {family: ratios["SymPy"]} if "SymPy" in ratios else {}
        against_fastest |= {family: min(ratios.values())} if ratios else {}
        totals = {name: total + scores[name][0] for name, total in totals.items()}
        cells = [
            f"{count} in {1000 * seconds:.3g} ms" if count else "0"
            for count, seconds in scores.values()
        ]
        row(
            family,
            *cells,
            *(f"{r[family]:.0f}×" if family in r else "" for r in (against_sympy, against_fastest)),
        )
    means = (
        f"{geometric_mean(ratios.values()):.0f}×" for ratios in (against_sympy, against_fastest)
    )
    row("Total, and geometric mean", *totals.values(), *means)
    worst = min(against_fastest, key=against_fastest.__getitem__)
    print(
        f"\nThe worst family against its fastest peer is {worst}, at {against_fastest[worst]:.0f}×."
    )
    for session in sessions.values():
        session.close()
