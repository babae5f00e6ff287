"""Aneja and Nair's dichotomy (1979), for continuous models with two objectives.

It finds every vertex, with about two subproblems for each: minimise along the normal of the line between
two neighbours, and split the line if the optimum lies beyond it. Each round halves the whole front, so a
run that is cut short covers all of it. Where the front has no end, it stops at the last vertex.
"""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fronts.algorithm import Algorithm, ModelKind
from fmolp_cli.fronts.dominance import non_dominated
from fmolp_cli.fronts.objective_space import Point
from fmolp_cli.fronts.search import Search
from fmolp_cli.fronts.weighted_sums import Facet, beyond
from fmolp_cli.results.result import Status
from fmolp_cli.solving.run import NoPlan


def trace(search: Search) -> list[Point]:
    space, ends = search.space, [search.add(_end(search, axis)) for axis in (0, 1)]
    noise, lines = space.noise(ends), [(ends[0], ends[1])]
    with search.rounds(partial(beyond, space, space.ranges(ends))) as solved:
        while lines := [line for line in lines if (_normal(*line) > noise[::-1]).all()]:
            facets = [Facet.of(_normal(left, right), left.losses[None], noise) for left, right in lines]
            found = [point and search.add(point) for _, point in solved(facets)]
            splits = [(left, new, right) for (left, right), new in zip(lines, found, strict=True) if new]
            lines = [line for split in splits for line in pairwise(split)]
    return _vertices(non_dominated(search.points, noise), noise)


def _normal(left: Point, right: Point) -> Floats:
    return np.array([left.losses[1] - right.losses[1], right.losses[0] - left.losses[0]])


def _end(search: Search, own: int) -> Point:
    """Minimise one loss. If it falls without end at the other's cost, return the vertex where that starts."""
    space, weights = search.space, np.eye(2)[own]
    while True:
        try:
            point = space.efficient(space.start(), space.weighted(weights), space.losses[1 - own])
        except NoPlan as stop:
            if stop.status is not Status.UNBOUNDED or stop.x is None:
                raise
            change = np.array([loss.at(stop.x) for loss in space.losses])
            turned = np.abs(change[::-1]) / np.abs(change).max()
            if change[1 - own] <= 0 or change[own] >= 0 or np.array_equal(turned, weights):
                raise
            weights = turned
            continue
        if weights.all():
            search.warnings.append(
                f"past its last vertex the front has no end: each unit of `{space.name(own)}` costs "
                f"{weights[own] / weights[1 - own]:.6g} of `{space.name(1 - own)}`"
            )
        return point


def _vertices(points: Sequence[Point], noise: Floats) -> list[Point]:
    """Drop the points inside an edge, where a weighted sum may land. They ascend by the first loss."""
    kept: list[Point] = []
    for point in points:
        while len(kept) > 1 and _normal(kept[-2], point) @ (point.losses - kept[-1].losses - noise) <= 0:
            kept.pop()
        kept.append(point)
    return kept


ALGORITHM = Algorithm("aneja-nair", trace, ModelKind.CONTINUOUS, most_objectives=2)
