"""The model as LaTeX."""

import shutil
import subprocess

import pytest

from fmolp_cli.report.formulation.statement import model_latex

MODEL = r"""
    name: 100% \input{me} & co_
    sets: {plants: [a_1, "$b$"], weeks: 1..9}
    data:
      price: {for: p in plants, value: 2, spread: 10%, label: "Price #1", unit: "€/t"}
      odd_one: 3
    variables:
      x1: {min: -.inf}
      make: {for: "p in plants, t in weeks", type: semicontinuous, min: 1, max: 9}
    expressions: {share: "make['$b$', 1] / sum(make)"}
    objectives:
      cost:
        minimize: sum(price[p] * (make[p, t] + 1) / 1.1 ^ t for p in plants for t in weeks if t > 1)
        worst: nadir
    constraints:
      steady: {for: p in plants, expr: "abs(make[p, 2] - (x1 if p not in plants else 0)) <= 3", tolerance: 5%}
"""


def test_sums_and_indices_stand_as_written(load_text):
    source = model_latex(load_text(MODEL))
    for part in (
        r"\sum_{\substack{p \in \text{\itshape plants}",
        r"\widetilde{\text{\itshape price}}_{p}",
        r"\lesssim 3",
        "x_{1}",
    ):
        assert part in source
    assert r"\input{me}" not in source


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_it_compiles(load_text, tmp_path):
    (tmp_path / "model.tex").write_text(model_latex(load_text(MODEL)), encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "model.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace", encoding="utf-8")
    assert done.returncode == 0, done.stdout
