import pytest

import fmolp_cli as fmolp

# By hand: x = min(4 + 2 (1 - alpha), 5) and y = 10 - x, so z = 10 + 2 x.
PROBLEM = """
    data: {total: 10}
    variables: {x: {max: 5}, y: }
    objectives: {z: {maximize: 3 x + y}}
    constraints:
      room: x + y <= total
      cap: {expr: x <= 4, tolerance: 2, alpha: 0}
"""


@pytest.mark.parametrize(
    ("parameter", "values"),
    [
        ("alpha1", [tenths / 10 for tenths in range(11)]),
        ("total", list(range(5, 16))),
        ("z.coef[y]", [tenths / 10 for tenths in range(5, 16)]),
        ("cap.rhs=0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("cap.rhs=3:1:-1", [3, 2, 1]),
        ("cap.rhs=0:1:1/3", pytest.approx([0, 1 / 3, 2 / 3, 1])),
        ("cap.tolerance=5%,10%", [5, 10]),
    ],
)
def test_values(load_text, parameter, values):
    assert [point.at[0] for point in fmolp.sweep(load_text(PROBLEM), parameter).points] == values


@pytest.mark.parametrize(
    ("parameter", "breakpoints"),
    [
        ("alpha", [0.5]),
        ("total=-3,9", [5]),
        ("x.max=1,9", [6]),
        ("z.coef[x]=0,4", [1]),
        ("cap.tolerance=0.5,3", None),
        ("room.coef[x]=1,5", None),
    ],
)
def test_breakpoints(load_text, solver, parameter, breakpoints):
    found = fmolp.sweep(load_text(PROBLEM), parameter, solver=solver).breakpoints
    assert found == (breakpoints and pytest.approx(breakpoints))


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        (["alpha7"], r"`alpha1` \(cap\)"),
        (["cap.tolerence"], "did you mean `cap.tolerance`"),
        (["total=1:2:0"], "step of 0"),
        (["total=2:1:1"], "empty"),
        (["alpha=0:2:1"], "between 0 and 1"),
        (["y.max"], "give a range"),
        (["total=1:2"], "START:STOP:STEP"),
        (["total=0:1:1e-9"], "FMOLP_MAX_GRID_POINTS"),
        (["total=1:1001:1", "cap.rhs=1:1000:1"], "FMOLP_MAX_GRID_POINTS"),
        (["total", "total"], "swept twice"),
    ],
)
def test_refused_before_any_solve(load_text, parameters, message):
    with pytest.raises(fmolp.InvalidInput, match=message):
        fmolp.sweep(load_text(PROBLEM), *parameters, time_limit=0)


def test_a_point_that_is_no_valid_problem_is_a_row(load_text):
    problem = load_text(PROBLEM, set={"z.aspiration": 20, "z.worst": 15})
    sweep = fmolp.sweep(problem, "z.aspiration=10,20")
    assert (sweep.status, [point.solution.status for point in sweep.points]) == (
        "optimal",
        ["invalid", "optimal"],
    )


def test_moving_goals_are_reported_until_held(load_text):
    moving, held = (
        fmolp.sweep(load_text(PROBLEM, method="pareto", hold_goals=hold), "total=10,11")
        for hold in (False, True)
    )
    assert any("`z`" in warning and "--hold-goals" in warning for warning in moving.warnings)
    assert (moving.breakpoints, held.warnings) == (None, ())
    # Held, z runs from 18 to 20: (z - 18) / 2 = 1 - (x - 4) / 2 with z = total + 2 x.
    assert [point.solution.satisfaction for point in held.points] == pytest.approx([2 / 3, 5 / 6])


def test_plan_changes_are_marked(load_text):
    sweep = fmolp.sweep(load_text(PROBLEM), "alpha=0,0.5,1")
    assert [point.plan_changed for point in sweep.points] == [False, False, True]


def test_percentages_keep_their_unit_and_do_not_mix_with_amounts(load_text):
    assert fmolp.sweep(load_text(PROBLEM), "cap.tolerance=0:20%:10%", "total=9").units == ("%", "")
    with pytest.raises(fmolp.InvalidInput, match="mixes percentages and amounts"):
        fmolp.sweep(load_text(PROBLEM), "cap.tolerance=3,20%")


@pytest.mark.parametrize(("comparison", "warned"), [("compare: rank", False), ("feasibility: 0.9", True)])
def test_a_fuzzy_number_that_loses_a_spread_which_counts_gets_a_warning(load_text, comparison, warned):
    problem = load_text(PROBLEM.replace("total: 10", "total: 'tri(8, 10, 12)'") + f"    {comparison}\n")
    assert any("makes it crisp" in warning for warning in fmolp.sweep(problem, "total").warnings) == warned


def test_a_large_variable_hides_no_change_of_a_small_one(load_text):
    text = """
        variables: {spend: {max: 500000000}, a: {}, b: {}}
        data: {p: 1}
        objectives: {z: {maximize: 0.000001 spend + p a + 2 b}}
        constraints: {one: a + b <= 0.5}
    """
    sweep = fmolp.sweep(load_text(text), "p=1,1.5,3", solver="highs")
    assert [point.plan_changed for point in sweep.points] == [False, False, True]


def test_a_default_sweep_of_a_limit_on_integers_keeps_its_points_and_suggests_whole_steps(load_text):
    text = "variables: {n: {type: integer}}\nobjectives: {z: {maximize: n}}\nconstraints: {cap: n <= 3}"
    sweep = fmolp.sweep(load_text(text), "cap.rhs", solver="highs")
    assert len(sweep.points) == 11 and "--param cap.rhs=1:5:1" in sweep.notes[0]
    assert not fmolp.sweep(load_text(text), "cap.rhs=1.5,2", solver="highs").notes


def test_a_convex_function_keeps_its_breakpoints_and_a_step_in_data_has_none(load_text):
    text = """
        data: {room: 4}
        variables: [x]
        objectives: {z: {minimize: "tiered(x, [0, 3], [1, 2]) + 5 max(8 - x, 0)"}}
        constraints: {cap: x <= room}
    """
    assert fmolp.sweep(load_text(text), "room=0,10", solver="highs").breakpoints == pytest.approx((3, 8))
    stepped = load_text(text.replace("<= room", "<= floor(room)"))
    assert fmolp.sweep(stepped, "room=0,10", solver="highs").breakpoints is None


def test_a_wide_model_is_swept_on_the_columns_that_some_optimum_uses(load_text):
    # Source i costs i and holds 1, so a need of k + f costs k (k + 1) / 2 + f (k + 1).
    text = """
        sets: {sources: 1..2500}
        variables: {x: {over: sources, max: 1}}
        objectives: {cost: {minimize: "sum(i * x[i] for i in sources)"}}
        constraints:
          need: {expr: "sum(x[i] for i in sources) >= 20", tolerance: 10}
        method: alpha-cut
    """
    sweep = fmolp.sweep(load_text(text), "alpha=0:1:0.05", solver="highs")
    needs = [divmod(10 + step / 2, 1) for step in range(21)]
    costs = [point.solution.objectives["cost"].value for point in sweep.points]
    assert costs == pytest.approx([k * (k + 1) / 2 + f * (k + 1) for k, f in needs])
    assert sweep.breakpoints == pytest.approx([step / 10 for step in range(1, 10)])


def test_columns_that_neither_end_of_a_sweep_uses_are_still_found(load_text):
    # Only source i yields exactly i, and its cost i² is convex, so each need takes its own source.
    text = """
        sets: {sources: 1..2500}
        variables: {x: {over: sources}}
        objectives: {cost: {minimize: "sum(i * i * x[i] for i in sources)"}}
        constraints:
          one: sum(x[i] for i in sources) = 1
          need: sum(i * x[i] for i in sources) >= 5
    """
    sweep = fmolp.sweep(load_text(text), "need.rhs=5:35:3", solver="highs")
    costs = [point.solution.objectives["cost"].value for point in sweep.points]
    assert costs == pytest.approx([need**2 for need in range(5, 36, 3)])
    assert sweep.breakpoints == pytest.approx(range(6, 35))
