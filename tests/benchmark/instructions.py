"""Counts of instructions, which do not depend on the machine's load."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from product import executable, heading, row

LINES = 200
ROOT = "sqrt(5 + 2*sqrt(6))"
KEPT = "sqrt(x + 1)"
LOG_RULE = "rule log-exp\n match log(exp(?x))\n where real(?x)\n give ?x\n"
# Patterns with each kind of top, about functions that the input does not have.
SHAPES = ["f{0}(?x)", "f{0}(?x)*f{0}(?y)", "f{0}(?x) + ?y", "f{0}(?x)^2", "sqrt(f{0}(?x))"]
OTHER_RULES = "".join(
    f"rule r{n}\n match {SHAPES[n % len(SHAPES)].format(n)}\n give g{n}(?x)\n" for n in range(233)
)


def _count(program: str, arguments: list[str], rules: str = "", lines: str = "") -> int:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "mine.rules").write_text(rules)
        Path(folder, "input").write_text(lines)
        command = [program, *arguments, *(["--rules", "mine.rules"] if rules else [])]
        run = subprocess.run(
            ["valgrind", "--tool=callgrind", *command],
            cwd=folder,
            capture_output=True,
            text=True,
            check=True,
        )
    return int(re.findall(r"Collected : (\d+)", run.stderr)[0])


def _for_a_line(program: str, text: str, rules: str = "") -> float:
    """What a further line costs, without the start."""
    one, many = (
        _count(program, ["--file", "input"], rules, f"{text}\n" * count) for count in (1, 1 + LINES)
    )
    return (many - one) / LINES


def _figures(program: str) -> dict[str, str]:
    alone = _for_a_line(program, ROOT)
    return {
        f"`denest '{ROOT}'`, from start to end": f"{_count(program, [ROOT]) / 1e6:.2f} million",
        f"`denest '{KEPT}'`, which reads every rule about roots": (
            f"{_count(program, [KEPT]) / 1e6:.2f} million"
        ),
        "The first root as one more line of a file": f"{alone:,.0f}",
        "The same plus `x`": f"{_for_a_line(program, f'x + {ROOT}') / alone:.2f} times that",
        "The root, with 233 rules about other functions": (
            f"{_for_a_line(program, ROOT, OTHER_RULES) / alone:.2f} times that"
        ),
        "`log(exp(2))`, by a user's rule": f"{_for_a_line(program, 'log(exp(2))', LOG_RULE):,.0f}",
    }


def report(baseline: str | None) -> None:
    if not shutil.which("valgrind"):
        print("\nvalgrind is not installed, so instructions are skipped.")
        return
    programs = {"denest": executable("denest")} | ({"baseline": baseline} if baseline else {})
    columns = [_figures(program) for program in programs.values()]
    heading("Instructions", *programs)
    for name in columns[0]:
        row(name, *(column[name] for column in columns))
