"""What the report of a sensitivity analysis or a series says. The figures are worked out in cases.py."""

import re
from dataclasses import replace

import pytest

import fmolp_cli
from fmolp_cli.results.result import Status
from fmolp_cli.results.scenarios import Scenario
from fmolp_cli.results.sweep import SweepPoint
from tests.report.cases import SHARES, problem, result, rows_of, words_of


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
