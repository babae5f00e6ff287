"""Every call that the first release's docs/python.md showed or listed, with the figures that it printed."""

from pathlib import Path

import pandas as pd
import pytest

import fmolp_cli as fmolp

PATH = Path(__file__).parent / "format-1/product-mix.yaml"
SOLVING = {"solver": "highs", "time_limit": 60, "gap": 0}
SERIES = {**SOLVING, "jobs": 1, "scheduler": None}


@pytest.fixture(scope="module")
def problem():
    return fmolp.load(str(PATH))


def test_solve(problem):
    solution = fmolp.solve(problem)
    assert (str(solution.status), round(solution.satisfaction, 3)) == ("optimal", 0.75)
    assert (round(solution.variables["chairs"]), round(solution.objectives["profit"].value)) == (130, 8000)
    checks, labour = solution.checks, solution.constraints["labour"]
    assert (checks.feasible, checks.pareto_optimal, checks.fuzzy_efficient) == (True, True, True)
    assert (solution.message, solution.warnings, solution.applied) == (None, (), ())
    assert (labour.value, labour.slack, labour.degree) == pytest.approx((490, -10, 0.75))
    frame = pd.DataFrame.from_dict(solution.to_dict()["objectives"], orient="index")[["value", "degree"]]
    assert frame.round(3).values.tolist() == [[8000, 0.75], [385, 0.75]]
    assert "<table" in solution._repr_html_()


@pytest.mark.parametrize(
    "settings",
    [{"labour.rhs": 520}, {"labour.rhs": "520"}, {"labour.rhs": (510, 520, 530)}, ["labour.rhs=520"]],
)
def test_load_with_changes(settings):
    longer = fmolp.load(path=PATH, scenario=None, method="pareto", set=settings, hold_goals=False)
    assert round(fmolp.solve(longer, **SOLVING).satisfaction, 3) == 0.839


def test_a_setting_is_told_as_it_was_given():
    assert fmolp.solve(fmolp.load(PATH, set={"labour.rhs": 520}), **SOLVING).applied == ("labour.rhs=520",)


def test_sweep(problem):
    sweep = fmolp.sweep(problem, "labour.rhs=440:520:40", plans=True, **SERIES)
    found = [(point.at, round(point.solution.satisfaction, 3)) for point in sweep.points]
    assert found == [((440.0,), 0.661), ((480.0,), 0.75), ((520.0,), 0.839)]
    assert (round(sweep.points[1].solution.variables["chairs"]), sweep.breakpoints) == (130, ())


def test_sensitivity(problem):
    sensitivity = fmolp.sensitivity(problem, only=["lab*"], all=True, **SOLVING)
    labour = sensitivity.to_dict()["constraints"]["labour"]
    assert (round(labour["price_up"], 5), [round(end) for end in labour["range"]]) == (0.00222, [313, 550])
    assert sensitivity.solution.satisfaction == pytest.approx(0.75)


def test_front(problem):
    front = fmolp.front(problem, points=None, plans=True, **SERIES)
    assert [[round(value) for value in point.values] for point in front.points] == [
        [0, 0],
        [7800, 347],
        [9265, 478],
    ]
    assert (front.exact, front.points[0].variables["chairs"]) == (True, 0)


def test_scenarios_and_compare(problem):
    assert fmolp.compare(problem, **SERIES).methods["max-min"].satisfaction == pytest.approx(0.75)
    suppliers = fmolp.load(PATH.parent / "suppliers/problem.yaml")
    assert fmolp.scenarios(suppliers, **SERIES).base.status == "optimal"


def test_evaluate_and_export(problem):
    assert fmolp.evaluate(problem, {"chairs": 100, "tables": 30}).checks.pareto_optimal is False
    assert fmolp.evaluate(problem, plan=PATH.with_suffix(".result.json"), **SOLVING).checks.pareto_optimal
    assert "ROWS" in fmolp.export(problem, stage=1, format="mps", **SOLVING)


def test_errors():
    crowded = fmolp.solve(fmolp.load(PATH, set={"tables.min": 120}))
    assert (crowded.status, crowded.checks) == ("infeasible", None)
    with pytest.raises(ValueError, match=r"unknown parameter `labor\.rhs`") as raised:
        fmolp.load(PATH, set={"labor.rhs": 520})
    assert isinstance(raised.value, fmolp.InvalidInput)
    assert set(raised.value.to_dict()["errors"][0]) == {"file", "line", "column", "message"}
    with pytest.raises(TypeError):
        fmolp.solve(str(PATH))
