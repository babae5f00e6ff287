import pytest

from fmolp_cli import scenarios, solve
from tests.papers.reading import plan, printed, values

EXAMPLE = "papers/kumar-fuzzy-variables"

# The optimal rank, each variable's last point (the others are 0; None where several plans are optimal),
# and whether the base plan is still feasible and still optimal.
CASES = {
    "a_costs": (-33.75, None, True, False),
    "b_requirements": (-53.75, [5, 0, 20], True, False),
    "c_new_variable": (-33.25, [1, 0, 14, 0], True, True),
    "d_new_constraint": (-22.5, [0, 0, 10], False, False),
    "e_without_x2": (-33.25, [1, 14], True, True),
    "f_without_c3": (-50.75, [29, 0, 0], True, False),
    "g_costs_and_requirements": (-49.5, None, True, False),
}


def check_optimum(solution, rank, last_points):
    assert values(solution) == printed([rank])
    assert solution.objectives["z"].fuzzy == printed((4 * rank, 0, 0, 0))
    if last_points:
        assert plan(solution) == [printed((0, 0, 0, point)) for point in last_points]


def test_example_4_1_and_the_warning_that_its_plan_is_all_spread(run):
    solution = run(solve, EXAMPLE)
    check_optimum(solution, -33.25, [1, 0, 14])
    assert any("max_spread" in warning for warning in solution.warnings)


@pytest.mark.parametrize("case", CASES)
def test_each_case_alone(run, case):
    check_optimum(run(solve, EXAMPLE, scenario=case), *CASES[case][:2])


def test_the_seven_cases_beside_the_base_plan(run):
    changed = run(scenarios, EXAMPLE).scenarios
    assert list(changed) == list(CASES)
    for case, (rank, last_points, feasible, optimal) in CASES.items():
        solution, base_plan = changed[case].solution, changed[case].base_plan
        check_optimum(solution, rank, last_points)
        assert (base_plan.feasible, base_plan.pareto_optimal) == (feasible, optimal), case
