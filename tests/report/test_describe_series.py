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
    assert rows[2] == "Relax room first: one unit more raises first by 1 or second by 1."
    assert "room 8 -1.6 0.600 0.05 0.05 -4 … 11" in rows


def test_a_floor_is_relaxed_downwards_and_a_cost_falls():
    text = "variables: {x: {min: 1}}\nobjectives: {cost: {minimize: 3 x}}\nconstraints: {need: x >= 5}"
    rows = rows_of(fmolp_cli.sensitivity(problem(text)))
    assert rows[2] == "Relax need first: each unit from 5 down to 1 lowers cost by 3."


def test_sensitivity_says_why_prices_are_zero():
    words = words_of(fmolp_cli.sensitivity(problem(SHARES, set=["room.rhs=30", "cap.rhs=20"])))
    assert "Satisfaction is already 1, so no limit can raise it" in words


def test_a_sweep_marks_breakpoints_changes_and_infeasible_points():
    words, rows = words_of("sweep"), rows_of("sweep")
    assert "As room.rhs goes from -3 to 12, satisfaction rises from 0.050 to 0.750" in words
    assert "Infeasible: 1 of 7 points, at room.rhs = -6." in rows
    assert "-6 infeasible" in rows
    assert "12 optimal 0.750 6.0 6.0 changes 11" in rows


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
    assert "roomy optimal 5.6 5.6 0.700 feasible, dominated" in rows
    assert "cramped optimal 3.2 3.2 0.400 infeasible" in rows
    assert any(row.startswith("cramped -1.6 -1.6 -0.200") for row in rows)
    assert "No plan was found in impossible." in rows
    assert "falls as far as 0.400 in cramped and rises as far as 0.700 in roomy." in words_of("scenarios")


def test_a_comparison_marks_the_own_method_dominated_plans_and_failures():
    real = result("comparison")
    failed = replace(result("stopped"), status=Status.ERROR, message="the solver crashed")
    shown = replace(real, methods={**real.methods, "max-min": result("dominated"), "leximin": failed})
    rows = rows_of(shown, width=120)
    assert any(re.fullmatch(r"pareto \* optimal 0.600 4.80* 4.80*", row) for row in rows)
    assert any(re.fullmatch(r"max-min evaluated 0.125 5.0+ 1.0+ dominated", row) for row in rows)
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


WORKSHOP = """
variables: {chairs: {label: Chairs}, spare: {}}
data: {hours: 100, price: 30, unused: 7}
objectives:
  profit: {maximize: price * chairs, label: Profit, unit: EUR}
constraints:
  books: chairs = spare + 20
  labour: {expr: 2 chairs <= hours, label: Labour, unit: hours}
"""


def test_sensitivity_leads_with_the_data_in_the_objectives_units():
    # 50 chairs earn 1,500, which moves in proportion to either number.
    rows = rows_of(fmolp_cli.sensitivity(problem(WORKSHOP), solver="highs"), width=120)
    assert rows[2] == "hours matters most: 10% more raises Profit by 150 EUR."
    assert rows[3] == "Relax Labour first: each unit above 100 hours raises Profit by 15 EUR."
    assert {"hours -10% -150", "+10% +150"} <= set(rows)
    assert any("Nothing changes with unused." in row for row in rows)


def test_a_floor_is_worth_what_lowering_it_gains():
    text = SHARES.replace("cap: x <= 6", "least: z >= 1")
    # A unit less of z adds 1 to `first` and frees a unit of room.
    said = "Relax least first: one unit less raises first by 2 or second by 2."
    assert rows_of(fmolp_cli.sensitivity(problem(text), solver="highs"))[2] == said


def test_an_equality_is_never_advised_however_high_its_price():
    text = "variables: [x, y]\nobjectives: {z: {maximize: 9 x + y}}\nconstraints: {fixed: x = 4, cap: y <= 2}"
    assert rows_of(fmolp_cli.sensitivity(problem(text), solver="highs"))[2].startswith("Relax cap first")


def test_a_limit_reads_with_the_sign_that_it_was_written_in():
    text = (
        "variables: {x: {}, y: {max: 12}}\nobjectives: {z: {maximize: 2 x}}\nconstraints: {gap: x + 5 <= y}"
    )
    report = fmolp_cli.sensitivity(problem(text), solver="highs")
    assert rows_of(report)[2] == "Relax gap first: each unit below 5 raises z by 2."
    assert "gap 5 0 -2 -2 -∞ … 12" in rows_of(report)
    assert report.to_dict()["constraints"]["gap"]["rhs"] == -5


def test_a_rate_of_exchange_is_a_sentence_and_so_is_a_table_of_one_answer():
    words = words_of(
        fmolp_cli.sensitivity(
            problem(SHARES.replace("y, aspiration: 8, tolerance: 8", "4 y, aspiration: 32, tolerance: 32"))
        )
    )
    assert "1 more first costs 4 second." in words
    assert "Without any one objective, the plan is dominated." in words
    assert "Removing an objective" not in words


def test_a_grid_of_one_objective_shows_its_value():
    grid = fmolp_cli.sweep(problem(WORKSHOP), "hours=100,200", "price=10,30", solver="highs")
    assert {"Grid of Profit (EUR): hours down, price across", "200 1,000 3,000"} <= set(rows_of(grid))


def test_scenarios_lead_with_the_bases_goals_and_rank_only_what_is_measured_alike():
    text = """
variables: {x: {max: 10}}
objectives: {more: {maximize: x}, less: {minimize: x}}
scenarios:
  tight: {set: {x.max: 4}}
  modest: {set: {more.aspiration: 2}}
"""
    words = words_of(fmolp_cli.scenarios(problem(text), solver="highs"))
    assert "Satisfaction is 0.500 in the base; it falls as far as 0.400 in tight." in words
    assert "The goals differ in modest" in words
    assert "In tight it breaks x.max by 1." in words


def test_scenarios_show_fuzzy_values_as_the_file_writes_them():
    text = """
notation: spreads
variables: {x: {max: 2}}
objectives: {z: {maximize: "(4, 6, 1, 3) x"}}
scenarios: {more: {set: {x.max: 3}}}
"""
    assert "more (12, 18, 3, 9)" in rows_of(fmolp_cli.scenarios(problem(text), solver="highs"))
