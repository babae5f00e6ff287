"""How a problem is written, and in which units, changes no answer."""

from random import Random

import pytest

import fmolp_cli
from tests.properties import rewriting
from tests.properties.checking import check_plan, check_stages, close
from tests.properties.random_problems import solvable_problem, with_integers, with_repeated_row
from tests.properties.reference.methods import DEGREE_METHODS, GOAL_METHODS, METHODS
from tests.properties.running import SOLVERS, load, seeded, solutions


@pytest.mark.parametrize("method", METHODS)
@seeded(1)
def test_names_order_and_indexing_change_no_stage(method, seed):
    answer, rng = solvable_problem(seed, method), Random(seed + method)
    reworded = rewriting.renamed(rewriting.shuffled(answer.document, rng), rng)
    for document in (reworded, rewriting.indexed(answer.document)):
        for solution in solutions(document):
            check_stages(solution.stages, answer)


@pytest.mark.parametrize("method", DEGREE_METHODS)
@seeded(2)
def test_minimising_the_negative_changes_no_stage(method, seed):
    answer = solvable_problem(seed, method)
    for solution in solutions(rewriting.mirrored(answer.document)):
        check_stages(solution.stages, answer)


@seeded(40)
def test_rescaling_an_objective_keeps_satisfaction(seed):
    rng = Random(seed)
    method, solver = rng.choice(["max-min", "two-phase", "pareto"]), rng.choice(SOLVERS)
    answer = solvable_problem(seed, method)
    objective = rng.choice(list(answer.document["objectives"]))
    for factor in (1e7, 1e-4):
        solution = fmolp_cli.solve(
            load(rewriting.rescaled(answer.document, {objective: factor})), solver=solver
        )
        assert solution.satisfaction == close(answer.stages[0].value, 1e-6), (solver, solution.message)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("feature", [with_repeated_row, with_integers])
@seeded(1)
def test_a_badly_scaled_problem_has_the_plan_of_its_well_scaled_twin(feature, method, seed):
    answer = solvable_problem(seed, method, feature, with_stages_free_of_units)
    factors = bad_units(answer, Random(seed + method))
    for solution in solutions(rewriting.rescaled(answer.document, factors)):
        assert solution.status == "optimal", solution.message
        check_plan({name: value * factors.get(name, 1) for name, value in solution.variables.items()}, answer)


def with_stages_free_of_units(draft):
    if draft.method in GOAL_METHODS:
        draft.options["scale"] = "tolerance"


def bad_units(answer, rng):
    """Factors that spread the coefficients from 1e-4 to 1e8."""
    document = answer.document
    rows = list(document["constraints"])
    if answer.method not in ("mplgp", "compromise"):  # these may weigh one unit of an objective
        rows += document["objectives"]
    # Without a tolerance, the `pareto` stage divides by a coefficient, which a variable's unit changes.
    if rng.random() < 0.5 or not all(goal.stretches for goal in answer.objective_goals):
        return {name: 10.0 ** rng.randint(-4, 7) for name in rows}
    continuous = [name for name, keys in document["variables"].items() if "type" not in keys]
    return {name: 10.0 ** rng.randint(-2, 4 if name in rows else 3) for name in (*rows, *continuous)}
