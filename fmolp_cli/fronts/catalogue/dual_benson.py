"""The dual of Benson's algorithm (Ehrgott, Löhne and Shao, 2012), for continuous models.

It finds every non-dominated vertex, for any number of objectives that each have a best value. The known
points span an inner approximation of the front. Each of its facets is tested by a weighted sum, which
either confirms the facet or gives a point beyond it. So it takes about one subproblem for each vertex
and each facet, and every point found on the way is efficient.
"""

from functools import partial

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fronts.algorithm import Algorithm, ModelKind
from fmolp_cli.fronts.objective_space import Point, losses_of
from fmolp_cli.fronts.search import Search
from fmolp_cli.fronts.weighted_sums import Facet, beyond

_SMALLEST_ROUND = 8  # A larger round enumerates facets less often, but more of its tests find one vertex.


def trace(search: Search) -> list[Point]:
    from fmolp_cli.fronts import upper_image  # SciPy takes longer to import than most fronts to trace.

    space, tested = search.space, np.eye(len(search.add_lexicographic_optima()))
    enumerated = 0
    with search.rounds(partial(beyond, space, space.ranges(search.points))) as solved:
        while True:
            if enumerated < len(search.points):
                enumerated, losses = len(search.points), losses_of(search.points)
                ranges, noise = space.ranges(search.points), space.noise(search.points)
                scaled = (losses - losses.min(axis=0)) / ranges
                normals = upper_image.facet_weights(scaled)
            untested = normals[~upper_image.among(normals, _as_shares(tested * ranges))] / ranges
            if not len(untested):
                return [search.points[at] for at in np.flatnonzero(upper_image.are_vertices(scaled, normals))]
            search.expect(len(untested))
            # Neighbouring facets fall to the same vertex, so the round is spread over the list.
            weights = untested[:: -(-len(untested) // max(_SMALLEST_ROUND, enumerated // 2))]
            tested = np.vstack([tested, weights])
            for _, point in solved([Facet.of(row, losses, noise) for row in weights]):
                if point and not _is_among(point, search.points[enumerated:], noise):
                    search.add(point)


def _as_shares(weights: Floats) -> Floats:
    shares: Floats = weights / weights.sum(axis=1, keepdims=True)
    return shares


def _is_among(point: Point, points: list[Point], noise: Floats) -> bool:
    return bool(points) and bool((np.abs(losses_of(points) - point.losses) <= noise).all(axis=1).any())


ALGORITHM = Algorithm("dual-benson", trace, ModelKind.CONTINUOUS)
