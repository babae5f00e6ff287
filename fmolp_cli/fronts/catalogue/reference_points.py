"""Wierzbicki's reference points (1980), for any model. They give an even sample, not the whole front.

Reference points are spread between the lexicographic optima, and each is taken to the front along the
diagonal of the payoff table's ranges. That reaches unsupported points too.
"""

from functools import partial

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import GAIN
from fmolp_cli.fronts.algorithm import Algorithm, ModelKind
from fmolp_cli.fronts.objective_space import ObjectiveSpace, Point, losses_of
from fmolp_cli.fronts.search import Search
from fmolp_cli.solving.expression import Expression

_TRIES_PER_POINT = 3


def trace(search: Search) -> list[Point]:
    space, count, optima = search.space, search.sample_size, search.add_lexicographic_optima()
    table, ranges = losses_of(optima), space.ranges(optima)
    if count <= len(optima) or (np.ptp(table, axis=0) < ranges).all():
        return optima[:count]
    hull = (table - table.min(axis=0)) / ranges
    if np.linalg.matrix_rank(hull[1:] - hull[0], tol=GAIN) < len(hull) - 1:
        hull = 1 - np.eye(len(hull))  # Some optima coincide, and span too little of the front.
    # With three objectives or more the front may fold, so that many references land on nearly one point.
    tries = count if len(optima) == 2 else _TRIES_PER_POINT * count
    references = table.min(axis=0) + _spread(len(optima), tries) @ hull * ranges
    with search.rounds(partial(_projection, space, ranges), search.executor.progress) as solved:
        points = [search.add(point) for _, point in solved(list(references))]
    if tries > count:
        chosen = _farthest(losses_of(points) / ranges, table / ranges, count - len(optima), 0.1 / count)
        points = [points[at] for at in chosen]
    return [*optima, *points]


def _projection(space: ObjectiveSpace, ranges: Floats, reference: Floats) -> Point:
    """Minimise max (loss - reference) / range, and then the sum of loss / range."""
    run = space.start()
    largest = Expression.of(run.formulation.add_columns("largest", -np.inf, np.inf))
    for loss, aim, width in zip(space.losses, reference, ranges, strict=True):
        run.formulation.require("distance", loss - largest * width, high=aim)
    return space.efficient(run, largest, space.weighted(1 / ranges))


def _spread(dimensions: int, count: int) -> Floats:
    """Return evenly spread mixtures that, with the pure ones, number `count`."""
    if dimensions == 2:
        shares = np.linspace(0, 1, count)[1:-1]
        return np.column_stack([1 - shares, shares])
    candidates = np.random.default_rng(0).dirichlet(np.full(dimensions, 0.6), max(4000, 4 * count))
    return np.array(
        sorted(candidates[_farthest(candidates, np.eye(dimensions), count - dimensions)], key=tuple)
    )


def _farthest(candidates: Floats, taken: Floats, count: int, least: float = 0) -> list[int]:
    """Choose up to `count`, each as far as can be from those before it, and further than `least`."""
    nearest = np.linalg.norm(candidates[:, None] - taken, axis=2).min(axis=1)
    chosen: list[int] = []
    while len(chosen) < count and nearest.max() > least:
        chosen.append(int(nearest.argmax()))
        nearest = np.minimum(nearest, np.linalg.norm(candidates - candidates[chosen[-1]], axis=1))
    return chosen


ALGORITHM = Algorithm("reference-points", trace, ModelKind.ANY, exact=False)
