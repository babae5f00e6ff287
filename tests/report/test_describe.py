"""What each kind of report says. The figures are worked out in cases.py, or beside the test."""

import re
from dataclasses import replace

import pytest

import fmolp_cli
from fmolp_cli.results.result import Status
from fmolp_cli.results.scenarios import Scenario
from fmolp_cli.results.sweep import SweepPoint
from tests.report.cases import SHARES, problem, result, rows_of, solved, words_of


def test_a_solution_gives_satisfaction_goals_plan_and_checks_in_order():
    rows = rows_of("solution")
    expected = [
        "Satisfaction 0.600, limited by first, second and room.",
        "first ↑ 4.8 0 → 8 0.600",
        "room ≤ 9.6 12 → 8 0.600",
        "x 4.8",
        "cap 4.8 ≤ 6 1.2",
        "Checked: feasible, Pareto-optimal, fuzzy-efficient",
    ]
    assert [row for row in rows if row in expected] == expected


def test_only_the_least_degrees_limit_satisfaction():
    assert "Satisfaction 0.250, limited by first." in rows_of(solved(SHARES, set=["cap.rhs=2"]))


def test_a_two_sided_goal_shows_the_side_where_the_plan_lies():
    two_sided = """
        variables: {x: {min: %d, max: %d}}
        objectives: {z: {maximize: x, aspiration: 1, tolerance: 1}}
        constraints: {band: {expr: 4 <= x <= 6, tolerance: {below: 2, above: 4}}}
    """
    assert "band ↔ 3 2 → 4 0.500" in rows_of(solved(two_sided % (3, 3)))
    assert "band ↔ 7 10 → 6 0.750" in rows_of(solved(two_sided % (7, 7)))


def test_goal_programming_shows_under_and_over_achievement():
    rows = rows_of(
        solved("""
            variables: {x: {min: 3, max: 3}}
            objectives:
              high: {maximize: x, aspiration: 5}
              low: {maximize: 2 x, aspiration: 5}
            method: goal-weighted
        """)
    )
    assert "The plan meets 1 of 2 goals; it misses high." in rows
    assert rows[rows.index("goal value aspiration under over") + 1 :][:2] == [
        "high ↑ 3 5 2 0",
        "low ↑ 6 5 0 1",
    ]


def test_fuzzy_values_and_small_values_are_shown():
    rows = rows_of(solved("variables: {x: {max: 2e-7}}\nobjectives: {z: {maximize: 'tri(1, 2, 7) x'}}"))
    assert "z ↑ 6e-7 (2e-7, 4e-7, 1.4e-6)" in rows
    assert "x 2e-7" in rows


def test_a_stopped_plan_is_never_called_optimal():
    stopped = replace(result("solution"), status=Status.LIMIT, message="time ran out", gap=0.0125)
    words = words_of(stopped)
    assert "Stopped at a limit: time ran out." in words
    assert "the gap is 1.25%" in words
    assert "optimal" not in words
    assert "optimal" not in words_of("stopped")


def test_a_conflict_has_its_lines_and_the_stretch():
    rows = rows_of("infeasible")
    for name, line in ("demand", 7), ("capacity", 8), ("y.max", 3):
        assert any(row.startswith(name) and row.endswith(f"problem.yaml:{line}") for row in rows)
    stretch = rows[rows.index("limit move by") + 1 :]
    assert sum(abs(float(row.split()[1])) for row in stretch if row) == 10 - 5 - 2


def test_an_unbounded_problem_names_what_runs_away():
    rows = rows_of("unbounded")
    assert [row.split()[0] for row in rows[rows.index("variable step") + 1 :]] == ["x"]


def test_a_given_plan_is_judged():
    assert "The plan is not feasible: it breaks cap." in rows_of("broken")
    assert "cap 1.5" in rows_of("broken")
    rows = rows_of("dominated")
    assert "The plan is feasible, but another plan dominates it." in rows
    assert "z 1 0" in rows  # no efficient plan has any z


@pytest.mark.parametrize("kind", ["efficient", "dominated", "broken"])
def test_a_given_plan_is_never_called_optimal(kind):
    assert "optimal" not in words_of(kind, all_rows=True)


@pytest.mark.parametrize("status", Status)
def test_every_status_is_reported_alone_and_as_a_row(status):
    row = replace(result("stopped"), status=status, message="this is why")
    sweep, scenarios, comparison = result("sweep"), result("scenarios"), result("comparison")
    assert ("this is why" in words_of(row)) == (status not in (Status.OPTIMAL, Status.EVALUATED))
    for series in (
        replace(sweep, points=(*sweep.points, SweepPoint((15,), row, False))),
        replace(scenarios, scenarios={**scenarios.scenarios, "odd": Scenario(row, (), None)}),
        replace(comparison, methods={**comparison.methods, "odd": replace(row, gap=1)}),
    ):
        assert re.search(rf"\b(15|odd) {status}", words_of(series))


def test_a_point_that_makes_no_valid_problem_says_why():
    assert "Not a valid problem: 1 of 3 points, at first.aspiration = -2." in rows_of("invalid point")
    assert result("invalid point").points[0].solution.message in words_of("invalid point")


def test_sensitivity_opens_with_the_limit_to_relax():
    rows = rows_of("sensitivity")
    assert rows[2] == "Relax room first: each unit from 8 up to 11 raises satisfaction by 0.05."
    assert "room 8 -1.6 0.600 0.05 0.05 -4 … 11" in rows


def test_a_floor_is_relaxed_downwards_and_a_cost_falls():
    text = "variables: {x: {min: 1}}\nobjectives: {cost: {minimize: 3 x}}\nconstraints: {need: x >= 5}"
    rows = rows_of(fmolp_cli.sensitivity(problem(text)))
    assert rows[2] == "Relax need first: each unit from 5 down to 1 lowers cost by 3."


def test_sensitivity_says_why_prices_are_zero():
    words = words_of(fmolp_cli.sensitivity(problem(SHARES, set=["room.rhs=30", "cap.rhs=20"])))
    assert "No limit is worth relaxing: satisfaction is already 1" in words


def test_a_sweep_marks_breakpoints_changes_and_infeasible_points():
    words, rows = words_of("sweep"), rows_of("sweep")
    assert "As room.rhs goes from -3 to 12, satisfaction rises from 0.050 to 0.750" in words
    assert "Infeasible: 1 of 7 points, at room.rhs = -6." in rows
    assert "-6 infeasible" in rows
    assert "12 optimal 0.750 6 6 changes 11" in rows


def test_a_long_sweep_keeps_its_ends_and_its_breakpoint():
    rows = rows_of(fmolp_cli.sweep(problem(SHARES), "room.rhs=0:12:0.125", solver="highs"))
    points = [row.split()[0] for row in rows if row[:1].isdigit() and " 0." in row]
    assert {"0", "11", "12"} <= set(points)
    assert f"Not shown: {97 - len(points)} points between these (--all shows them)" in rows


def test_a_large_grid_reads_as_a_matrix():
    grid = fmolp_cli.sweep(problem(SHARES), "cap.rhs=1:6:1", "room.rhs=-6,0,2,4,6,8,10", solver="highs")
    rows = rows_of(grid)
    # Satisfaction is the lesser of cap / 8 and (room + 4) / 20.
    assert "-6 0 2 4 6 8 10" in rows
    assert "4 - 0.200 0.300 0.400 0.500 0.500 0.500" in rows
    assert "4 2 optimal 0.300 2.4 2.4 changes" in rows_of(grid, all_rows=True)


def test_many_names_in_few_scenarios_get_a_row_each():
    rows = rows_of("hostile scenarios")
    # Three goals of degree x / 2 share `total`: 6λ = rhs + 1 - λ, so x = 2λ is 8/7 at 3 and 10/7 at 4.
    assert "variable (base) <b>x</b> =1+1 a|b" in rows
    assert "a|b 1.14286 1.42857 1.42857 1.42857" in rows


def test_scenarios_show_the_change_and_the_fate_of_the_base_plan():
    rows = rows_of("scenarios")
    # At rhs = 10 the base plan's 9.6 leaves room unused; at 4 it passes even the stretched limit of 8.
    assert "roomy optimal 0.700 5.6 5.6 feasible, dominated" in rows
    assert "cramped optimal 0.400 3.2 3.2 infeasible" in rows
    assert any(row.startswith("cramped -0.200 -1.6 -1.6") for row in rows)
    assert "No plan was found in impossible." in rows
    assert "falls as far as 0.400 in cramped and rises as far as 0.700 in roomy." in words_of("scenarios")


def test_a_comparison_marks_the_own_method_dominated_plans_and_failures():
    real = result("comparison")
    failed = replace(result("stopped"), status=Status.ERROR, message="the solver crashed")
    shown = replace(real, methods={**real.methods, "max-min": result("dominated"), "leximin": failed})
    rows = rows_of(shown, width=120)
    assert "pareto * optimal 0.600 4.8 4.8" in rows
    assert "max-min evaluated 0.125 5 1 dominated" in rows
    assert "leximin error the solver crashed" in rows
    assert "The plan of max-min is dominated." in rows


def test_a_comparison_opens_with_the_own_method_and_sets_only_like_against_like():
    rows = rows_of("comparison")
    assert rows[rows.index("method satisfaction first second") + 1].startswith("pareto * 0.600")
    assert not any(re.match(r"compromise [01]\.\d{3} \S+ \S+$", row) for row in rows)
    assert "no degree under compromise" in words_of("comparison")


def test_a_message_that_many_rows_share_is_said_once():
    assert words_of("no comparison").count("no plan meets every constraint") == 1


def test_a_front_says_whether_it_is_exact_and_where_the_method_lands():
    rows = rows_of("front")
    assert "The exact front: 2 vertices, and the straight lines between them." in rows
    assert "The file's method, pareto, lands at first 4.8 and second 4.8." in rows
    assert {"1 0 12", "2 6 6 -1"} <= set(rows)
    assert "A sample of the front, not all of it" in words_of("hostile front")


def test_a_front_marks_the_point_of_the_own_method():
    rows = rows_of(
        fmolp_cli.front(
            problem("""
                variables: {x: {type: integer}, y: {type: integer}}
                objectives: {a: {maximize: x}, b: {maximize: y}}
                constraints: [x + y <= 2]
            """)
        )
    )
    assert "The exact front: all 3 non-dominated points." in rows
    assert "2 1 1 ◀ pareto" in rows


def test_a_report_names_the_changes_that_it_is_of():
    changed = solved(SHARES, set=["cap.rhs=2"])
    assert rows_of(changed)[0].endswith("cap.rhs=2") and changed.to_dict()["applied"] == ["cap.rhs=2"]


def test_a_sweep_shows_the_first_stage_and_a_percentage():
    sweep = fmolp_cli.sweep(problem(SHARES, method="goal-weighted"), "room.tolerance=25%,50%")
    assert re.search(r"room\.tolerance \(%\) goes from 25 to 50, deviation ", words_of(sweep))


def test_unsolved_points_and_scenarios_support_no_claim():
    sweep = fmolp_cli.sweep(problem(SHARES), "cap.rhs=7,8,9")
    assert "same throughout" in words_of(sweep)
    first, middle, last = sweep.points
    unsolved = replace(middle.solution, status=Status.LIMIT, checks=None)
    points = first, middle._replace(solution=unsolved), last
    assert "same throughout" not in words_of(replace(sweep, points=points))
    said = words_of(replace(result("scenarios"), scenarios={"late": Scenario(unsolved, (), None)}))
    assert "not fully tested in late" in said and "stays feasible" not in said
