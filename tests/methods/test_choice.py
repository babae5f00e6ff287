"""Priorities, reference points and the nearest plan, by hand."""

import re

import pytest

import fmolp_cli as fmolp
from fmolp_cli.cli.commands.solve import solve as solve_command
from fmolp_cli.methods.catalogue import BY_NAME

ROOM = """
    variables: [a, b]
    objectives:
      first: {maximize: a, %s}
      second: {maximize: b, %s}
    constraints: {room: a + b <= 10}
"""


def plan(solution):
    return pytest.approx(list(solution.variables.values()))


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("priority: 1", "priority: 2", [10, 0]),
        ("priority: 2", "priority: 1, give_up: 10%", [1, 9]),
        ("priority: 1, give_up: 3", "priority: 2", [7, 3]),
        ("weight: 2", "weight: 3", [0, 10]),
    ],
)
def test_lexicographic_keeps_the_order(load_text, first, second, expected):
    assert plan(fmolp.solve(load_text(ROOM % (first, second), method="lexicographic"))) == expected


def test_lexicographic_brings_a_target_as_close_as_it_can(load_text):
    text = ROOM.replace("first: {maximize", "first: {target") % ("aspiration: 4", "priority: 2")
    assert plan(fmolp.solve(load_text(text, method="lexicographic"))) == [4, 6]


def test_a_give_up_that_nothing_can_use_gets_a_warning(load_text):
    solution = fmolp.solve(
        load_text(ROOM % ("priority: 1", "priority: 2, give_up: 1"), method="lexicographic")
    )
    assert "`give_up` of `second`" in solution.warnings[0]


@pytest.mark.parametrize(("aspiration", "margin", "expected"), [(2, 1, [3, 7]), (11, -2, [9, 1])])
def test_reference_point_answers_modest_and_bold_wishes(load_text, solver, aspiration, margin, expected):
    text = ROOM % (f"aspiration: {aspiration}, tolerance: 1", f"aspiration: {aspiration}, tolerance: 5")
    solution = fmolp.solve(load_text(text, method="reference-point"), solver=solver)
    assert (solution.stages[0].value, plan(solution)) == (pytest.approx(margin), expected)


def test_goals_out_of_reach_come_with_the_nearest_plan(load_text):
    solution = fmolp.solve(load_text(ROOM % ("aspiration: 11, tolerance: 1", "aspiration: 11, tolerance: 5")))
    assert (solution.status, plan(solution.nearest)) == ("infeasible", [9, 1])
    assert solution.message.startswith("`first` and `second` are out of reach")
    assert "`second` is 1, which is 5 below the least acceptable, 6" in solution.message


@pytest.mark.parametrize(
    ("keys", "limit"),
    [("aspiration: 12, tolerance: 0", 12), ("aspiration: 12, tolerance: 4, alpha: 0.75", 11)],
)
def test_a_hard_goal_gives_way_in_the_nearest_plan(load_text, keys, limit):
    text = f"variables: {{a: {{max: 10}}}}\nobjectives: {{first: {{maximize: a, {keys}}}}}"
    solution = fmolp.solve(load_text(text))
    assert plan(solution.nearest) == [10]
    assert f"{limit - 10} below the least acceptable, {limit}" in solution.message


def test_no_plan_is_nearest_where_the_hard_limits_conflict(load_text):
    text = ROOM % (("aspiration: 5, tolerance: 5",) * 2)
    solution = fmolp.solve(load_text(text, set={"a.min": 11}))
    assert (solution.status, solution.nearest) == ("infeasible", None)


def test_the_nadir_can_be_worse_than_the_payoff_table(load_text):
    text = """
        variables: {a: {type: binary}, b: {type: binary}, c: {type: binary}, d: {type: binary}}
        objectives:
          z1: {maximize: 10 a + 5 b + 5 c + 9 d}
          z2: {maximize: 5 a + 10 b + 5 c + 9 d}
          z3: {maximize: 8 a + 8 b + 10 c + 7 d%s}
        constraints: {one: a + b + c + d = 1}
    """
    derived, nadir = (
        fmolp.solve(load_text(text % worst), solver="highs") for worst in ("", ", worst: nadir")
    )
    assert (derived.objectives["z3"].worst, nadir.objectives["z3"].worst) == (8, 7)
    assert derived.satisfaction == 0
    assert "derived from the payoff table" in derived.warnings[0]


def test_an_authors_name_chooses_the_method(load_text):
    assert fmolp.solve(load_text(ROOM % ("weight: 1", "weight: 1"), method="guu-wu")).method == "two-phase"


def test_the_help_names_every_method_and_author():
    assert set(BY_NAME) <= set(re.findall(r"[\w-]+", solve_command.__doc__))


@pytest.mark.parametrize(("method", "noted"), [("pareto", True), ("additive", False)])
def test_weights_that_cannot_move_the_first_stage_get_a_note(load_text, method, noted):
    solution = fmolp.solve(load_text(ROOM % ("weight: 10", "weight: 1"), method=method), solver="highs")
    assert any("weighted-max-min" in note for note in solution.notes) == noted
