"""A sweep's shortcuts change no answer, and its breakpoints are the kinks of the first stage."""

from copy import deepcopy
from dataclasses import replace
from itertools import pairwise, product
from random import Random

import pytest

import fmolp_cli
from tests.properties import random_problems as problems
from tests.properties.checking import check_same_stages, close
from tests.properties.random_problems import solvable_problem
from tests.properties.reference.answer import Answer
from tests.properties.reference.document import sense_of
from tests.properties.reference.methods import METHODS
from tests.properties.running import load, on_each_solver, seeded


def parameters_of(document):
    """Some parameters, each with the values to try."""
    room = document["constraints"]["room"]["expr"].high
    objective = document["objectives"]["z1"]
    variable = next(iter(objective[sense_of(objective)].terms))
    return {
        "alpha1": [0, 0.25, 0.5, 0.75, 1],
        "room.rhs": [room + step for step in range(-9, 10, 3)],
        "room.coef[x1]": [0.5, 1, 2, 4],
        f"z1.coef[{variable}]": [-3, -1, 1, 3, 5],
        "x2.max": [4, 5, 6, 9],
    }


def check_points(document, names, hold_goals):
    values = parameters_of(document)
    grid = list(product(*(values[name] for name in names)))
    changed = (load(document, set=dict(zip(names, at, strict=True)), hold_goals=hold_goals) for at in grid)
    alone = [fmolp_cli.solve(problem, solver="highs") for problem in changed]
    ranges = [f"{name}={','.join(map(str, values[name]))}" for name in names]
    for solver in ("cbc", "highs"):
        sweep = fmolp_cli.sweep(load(document, hold_goals=hold_goals), *ranges, solver=solver)
        assert [point.at for point in sweep.points] == grid
        for point, solution in zip(sweep.points, alone, strict=True):
            check_same_stages(point.solution, solution)


@pytest.mark.parametrize("method", METHODS)
@seeded(1)
def test_each_point_is_what_solve_gives(method, seed):
    rng = Random(seed + method)
    feature = rng.choice([problems.with_repeated_row, problems.with_stated_goals, problems.with_integers])
    document = solvable_problem(seed, method, feature, flexible=2).document
    check_points(document, [rng.choice(list(parameters_of(document)))], hold_goals=rng.random() < 0.3)


@seeded(1)
def test_each_point_of_a_grid_is_what_solve_gives(seed):
    document = solvable_problem(seed, "alpha-cut", flexible=2).document
    check_points(document, ["alpha1", "room.rhs"], hold_goals=False)


def first_value(document, parameter, value):
    document = deepcopy(document)
    room = document["constraints"]["room"]
    if parameter == "room.rhs":
        room["expr"] = replace(room["expr"], high=value)
    else:
        next(keys for keys in document["constraints"].values() if "tolerance" in keys)["alpha"] = value
    answer = Answer(document)
    return answer.first_value(answer.model)


@pytest.mark.parametrize("method", ["alpha-cut", "pareto", "additive", "goal-weighted"])
@pytest.mark.parametrize("parameter", ["room.rhs", "alpha1"])
@seeded(2)
def test_breakpoints_are_all_the_kinks(parameter, method, seed):
    document = solvable_problem(seed, method, problems.with_stated_goals, flexible=2).document
    grid = parameters_of(document)[parameter]

    def value(at):
        return first_value(document, parameter, at)

    solved = [at for at in grid if value(at) is not None]
    for sweep in on_each_solver(fmolp_cli.sweep, document, f"{parameter}={','.join(map(str, grid))}"):
        assert sweep.breakpoints is not None
        for at in sweep.breakpoints:
            assert grid[0] < at < grid[-1]
            around = [value(at + step) for step in (-1e-3, 0, 1e-3)]
            assert None in around or abs(around[0] - 2 * around[1] + around[2]) > 1e-8, at
        # The value is convex or concave, so a piece that is straight at its middle is straight.
        corners = sorted([*solved[:1], *sweep.breakpoints, *solved[-1:]])
        for start, end in pairwise(at for at in corners if value(at) is not None):
            assert value((start + end) / 2) == close((value(start) + value(end)) / 2, 1e-6), (start, end)
