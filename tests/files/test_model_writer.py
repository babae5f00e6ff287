"""Written models are solved by other programs, and compared with SciPy on the arrays themselves."""

import re
import shutil
import subprocess
from math import inf

import highspy
import numpy as np
import pytest
from pulp.apis.coin_api import pulp_cbc_path
from scipy.optimize import Bounds, LinearConstraint, milp

from fmolp_cli.base.arrays import Matrix
from fmolp_cli.files.export_names import lp_name, mps_name, unique_names
from fmolp_cli.files.linear_model import LinearModel, LinearObjective
from fmolp_cli.files.model_writer import model_text
from fmolp_cli.files.models import read_model

NAMES = [
    *(
        "ship[Río Sur,Oslo]",
        "ship[Rio_Sur,Oslo]",
        "a b",
        "a-b",
        "a_b",
        "λ",
        "東京",
        "x" * 300,
        "x" * 301,
        "é" * 99,
    ),
    *(
        "1st",
        ".5",
        "e1",
        "E",
        "inf",
        "inflow",
        "nano",
        "free",
        "End",
        "st",
        "s.t.",
        "max",
        "bin",
        "Bounds",
        "to",
    ),
    *(
        "RHS",
        "NAME",
        "ranges",
        "BND",
        "MARKER",
        "'MARKER'",
        "$x",
        "*x",
        "a:b",
        "a<=b",
        "a\\b",
        "a\nb",
        "-",
        "+",
    ),
    *("constant", "z", "x", "x", "", "a/b", "#1", "(a)", ",", "obj", "S1", "OBJSENSE", "maximal", "names"),
]


def highs_optimum(path):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0)
    assert highs.readModel(path) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue()


def cbc_optimum(path):
    log = subprocess.run([pulp_cbc_path, path, "preprocess", "off", "solve"], capture_output=True).stdout
    assert not re.search(rb"nvalid|illegal|Bad image|No match", log), log
    found = re.findall(rb"(?:Objective value:|Optimal - objective value) +(\S+)", log)
    assert found, log
    return float(found[-1])


def glpk_optimum(path):
    if not shutil.which("glpsol"):
        pytest.skip("GLPK is not installed")
    option = "--lp" if path.endswith("lp") else "--freemps"
    run = subprocess.run(["glpsol", option, path, "-w", f"{path}.out"], capture_output=True)
    assert run.returncode == 0, run.stdout
    with open(f"{path}.out", "rb") as solution:  # noqa: PTH123
        return float(next(line for line in solution if line.startswith(b"s ")).split()[-1])


def reread_optimum(path):
    model = read_model(path, None)
    assert not model.warnings
    ((_, maximize, costs, constant),) = model.objectives
    matrix = np.zeros((len(model.row_names), len(costs)))
    matrix[model.matrix.row, model.matrix.column] = model.matrix.value
    sign, rows = -1 if maximize else 1, LinearConstraint(matrix, model.row_lower, model.row_upper)
    bounds, exact = Bounds(model.lower, model.upper), {"mip_rel_gap": 0}
    least = milp(sign * costs, integrality=model.integer, bounds=bounds, constraints=rows, options=exact).fun
    return sign * least + constant


def random_model(seed):
    """Feasible and bounded, with every kind of row, bound and awkward name."""
    rng = np.random.default_rng(seed)
    size = len(NAMES)
    point = rng.integers(-5, 6, size).astype(float)
    matrix = rng.normal(size=(size, size)) * (rng.random((size, size)) < 0.1)
    matrix[0] = matrix[:, 1] = 0

    def limits(centre):
        below, above = rng.choice([0, 1.5, inf], (2, size))
        return centre - below, centre + above

    def prices(lower, upper):
        return rng.random(size) * np.isfinite(lower) - rng.random(size) * np.isfinite(upper)

    (lower, upper), (row_lower, row_upper) = limits(point), limits(matrix @ point)
    costs = prices(row_lower, row_upper) @ matrix + prices(lower, upper)  # dual feasible, hence bounded
    integer = rng.random(size) < 0.15 * (seed % 3)
    least = milp(
        costs,
        integrality=integer,
        bounds=Bounds(lower, upper),
        constraints=LinearConstraint(matrix, row_lower, row_upper),
        options={"mip_rel_gap": 0},
    ).fun
    sign, constant = (-1) ** seed, seed % 4 * 2.5
    objective = LinearObjective("z", sign < 0, sign * costs, constant)
    columns, rows = rng.permutation(NAMES).tolist(), rng.permutation(NAMES).tolist()
    model = LinearModel(
        columns, lower, upper, integer, rows, row_lower, row_upper, Matrix.from_dense(matrix), [objective]
    )
    return model, sign * least + constant


def small_model(rows, row_lower, row_upper, costs=(1 / 3, 0.1 + 0.2)):
    arrays = np.array([2.0, -1e-7]), np.array([inf, 1e9 / 7]), np.array([True, False])
    limits = np.array(row_lower, dtype=float), np.array(row_upper, dtype=float)
    matrix = Matrix.from_dense(np.array(rows).reshape(-1, 2))
    objective = LinearObjective("cost", False, np.array(costs), 0.0)
    return LinearModel(
        ["ship[Río Sur,Oslo]", "y"], *arrays, ["supply[A]"] * len(rows), *limits, matrix, [objective]
    )


@pytest.mark.parametrize("format", ["lp", "mps"])
@pytest.mark.parametrize("optimum", [highs_optimum, cbc_optimum, glpk_optimum, reread_optimum])
class TestOtherSolvers:
    def test_reach_the_same_optimum(self, saved, format, optimum):
        for seed in range(12):
            model, expected = random_model(seed)
            negated = format == "mps" and model.objectives[0].maximize
            text = model_text(model, format, ["Río\nEnd", "x" * 3000])
            assert ("negated" in text) == negated
            found = optimum(saved(text, f"model.{format}"))
            assert (-found if negated else found) == pytest.approx(expected, rel=1e-6, abs=1e-6), seed

    def test_read_a_model_without_rows_or_costs(self, saved, format, optimum):
        assert optimum(saved(model_text(small_model([], [], [], (3, 0)), format), f"a.{format}")) == 6
        assert optimum(saved(model_text(small_model([[1, 1]], [1], [9], (0, 0)), format), f"b.{format}")) == 0


@pytest.mark.parametrize(("format", "name"), [("lp", "ship(Rio_Sur,Oslo)"), ("mps", "ship[Río_Sur,Oslo]")])
def test_numbers_come_back_exactly_under_readable_names(saved, format, name):
    model = small_model([[np.pi, -1e-5 / 3]], [2 / 7], [inf])
    back = read_model(saved(model_text(model, format), f"model.{format}"), None)
    assert back.column_names == [name, "y"]
    for field in "lower", "upper", "integer", "row_lower", "row_upper":
        assert getattr(back, field).tolist() == getattr(model, field).tolist()
    assert back.matrix.value.tolist() == [np.pi, -1e-5 / 3]
    assert back.objectives[0].coefficients.tolist() == [1 / 3, 0.1 + 0.2]


@pytest.mark.parametrize("format", ["lp", "mps"])
def test_a_row_whose_limits_cross_stays_infeasible(saved, format):
    back = read_model(saved(model_text(small_model([[1, 1]], [5], [4]), format), f"model.{format}"), None)
    assert (back.row_lower.tolist(), back.row_upper.tolist()) == ([5, -inf], [inf, 4])


def test_names_stay_readable_and_distinct():
    assert list(map(lp_name, ["λ", "Łódź", "Tromsø", "Größe", "2x"])) == [
        "lambda",
        "Lodz",
        "Tromso",
        "Grosse",
        "_2x",
    ]
    assert unique_names(["a b", "a_b", "a_b~2", "a\tb"], mps_name) == ["a_b~3", "a_b", "a_b~2", "a_b~4"]
