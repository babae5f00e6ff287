"""Functions of variables, ratios, switches and limits, on models that are small enough to solve by hand."""

import math

import pytest

import fmolp_cli as fmolp
from fmolp_cli.api import loading
from fmolp_cli.model.model import build_model


def problem(objective, *rows, variables="{a: {max: 7}, b: {max: 9}}", more=""):
    constraints = "".join(f"  c{number}: {row}\n" for number, row in enumerate(rows, 1))
    return f"variables: {variables}\nobjectives:\n  z: {objective}\nconstraints:\n{constraints}{more}"


@pytest.mark.parametrize(
    ("objective", "row", "is_integer"),
    [
        ("{minimize: 'max(a, b) + abs(a - 3)'}", "min(a, b) >= 1", False),
        ("{maximize: 'min(a, 5 - abs(b - 2))'}", "max(a, b) <= 6", False),
        ("{minimize: 'tiered(a, [0, 2], [1, 3])'}", "a >= 1", False),
        ("{minimize: 'tiered(a, [0, 2], [3, 1])'}", "a >= 1", True),
        ("{minimize: 'abs(a - b)', worst: anti-ideal}", "a >= 1", True),
        ("{target: 'abs(a - b)', aspiration: 2, tolerance: 1}", "a >= 1", True),
        ("{minimize: a}", "abs(a - b) = 1", True),
        ("{minimize: 'upper(tri(1, 2, 4) (a - b))'}", "{expr: '(1, 2, 3) a >= 1', possibility: 1}", False),
    ],
)
def test_binaries_come_only_where_the_direction_needs_them(load_text, objective, row, is_integer):
    assert build_model(load_text(problem(objective, row))).is_integer is is_integer


def test_a_value_comes_from_the_function_though_its_helper_has_slack(load_text, solver):
    text = problem("{maximize: a}", "abs(a - b) <= 50", "b = 2", more="expressions: {gap: abs(a - b)}")
    found = fmolp.solve(load_text(text), solver=solver).to_dict()
    assert found["variables"] == {"a": 7, "b": 2}
    assert (found["constraints"]["c1"]["value"], found["expressions"]["gap"]["value"]) == (5, 5)


def test_a_big_m_may_take_a_linear_program(load_text, solver):
    # No bound follows for a or b, but their difference lies between -2 and 3.
    text = problem("{maximize: abs(a - b) - 0.001 a}", "a - b <= 3", "b - a <= 2", variables="[a, b]")
    assert fmolp.solve(load_text(text), solver=solver).objectives["z"].value == pytest.approx(2.997)


@pytest.mark.parametrize(
    ("variables", "row", "says"),
    [
        ("{a: , b: {max: 9}}", "abs(a - b) >= 3", "how high `a` can go: give it a `max`"),
        (
            "{a: {min: -inf, max: 1}, b: {max: 9}}",
            "max(abs(a), b) >= 3",
            "how low `a` can go: give it a `min`",
        ),
        ("{a: , b: {type: binary}}", "{expr: a <= 3, when: b}", "how high `a`"),
        ("{a: {type: semicontinuous, min: 2}, b: }", "b <= 3", "how high `a`"),
        ("{a: , b: {min: -1}}", "a / b <= 3", "can be negative"),
        ("[a, b]", "{expr: a / b <= 3, tolerance: 1}", "multiply it out"),
        ("[a, b]", "{expr: 'abs(tri(1, 2, 3) a) <= 3', necessity: 1}", "only a number's rank counts"),
        ("{a: {type: fuzzy}, b: }", "abs(a) <= 3", "fuzzy variables"),
    ],
)
def test_validate_says_what_cannot_be_rewritten(load_text, variables, row, says):
    with pytest.raises(fmolp.InvalidInput) as refusal:
        loading.validate(load_text(problem("{minimize: a + b}", row, variables=variables)))
    assert says in str(refusal.value)


def test_a_ratio_is_reported_as_the_ratio(load_text, solver):
    text = problem(
        "{maximize: a - b}",
        "20% <= share <= 70%",
        "(a + 1) / b <= 9",
        more="expressions: {share: a / (a + b)}",
    )
    solution = fmolp.solve(load_text(text), solver=solver)
    first, second = solution.constraints.values()
    assert list(solution.variables.values()) == pytest.approx([7, 3])
    assert (first.value, first.slack, *first.rhs, solution.expressions["share"].value) == pytest.approx(
        (0.7, 0, 0.2, 0.7, 0.7)
    )
    assert (second.value, second.slack) == pytest.approx((8 / 3, 9 - 8 / 3))
    assert fmolp.solve(load_text(text, set={"c2.rhs": 1})).objectives["z"].value == pytest.approx(-1)
    assert fmolp.evaluate(load_text(text), {"a": 0, "b": 0}).to_dict()["constraints"]["c1"]["value"] is None


SWITCHED = problem(
    "{minimize: 30 lease + 2 own + 3 extra}",
    "own + extra >= 50",
    "{expr: own <= 10, when: not lease}",
    variables="{lease: {type: binary}, own: {max: 60}, extra: {type: semicontinuous, min: 25, max: 60}}",
    more="scenarios: {never: {remove: {variables: [lease]}}}",
)


def test_a_row_that_is_switched_off_limits_nothing(load_text, solver):
    solution = fmolp.solve(load_text(SWITCHED), solver=solver)
    assert dict(solution.variables) == {"lease": 1, "own": 50, "extra": 0}
    assert (solution.constraints["c2"].value, solution.constraints["c2"].slack) == (50, math.inf)
    assert fmolp.solve(load_text(SWITCHED, scenario="never"), solver=solver).objectives[
        "z"
    ].value == pytest.approx(140)


def test_a_given_plan_breaks_limits_by_the_users_names(load_text):
    found = fmolp.evaluate(
        load_text(SWITCHED), {"lease": 0, "own": 30, "extra": 20}, solver="highs"
    ).to_dict()
    assert found["violations"] == pytest.approx({"c2": 20, "extra.min": 5})


def test_a_ratio_is_broken_by_an_amount_of_the_ratio(load_text):
    text = """
        variables: {x: {max: 100}, y: {max: 100}}
        objectives: {z: {maximize: x}}
        constraints: {share: x / (x + y) <= 50%}
    """
    found = fmolp.evaluate(load_text(text), {"x": 80, "y": 20}, solver="highs").to_dict()
    assert found["violations"] == pytest.approx({"share": 0.3})


def test_a_ratio_in_conflict_is_stretched_by_an_amount_of_the_ratio(load_text, solver):
    text = """
        variables: {x: {max: 60}, y: {min: 40}}
        objectives: {z: {maximize: x}}
        constraints: {share: x / (x + y) >= 90%}
    """
    found = fmolp.solve(load_text(text), solver=solver).to_dict()
    assert found["details"]["stretch"] == pytest.approx({"share": 0.6 - 0.9})


def test_limits_on_an_objective_follow_its_coefficients(load_text, solver):
    text = problem("{maximize: a + b, max: 10}", "b <= 4")
    solution = fmolp.solve(load_text(text, set={"z.coef[a]": 2}), solver=solver)
    assert (solution.objectives["z"].value, solution.constraints["z.max"].slack) == pytest.approx((10, 0))
    crossed = fmolp.solve(load_text(text, set={"z.max": "inf", "z.min": 12}), solver=solver)
    assert sorted(crossed.to_dict()["conflict"]) == ["a.max", "c1", "z.min"]


def test_a_family_of_objectives_takes_its_keys_from_data(load_text, solver):
    text = """
        method: goal-weighted
        sets: {T: 1..2}
        data: {wanted: {1: 10, 2: 40}}
        variables: {staff: {over: T}}
        objectives:
          level: {for: t in T, target: "staff[t]", aspiration: "wanted[t]", weight: t}
        constraints: ["abs(staff[2] - staff[1]) <= 10"]
    """
    for settings, plan in (
        ({}, [30, 40]),
        ({"level[1].weight": 3}, [10, 20]),
        ({"level.aspiration": 5}, [5, 5]),
    ):
        solution = fmolp.solve(load_text(text, set=settings), solver=solver)
        assert {name: one.value for name, one in solution.objectives.items()} == pytest.approx(
            dict(zip(("level[1]", "level[2]"), plan, strict=True))
        )


def test_an_infinite_end_is_no_limit_and_sides_are_as_written(load_text):
    text = problem(
        "{maximize: a + b}",
        "a <= cap",
        "cap >= b + 1",
        "20 >= a + 2",
        "b <= 2 a - 10",
        more="data: {cap: inf}",
    )
    rows = fmolp.solve(load_text(text), solver="highs").to_dict()["constraints"]
    assert [(row["left"], row["right"]) for row in rows.values()] == [(7, None), (None, 5), (20, 9), (4, 4)]
    assert fmolp.solve(load_text(text, set={"c1.rhs": 6}), solver="highs").objectives["z"].value == 8


def test_one_side_of_a_tolerance_can_be_swept(load_text):
    text = problem("{maximize: a}", "{expr: a = 3, tolerance: 1, alpha: 0}")
    points = fmolp.sweep(load_text(text), "c1.tolerance.above=2,3", solver="highs").points
    assert [point.solution.objectives["z"].value for point in points] == pytest.approx([5, 6])
