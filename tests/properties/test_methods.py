"""Every method on every kind of problem, with both engines."""

import pytest

import fmolp_cli
from tests.properties import random_problems as problems
from tests.properties.checking import check_same_stages, check_solution, check_values, check_verdicts
from tests.properties.random_problems import random_problem, solvable_problem
from tests.properties.reference.algebra import maximum, total
from tests.properties.reference.answer import Answer
from tests.properties.reference.methods import DEGREE_METHODS, GOAL_METHODS, METHODS
from tests.properties.running import load, on_each_solver, seeded, solutions

WITH_ASPIRATIONS = DEGREE_METHODS | GOAL_METHODS
KINDS = {
    "degenerate": ([problems.with_repeated_row], METHODS),
    "integer": ([problems.with_integers], METHODS),
    "shapes": ([problems.with_shapes], METHODS),
    "fuzzy-data": ([problems.with_fuzzy_data], METHODS),
    "fuzzy-variables": ([problems.with_fuzzy_variables], METHODS),
    "target": ([problems.with_target], WITH_ASPIRATIONS),
    "one-of": ([problems.with_one_of], WITH_ASPIRATIONS),
    "when": ([problems.with_when], WITH_ASPIRATIONS),
    "percent": ([problems.with_percent_scale], GOAL_METHODS),
    "mixed": ([problems.with_target, problems.with_integers, problems.with_shapes], ["pareto", "leximin"]),
}


@pytest.mark.parametrize(("kind", "method"), [(kind, method) for kind in KINDS for method in KINDS[kind][1]])
@seeded(1)
def test_solutions_match_the_reference(kind, method, seed):
    answer = solvable_problem(seed, method, *KINDS[kind][0])
    for solution in solutions(answer.document):
        check_solution(solution, answer)


@pytest.mark.parametrize("method", METHODS)
@seeded(3)
def test_each_method_matches_the_reference_on_several_seeds(method, seed):
    answer = solvable_problem(seed, method)
    check_solution(fmolp_cli.solve(load(answer.document), solver="highs"), answer)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("trouble", [problems.with_rows_anywhere, problems.with_open_space])
@seeded(2)
def test_problems_that_may_have_no_optimum_get_the_right_status(trouble, method, seed):
    answer = Answer(random_problem(seed, method, trouble))
    for solution in solutions(answer.document):
        check_solution(solution, answer)


@pytest.mark.parametrize(
    "feature", [problems.with_repeated_row, problems.with_only_integers, problems.with_shapes]
)
@seeded(3)
def test_evaluate_judges_any_feasible_plan(feature, seed):
    answer = solvable_problem(seed, "pareto", feature)
    variables = answer.model.variables
    direction = total(
        (int(digit, 16) - 8) * four[0] for digit, four in zip(seed, variables.values(), strict=False)
    )
    _, corner = maximum(direction, answer.model.rows)
    plan = {name: round(corner[name], 12) for name in variables}
    for result in on_each_solver(fmolp_cli.evaluate, answer.document, plan):
        check_values(result, plan, answer)
        check_verdicts(result.checks, plan, answer)
        assert (result.better is None) == result.checks.pareto_optimal
        if result.better:
            check_dominates(answer.plan(result.better.variables), plan, answer)


def check_dominates(better, plan, answer):
    gains = [
        objective.gain.at(better) - objective.gain.at(plan) for objective in answer.model.objectives.values()
    ]
    gains += [goal.t(plan) - goal.t(better) for goal in answer.model.flexible]
    assert answer.model.is_feasible(better)
    assert min(gains) > -1e-6 and max(gains) > 1e-7


@seeded(2)
def test_each_row_of_compare_is_that_methods_solve(seed):
    document = solvable_problem(seed, "pareto").document
    for comparison in on_each_solver(fmolp_cli.compare, document):
        assert set(comparison.methods) >= set(WITH_ASPIRATIONS)
        for method, row in comparison.methods.items():
            check_same_stages(row, fmolp_cli.solve(load(document, method=method), solver="highs"))
