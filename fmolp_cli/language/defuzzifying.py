"""Fuzzy terms to crisp ones, by a ranking or by weights on their four points."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, sum_by
from fmolp_cli.fuzzy.rankings import CENTROID, Ranking
from fmolp_cli.language.linear import Linear, Terms


def weighed(points: Floats, weights: Floats, row: Ints) -> Floats:
    """Weigh points by their row's weights, measured from the first so that a crisp one keeps every digit."""
    first = points[:, 0]
    if points.shape[1] == 1:
        return first
    with np.errstate(invalid="ignore"):
        spread = sum((points[:, k] - first) * weights[:, k][row] for k in (1, 2, 3))
    return np.where(np.isfinite(first), first + spread, first)


def negative_part_terms(terms: Terms, weights: Floats) -> Terms:
    """Return the coefficients of max(-x, 0) that make weighed terms right for a negative x too.

    A negative x reverses the points of its coefficient, so it meets the weights in reverse order.
    """
    if terms.points.shape[1] == 1:
        return Terms()
    gap = weighed(terms.points, weights, terms.row) - weighed(terms.points, weights[:, ::-1], terms.row)
    return terms._replace(points=gap[:, None]).entries(gap != 0)


def ranked_terms(terms: Terms, ranking: Ranking) -> Terms:
    """Rank each coefficient. The centroid is not additive, so it ranks a variable's collected ones."""
    row, variable, points = terms
    if ranking == CENTROID and points.shape[1] > 1:
        pairs = np.column_stack([row, variable])
        _, first, which = np.unique(pairs, axis=0, return_index=True, return_inverse=True)
        row, variable = row[first], variable[first]
        points = np.column_stack([sum_by(which.ravel(), point, len(first)) for point in points.T])
    return Terms(row, variable, ranking(points)[:, None])


def ranked_linear(value: Linear, ranking: Ranking) -> Linear:
    return Linear(ranked_terms(value.terms, ranking), ranking(value.constant)[:, None])
