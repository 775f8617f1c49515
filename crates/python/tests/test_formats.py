"""The command's formats, in the programs that they are for."""

import shutil
import subprocess
from pathlib import Path

import pytest
import sympy

ROOT = Path(__file__).parents[3]
ODD_NAMES = r"Symbol('a_b%$#{}^~\\ \"名') + Function('f&g')(x) + lambda + S + N*beta_1"


def denest(*arguments):
    return subprocess.check_output(
        ["cargo", "run", "--quiet", "--", *arguments], cwd=ROOT, text=True
    )


def inputs():
    rows = (ROOT / "tests/cases/papers.tsv").read_text().splitlines()[1:]
    others = [
        "cbrt(1 - sqrt(3))",
        "root(-2 - sqrt(2), 5)^2",
        "zeta(7)/3",
        "2^(-900)",
        "cbrt(1 + 2*I)",
    ]
    return [row.split("\t")[1] for row in rows if "x" not in row] + others


def test_sympy_evaluates_its_format_to_the_same_number():
    for line in denest("--format", "sympy", "--digits", "30", *inputs()).splitlines():
        code, decimal = line.split("#")
        value = sympy.sympify(eval(code, vars(sympy)))
        assert not value.has(sympy.Float), code
        assert abs((value - sympy.sympify(decimal)).evalf(40)) <= 1e-25 * abs(value.evalf(40)), code


def test_names_stay_names_in_sympy():
    value = sympy.sympify(denest("--format", "sympy", ODD_NAMES))
    names = {symbol.name for symbol in value.free_symbols}
    assert names == {'a_b%$#{}^~\\ "名', "x", "lambda", "S", "N", "beta_1"}


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles(tmp_path):
    formulas = denest("--format", "latex", "--digits", "5", *inputs(), ODD_NAMES).splitlines()
    for text in ("sqrt(12 + 2*sqrt(6) + 2*sqrt(14))", f"sqrt(x^2)*sqrt(3 + sqrt(8)) + {ODD_NAMES}"):
        formulas.append(denest("--format", "latex", "--explain", text))
    body = "\n".join(f"\\[{formula}\\]" for formula in formulas)
    start = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    document = start + body + r"\end{document}"
    (tmp_path / "all.tex").write_text(document)
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, capture_output=True
    )
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-1000:]
