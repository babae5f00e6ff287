import pytest

import fmolp_cli as fmolp

# With every degree at λ: x = y = 8λ and x + y = 8 + 4(1 - λ). So λ = 0.6 and x = y = 4.8.
SHARES = """\
variables: {x: {max: 20}, y: }
objectives:
  first: {maximize: x, aspiration: 8, tolerance: 8}
  second: {maximize: y, aspiration: 8, tolerance: 8}
constraints:
  room: {expr: x + y <= 8, tolerance: 4}
"""
CRATES = """\
sets: {crates: 1..12}
variables: {take: {over: crates, type: binary}}
objectives: {load: {maximize: "sum(c * take[c] for c in crates)"}}
constraints: {seats: "sum(take[c] for c in crates) <= 9"}
"""


def test_the_rest_is_optimised_round_the_fixed_variables(load_text, solver):
    # y = 8λ and 6 + y = 12 - 4λ, so λ = 0.5.
    solution = fmolp.solve(load_text(SHARES), fix={"x": 6}, solver=solver)
    assert dict(solution.variables) == pytest.approx({"x": 6, "y": 4})
    assert (solution.satisfaction, solution.applied) == (pytest.approx(0.5), ("1 variable fixed",))


def test_a_whole_saved_plan_can_be_fixed(load_text, tmp_path, solver):
    fmolp.solve(load_text(SHARES), solver="highs").save(tmp_path / "plan.xlsx")
    again = fmolp.solve(load_text(SHARES), fix=tmp_path / "plan.xlsx", solver=solver)
    assert (again.status, again.satisfaction) == ("optimal", pytest.approx(0.6))


@pytest.mark.parametrize(
    ("text", "fix", "conflict"),
    [
        (SHARES, {"x": 7, "y": 6}, {"room", "x.fixed", "y.fixed"}),
        (SHARES, {"x": 21}, {"x.fixed", "x.max"}),
        (SHARES, {"y": -1}, {"y.fixed", "y.min"}),
        (CRATES, {"take[3]": 0.5}, {"take[3].fixed", "take[3].type"}),
    ],
)
def test_a_conflict_names_the_fixed_variables(text, fix, conflict, load_text):
    solution = fmolp.solve(load_text(text), fix=fix, solver="highs")
    assert (solution.status, set(solution.to_dict()["conflict"])) == ("infeasible", conflict)
    assert all(f"`{name}`" in solution.message for name in conflict)


def test_many_fixed_members_are_named_by_their_family(load_text):
    solution = fmolp.solve(load_text(CRATES), fix={f"take[{c}]": 1 for c in range(1, 11)}, solver="highs")
    assert solution.message == "`seats` and `take[...].fixed` cannot hold together"


def test_a_goal_that_the_fixed_values_put_out_of_reach_names_them_too(load_text):
    solution = fmolp.solve(load_text(SHARES, set={"first.tolerance": 2}), fix={"x": 1}, solver="highs")
    assert set(solution.to_dict()["conflict"]) == {"first", "x.fixed"}
    assert solution.to_dict()["nearest"]["variables"]["x"] == 1


def test_held_goals_are_those_of_the_problem_with_nothing_fixed(load_text):
    text = "{variables: [x, y], objectives: {a: {maximize: x}, b: {maximize: y}}, constraints: [x + y <= 10]}"
    held = fmolp.solve(load_text(text, hold_goals=True), fix={"x": 3}, solver="highs")
    assert [goal.degree for goal in held.objectives.values()] == pytest.approx([0.3, 0.7])
    assert "not comparable" in " ".join(fmolp.solve(load_text(text), fix={"x": 3}, solver="highs").notes)


def test_a_fuzzy_variable_is_fixed_at_each_point(load_text):
    text = "{variables: {x: {type: fuzzy}}, objectives: {z: {minimize: x}}}"
    assert fmolp.solve(load_text(text), fix={"x": (1, 2, 3, 5)}, solver="highs").variables["x"] == (
        1,
        2,
        3,
        5,
    )


@pytest.mark.parametrize("argument", ["fix", "against"])
def test_an_unknown_name_is_refused(argument, load_text):
    with pytest.raises(fmolp.InvalidInput, match=f"^{argument}: .*`z`"):
        fmolp.solve(load_text(SHARES), **{argument: {"z": 1}})


def test_only_what_differs_is_a_change(load_text):
    result = fmolp.solve(load_text(SHARES), against={"x": 4.8, "y": 2}, solver="highs").to_dict()
    assert result["plan_changes"] == {"y": [2, pytest.approx(4.8)]}
    assert result["against"]["objectives"]["second"]["degree"] == 0.25


def test_the_other_plan_is_judged_with_nothing_fixed(load_text):
    solution = fmolp.solve(load_text(SHARES), fix={"x": 6}, against={"x": 4}, solver="highs")
    assert solution.plan_changes == {"x": (4, 6), "y": (0, pytest.approx(4))}
    assert solution.against.checks.feasible
    assert "leaves out `y`" in solution.warnings[-1]


LOTS = """\
variables:
  lot: {type: semicontinuous, min: 20, max: 60}
  spot: {max: 100}
objectives: {cost: {minimize: 2 lot + 3 spot + abs(lot - 30)}}
constraints: {need: lot + spot >= 40}
"""


@pytest.mark.parametrize(("lot", "cost"), [(0, 3 * 40 + 30), (25, 50 + 3 * 15 + 5)])
def test_functions_and_semicontinuous_variables_follow_the_fixed_values(lot, cost, load_text):
    solution = fmolp.solve(load_text(LOTS), fix={"lot": lot}, against={"lot": 30, "spot": 10}, solver="highs")
    assert solution.objectives["cost"].value == pytest.approx(cost)
    assert solution.against.objectives["cost"].value == 90


def test_a_value_in_the_gap_of_a_semicontinuous_variable_conflicts_with_its_least(load_text):
    solution = fmolp.solve(load_text(LOTS), fix={"lot": 5}, solver="highs")
    assert set(solution.to_dict()["conflict"]) == {"lot.fixed", "lot.min"}
