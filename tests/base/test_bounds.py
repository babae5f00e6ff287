import itertools

import numpy as np
import pytest

from fmolp_cli.base.arrays import Matrix
from fmolp_cli.base.bounds import activity_bounds, dominance_bounds, implied_bounds

INF = np.inf


def implied(rows, low, high, lower, upper, integer=None):
    arrays = (np.array(part, dtype=float) for part in (low, high, lower, upper))
    integer = np.array(integer or [0] * len(lower), dtype=bool)
    return [
        part.tolist() for part in implied_bounds(Matrix.from_dense(np.array(rows, float)), *arrays, integer)
    ]


def test_a_bound_travels_along_a_chain_of_rows():
    rows = np.eye(30) - np.eye(30, k=-1)  # x0 <= 17, and each is at most the one before.
    assert implied(rows, [-INF] * 30, [17] + [0] * 29, [0] * 30, [INF] * 30) == [[0] * 30, [17] * 30]


def test_only_the_one_unbounded_term_of_a_row_gets_a_bound():
    assert implied([[1, 1]], [-INF], [4], [-INF, 1], [INF, INF]) == [[-INF, 1], [3, INF]]
    assert implied([[1, 1]], [-INF], [4], [-INF, -INF], [INF, INF]) == [[-INF, -INF], [INF, INF]]


def test_integer_bounds_are_whole_and_others_are_rounded_outwards():
    lower, upper = implied([[3, 0], [0, 3]], [1, 1], [10, 10], [0, 0], [INF, INF], [1, 0])
    assert (lower[0], upper[0]) == (1, 3)
    assert 1 / 3 - 1e-12 < lower[1] < 1 / 3
    assert 10 / 3 < upper[1] < 10 / 3 + 1e-12


def test_a_huge_term_does_not_swallow_a_small_one():
    _, upper = implied([[1, 1, 1]], [-INF], [0.3], [0, 1e17, -1e17], [INF, 1e17, -1e17])
    assert upper[0] >= 0.3


def test_bounds_do_not_cross_where_there_is_no_plan():
    lower, upper = implied([[1, -1], [-1, 1]], [1, 1], [INF, INF], [0, 0], [9, 9])
    assert np.less_equal(lower, upper).all()


def test_activity_bounds_take_each_term_at_its_worse_end():
    matrix = Matrix.from_dense(np.array([[2.0, -3, 0], [1, 0, -1], [0, 0, 0]]))
    least, most = activity_bounds(matrix, 3, np.array([1.0, -1, 0]), np.array([4.0, 2, INF]))
    assert (least.tolist(), most.tolist()) == ([-4, -INF, 0], [11, 4, 0])


@pytest.mark.parametrize("seed", range(20))
def test_no_plan_is_cut_off(seed):
    random = np.random.default_rng(seed)
    rows, points = (
        random.integers(-4, 5, (3, 4)) / 4,
        np.array(list(itertools.product(range(-2, 4), repeat=4))),
    )
    middle = rows @ random.choice(points)
    plans = points[(np.abs(points @ rows.T - middle) <= 0.5).all(axis=1)]
    lower, upper = implied(rows, middle - 0.5, middle + 0.5, [-2] * 4, [3] * 4, [1, 0, 1, 0])
    assert (plans >= lower).all()
    assert (plans <= upper).all()


@pytest.mark.parametrize(("rate", "most"), [(2, 7), (0, 7), (-2, INF)])
def test_no_more_is_needed_than_the_demand_unless_more_is_cheaper(rate, most):
    matrix = Matrix.from_dense(np.array([[1.0, 1]]))
    limits, bounds = (np.array([7.0]), np.array([INF])), (np.zeros(2), np.full(2, INF))
    _, upper = dominance_bounds(np.array([1.0, rate]), matrix, *limits, *bounds, np.zeros(2, dtype=bool))
    assert upper.tolist() == [7, most]
