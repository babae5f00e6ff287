"""The subproblem of continuous fronts: is there a plan beyond this facet of what is known?"""

from typing import NamedTuple

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fronts.objective_space import ObjectiveSpace, Point


class Facet(NamedTuple):
    """No known point has `weights @ losses` below `level`, which is lowered by the noise already."""

    weights: Floats
    level: float

    @staticmethod
    def of(weights: Floats, known: Floats, noise: Floats) -> "Facet":
        return Facet(weights, float((known @ weights).min() - noise @ weights))


def beyond(space: ObjectiveSpace, ranges: Floats, facet: Facet) -> Point | None:
    """Minimise the facet's weighted sum, and return an efficient optimum if it lies beyond the facet.

    The losses that the facet gives no weight are minimised next, each divided by its range.
    """
    run = space.start()
    point = space.minimum(run, space.weighted(facet.weights / facet.weights.max()))
    if facet.weights @ point.losses >= facet.level:
        return None
    unweighted = facet.weights == 0
    return space.efficient(run, *([space.weighted(unweighted / ranges)] if unweighted.any() else []))
