"""Goals and their degrees, by hand."""

import math

import pytest

import fmolp_cli as fmolp

SHARE = """
    variables: [x, y]
    objectives:
      a: {maximize: x, aspiration: 10, tolerance: 10%s}
      b: {maximize: y, aspiration: 10, tolerance: 10%s}
    constraints: [x + y <= %s]
    method: max-min
"""


def test_mixed_shapes_meet_at_the_root(load_text, solver):
    # With steepness ln 4, t = 1/2 has degree (1/2 - 1/4) / (3/4) = 1/3; a linear goal has that at t = 2/3.
    shape = f", membership: {{shape: exponential, steepness: {math.log(4)!r}}}"
    solution = fmolp.solve(load_text(SHARE % (shape, "", "5 + 10/3")), solver=solver)
    assert solution.stages[0].value == pytest.approx(1 / 3, abs=1e-9)
    assert dict(solution.variables) == pytest.approx({"x": 5, "y": 10 / 3})


def test_a_level_inside_the_hyperbolic_jump_needs_the_full_aspiration(load_text, solver):
    solution = fmolp.solve(load_text(SHARE % (", membership: hyperbolic", "", 19.99)), solver=solver)
    assert [goal.degree for goal in solution.objectives.values()] == pytest.approx([1, 0.999])


def test_piecewise_points_give_the_goal(load_text, solver):
    text = """
        variables: [x, y]
        objectives:
          a: {maximize: x, membership: {shape: piecewise, points: [[0, 0], [4, 0.8], [10, 1]]}}
          b: {maximize: y, aspiration: 10, tolerance: 10}
        constraints: [x + y <= 9]
    """
    solution = fmolp.solve(load_text(text), solver=solver)
    assert solution.satisfaction == pytest.approx(0.6)  # x / 5 = y / 10
    assert (solution.objectives["a"].aspiration, solution.objectives["a"].worst) == (10, 0)


def test_past_fifty_non_concave_goals_the_total_is_linear(load_text):
    text = """
        sets: {items: 1..51}
        membership: {shape: exponential, steepness: 2}
        variables: {x: {over: items}}
        objectives:
          all: {maximize: "sum(x[i] for i in items)"}
        constraints:
          cap: {for: i in items, expr: "x[i] <= 1", tolerance: 1, alpha: 0}
    """
    solution = fmolp.solve(load_text(text))
    assert solution.objectives["all"].value == pytest.approx(102)
    assert "1 - t" in solution.notes[0]


SWITCHED = """
    variables: {x: {max: %s}, on: {type: binary}}
    objectives:
      output: {maximize: x, aspiration: 10, tolerance: 10}
      limit: {minimize: x, aspiration: 2, tolerance: 4, when: on}
      use: {maximize: on, aspiration: 1, tolerance: %s}
"""


@pytest.mark.parametrize(("tolerance", "satisfaction", "active"), [(10, 0.9, False), (1, 3 / 7, True)])
def test_a_goal_counts_only_where_its_switch_is_on(load_text, solver, tolerance, satisfaction, active):
    solution = fmolp.solve(load_text(SWITCHED % (1e9, tolerance)), solver=solver)
    assert (solution.satisfaction, solution.objectives["limit"].active) == (
        pytest.approx(satisfaction),
        active,
    )


def test_a_switch_without_a_big_m_is_refused(load_text):
    with pytest.raises(fmolp.InvalidInput, match=r"nothing limits how high `limit`.*`max`"):
        fmolp.solve(load_text(SWITCHED % ("inf", 1)))


TRADE = """
    variables: [x, y]
    objectives: {a: {maximize: x}, b: {maximize: y}}
    constraints: {room: x + y <= 10}
"""


def test_held_goals_are_those_of_the_unchanged_problem(load_text):
    assert fmolp.solve(load_text(TRADE, set={"room.rhs": 16})).satisfaction == pytest.approx(0.5)
    assert fmolp.solve(load_text(TRADE, set={"room.rhs": 16}, hold_goals=True)).satisfaction == pytest.approx(
        0.8
    )


def test_a_held_percentage_keeps_its_width(load_text):
    changes = {"set": {"room.tolerance": "10%", "room.rhs": 20}}
    assert fmolp.solve(load_text(TRADE, **changes)).constraints["room"].tolerance == (0, 2)
    assert fmolp.solve(load_text(TRADE, **changes, hold_goals=True)).constraints["room"].tolerance == (0, 1)


def test_a_worst_value_out_of_reach_is_infeasible(load_text, solver):
    solution = fmolp.solve(load_text(TRADE, set={"a.worst": 11}), solver=solver)
    assert (solution.status, set(solution.conflict.members)) == ("infeasible", {"a", "room", "y.min"})
    assert sum(map(abs, solution.conflict.stretch.values())) == pytest.approx(1)


@pytest.mark.parametrize(
    ("objectives", "advice"),
    [
        ("{a: {maximize: x}, b: {minimize: y}}", "`aspiration` and a `tolerance`"),
        ("{a: {minimize: x, worst: anti-ideal}}", "no worst feasible value"),
    ],
)
def test_an_unbounded_payoff_row_names_its_objective(load_text, solver, objectives, advice):
    text = f"{{variables: [x, y], objectives: {objectives}, constraints: [y <= x]}}"
    solution = fmolp.solve(load_text(text), solver=solver)
    assert (solution.status, "x" in solution.runaway) == ("unbounded", True)
    assert "`a`" in solution.message
    assert advice in solution.message


def test_an_unbounded_pareto_stage_keeps_the_plan(load_text, solver):
    text = "{variables: [x], objectives: {a: {maximize: x, aspiration: 5, tolerance: 1}}}"
    solution = fmolp.solve(load_text(text), solver=solver)
    assert (solution.status, solution.satisfaction, solution.checks.pareto_optimal) == ("optimal", 1, False)
    assert any("no Pareto-optimal plan" in warning for warning in solution.warnings)


def test_whole_numbers_alone_can_conflict(load_text, solver):
    text = """
        variables: {n: {type: integer}, y: }
        objectives: {z: {minimize: n + y}}
        constraints: {least: 2 n >= 3, idle: y <= 4, most: 5 n <= 9}
    """
    conflict = fmolp.solve(load_text(text), solver=solver).conflict
    assert (list(conflict.members), conflict.minimal) == (["least", "most"], True)
    assert sum(map(abs, conflict.stretch.values())) == pytest.approx(1)


def test_a_huge_big_m_of_the_users_own(load_text, solver):
    text = """
        variables: {x: , open: {type: binary}}
        objectives: {z: {maximize: 3 x - 5 open}}
        constraints: [x <= 1e10 open, x <= 2]
    """
    assert dict(fmolp.solve(load_text(text), solver=solver).variables) == {"x": 2, "open": 1}


def test_many_huge_big_ms_give_the_optimum(load_text):
    text = """
        sets: {sites: 1..7}
        variables: {x: {over: sites, max: 2}, open: {over: sites, type: binary}}
        objectives: {z: {maximize: "sum(3 x[s] - 5 open[s] for s in sites)"}}
        constraints: {link: {for: s in sites, expr: "x[s] <= 1e7 open[s]"}}
    """
    assert fmolp.solve(load_text(text)).objectives["z"].value == pytest.approx(7 * (3 * 2 - 5))


def test_the_payoff_table_says_when_its_strict_rows_are_not_at_degree_1(load_text, solver):
    text = """
        variables: [x]
        objectives: {z: {maximize: x}}
        constraints: {least: x >= 11, cap: {expr: x <= 10, tolerance: 4}}
        method: max-min
    """
    stretched, strict = fmolp.solve(load_text(text), solver=solver).payoff
    assert (stretched.degree, strict.degree) == (None, pytest.approx(0.75))
