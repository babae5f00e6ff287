import numpy as np
import pytest

from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.rankings import RANKINGS


def points(*values):
    return np.array([values], dtype=float)


@pytest.mark.parametrize(
    ("operation", "left", "right", "expected"),
    [
        (numbers.product, (1, 2, 3, 5), (-2,), (-10, -6, -4, -2)),
        (numbers.product, (-2,), (1, 2, 3, 5), (-10, -6, -4, -2)),
        (numbers.product, (1, 2, 3, 4), (2, 3, 4, 5), (2, 6, 12, 20)),
        (numbers.product, (-2, -1, 1, 3), (-5, 1, 2, 4), (-15, -2, 2, 12)),
        (numbers.quotient, (7,), (3,), (7 / 3,)),
        (numbers.quotient, (2, 4, 6, 8), (-2,), (-4, -3, -2, -1)),
        (numbers.quotient, (8,), (1, 2, 4, 8), (1, 2, 4, 8)),
    ],
)
def test_interval_arithmetic(operation, left, right, expected):
    assert operation(points(*left), points(*right)).tolist() == [list(expected)]


def test_joining_widens_crisp_numbers_only_beside_fuzzy_ones():
    assert numbers.joined([points(1), points(2)]).tolist() == [[1], [2]]
    assert numbers.joined([points(1), points(1, 2, 3, 4)]).tolist() == [[1, 1, 1, 1], [1, 2, 3, 4]]


@pytest.mark.parametrize(
    ("name", "number", "rank"),
    [
        ("yager", (1, 2, 4, 9), 4),
        ("graded-mean", (1, 2, 4, 11), 4),
        ("centroid", (1, 2, 2, 9), 4),  # a triangle's is the mean of its corners
        ("centroid", (0, 0, 2, 5), (2 * 1 + 1.5 * 3) / 3.5),  # a rectangle and a triangle
    ],
)
def test_ranks(name, number, rank):
    assert RANKINGS[name](points(*number))[0] == pytest.approx(rank)


@pytest.mark.parametrize("name", RANKINGS)
@pytest.mark.parametrize("crisp", [0.1, -1e17 / 3, np.inf])
def test_a_crisp_number_keeps_every_digit(name, crisp):
    assert RANKINGS[name](points(*[crisp] * 4))[0] == crisp
