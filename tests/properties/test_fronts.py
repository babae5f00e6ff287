"""Fronts against brute force, and against the reference's LPs."""

from itertools import pairwise, product

import numpy as np
import pytest

import fmolp_cli
from tests.properties.checking import DOMINATED, close
from tests.properties.random_problems import (
    solvable_problem,
    with_integers,
    with_only_integers,
    with_repeated_row,
)
from tests.properties.reference.algebra import maximum, total
from tests.properties.reference.document import Sum
from tests.properties.running import on_each_solver, seeded


def with_a_wide_front(draft):
    """Few rows, and objectives that compete for the scarce `room`."""
    for name in draft.objectives:
        sense, sign = draft.rng.choice([("maximize", 1), ("minimize", -1)])
        terms = {variable: sign * (draft.rng.randint(-3, 9) or 1) for variable in draft.anchor}
        draft.objectives[name] = {sense: Sum(terms)}
    for name in list(draft.constraints)[1:-1]:
        del draft.constraints[name]


def gains_of(front, answer):
    signs = [objective.sign for objective in answer.model.objectives.values()]
    assert [point.values[0] for point in front.points] == sorted(point.values[0] for point in front.points)
    return np.array(sorted(tuple(np.multiply(signs, point.values)) for point in front.points))


def check_points_are_efficient(front, answer):
    model = answer.model
    assert front.status == "optimal" and front.points
    for values, variables in front.points:
        plan = answer.plan(variables)
        assert model.is_feasible(plan)
        assert values == close(tuple(objective.value.at(plan) for objective in model.objectives.values()))
        gains = [objective.gain - objective.gain.at(plan) for objective in model.objectives.values()]
        assert maximum(total(gains), model.rows + [gain >= -1e-9 for gain in gains])[0] < DOMINATED


def whole_plans(model):
    ranges = [
        range(-round(maximum(-1 * four[0], model.rows)[0]), round(maximum(four[0], model.rows)[0]) + 1)
        for four in model.variables.values()
    ]
    plans = dict(zip(model.variables, np.array(list(product(*ranges))).T, strict=True))
    keep = np.all([row.at(plans) <= 1e-9 for row in model.rows], axis=0)
    return {name: values[keep] for name, values in plans.items()}


@seeded(6)
def test_an_integer_front_has_every_non_dominated_point(seed):
    answer = solvable_problem(seed, "pareto", with_only_integers, with_a_wide_front, objectives=2)
    plans = whole_plans(answer.model)
    expected = []
    for point in sorted(zip(*(z.gain.at(plans) for z in answer.model.objectives.values()), strict=True))[
        ::-1
    ]:
        if not expected or point[1] > expected[0][1]:
            expected.insert(0, point)
    for front in on_each_solver(fmolp_cli.front, answer.document, plans=True):
        assert front.exact
        assert gains_of(front, answer) == close(np.array(expected))
        check_points_are_efficient(front, answer)


@seeded(10)
def test_a_continuous_front_has_every_vertex_and_nothing_else(seed):
    answer = solvable_problem(seed, "pareto", with_a_wide_front, with_repeated_row, objectives=2)
    first, second = (objective.gain for objective in answer.model.objectives.values())
    rows = answer.model.rows
    for front in on_each_solver(fmolp_cli.front, answer.document, plans=True):
        assert front.exact
        check_points_are_efficient(front, answer)
        points = gains_of(front, answer).tolist()
        assert (points[-1][0], points[0][1]) == close((maximum(first, rows)[0], maximum(second, rows)[0]))
        slopes = [(y0 - y1) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(points)]
        assert all(steeper > slope + 1e-7 for slope, steeper in pairwise(slopes))
        for slope, (x, y) in zip(slopes, points, strict=False):  # no plan lies beyond an edge
            assert maximum(slope * first + second, rows)[0] == close(slope * x + y)


@pytest.mark.parametrize(
    ("feature", "objectives"), [(with_repeated_row, 3), (with_integers, 2), (with_integers, 3)]
)
@seeded(2)
def test_a_sampled_front_has_only_efficient_points(feature, objectives, seed):
    answer = solvable_problem(seed, "pareto", feature, with_a_wide_front, objectives=objectives)
    for front in on_each_solver(fmolp_cli.front, answer.document, points=6, plans=True):
        check_points_are_efficient(front, answer)
        assert front.exact or len(front.points) <= 6
        assert len({tuple(np.round(point.values, 6)) for point in front.points}) == len(front.points)
