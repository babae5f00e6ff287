import json

import pytest

import fmolp_cli as fmolp

PROBLEM = """
    sets: {sites: [North, Río Sur]}
    variables: {make: {over: sites, max: 5}, stock: {type: fuzzy-triangular, max: 3}}
    objectives: {output: {maximize: "sum(make[s] for s in sites)"}}
    constraints:
      room: {expr: "sum(make[s] for s in sites) <= 6", tolerance: 2, alpha: 0.5}
"""
PLAN = {"make[North]": 2, "make[Río Sur]": 4.5, "stock": (1, 2, 2, 3)}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("flat.yaml", "make[North]: 2\nmake[Río Sur]: 9/2\nstock: tri(1, 2, 3)"),
        ("nested.yaml", "make: {North: 2, Río Sur: 4.5}\nstock: [1, 2, 3]"),
        ("plan.json", json.dumps(PLAN)),
        ("saved.json", json.dumps({"format": 1, "status": "optimal", "variables": PLAN})),
        ("plan.csv", 'name,value\nmake[North],2\nmake[Río Sur],4.5\nstock,"(1, 2, 3)"'),
    ],
)
def test_forms_of_a_plan(load_text, tmp_path, name, text):
    (tmp_path / name).write_text(text, encoding="utf-8")
    judged = fmolp.evaluate(load_text(PROBLEM), tmp_path / name)
    assert dict(judged.variables) == PLAN
    assert (judged.status, judged.satisfaction, judged.checks.pareto_optimal) == ("evaluated", 0.75, True)


def test_violations_and_missing_variables(load_text):
    judged = fmolp.evaluate(load_text(PROBLEM), {"make[North]": 8})
    assert (judged.violations, judged.checks.feasible) == ({"room": 1, "make[North].max": 3}, False)
    assert "`make[Río Sur]` and `stock`" in judged.warnings[0]


def test_a_dominated_plan_comes_with_a_better_one(load_text, solver):
    judged = fmolp.evaluate(load_text(PROBLEM), {**PLAN, "make[North]": 0}, solver=solver)
    assert judged.better.objectives["output"].value == pytest.approx(6)


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ({"make[Nort]": 1}, r"did you mean `make\[North\]`"),
        ({"make[North]": (1, 2, 3)}, "crisp"),
        ({"stock": (1, 2, 3, 4)}, "triangle"),
        ({"stock": "many"}, "many"),
    ],
)
def test_a_wrong_plan(load_text, plan, message):
    with pytest.raises(fmolp.InvalidInput, match=message):
        fmolp.evaluate(load_text(PROBLEM), plan)


ASKING_TOO_MUCH = """
    variables: [x]
    objectives: {profit: {maximize: x, aspiration: 12, tolerance: 4}}
    constraints: {cap: x <= 10}
    scenarios:
      picky: {set: {profit.alpha: 0.75}}
      easy: {set: {profit.alpha: 0.25}}
"""


def test_a_feasible_plan_below_an_objectives_least_degree_gets_a_warning(load_text):
    judged = fmolp.evaluate(load_text(ASKING_TOO_MUCH, scenario="picky"), {"x": 10})
    assert judged.checks.feasible and "would not accept it" in judged.warnings[0]
    (warning,) = fmolp.scenarios(load_text(ASKING_TOO_MUCH)).warnings
    assert warning.startswith("in `picky`, the base plan misses `profit`")


def test_scenarios_without_any_plan_have_the_status_of_the_base(load_text):
    assert fmolp.scenarios(load_text(ASKING_TOO_MUCH, set={"cap.rhs": 1})).status == "infeasible"
