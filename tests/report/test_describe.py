"""What the report of a solve or a given plan says. The figures are worked out in cases.py."""

from dataclasses import replace

import pytest

from fmolp_cli.results.result import Status
from tests.report.cases import SHARES, result, rows_of, solved, words_of


def test_a_solution_gives_satisfaction_goals_plan_and_checks_in_order():
    rows = rows_of("solution")
    expected = [
        "first = 4.8 · second = 4.8",
        "Satisfaction 0.600: every goal is met to at least 60%. Held back by: room.",
        "first ↑ 4.8 0 → 8 0.600",
        "room ≤ 9.6 12 → 8 0.600",
        "x 4.8",
        "cap 4.8 of 6 1.2",
        "Checked: feasible, Pareto-optimal, fuzzy-efficient",
    ]
    assert [row for row in rows if row in expected] == expected


def test_only_the_least_degrees_limit_satisfaction():
    rows = rows_of(solved(SHARES, set=["cap.rhs=2"]))
    assert "Satisfaction 0.250: every goal is met to at least 25%. Least met: first." in rows
    assert "At the limit: cap." in rows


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


def test_a_report_names_the_changes_that_it_is_of():
    changed = solved(SHARES, set=["cap.rhs=2"])
    assert rows_of(changed)[0].endswith("cap.rhs=2") and changed.to_dict()["applied"] == ["cap.rhs=2"]
