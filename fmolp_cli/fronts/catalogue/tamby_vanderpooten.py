"""Tamby and Vanderpooten's search (2021), for integer models with any number of objectives.

It finds every non-dominated point. What the known points do not dominate is a union of zones {y < u},
one for each local upper bound u (Klamroth, Lacour and Vanderpooten, 2015). A zone is searched by dropping
one of its bounds and minimising that objective, so the point that set the bound is a feasible start.
The optimum either lies in the zone and splits it, or proves it empty. With three objectives that takes
about two subproblems for each point. Zones whose subproblems do not contain each other share a round.
"""

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.fronts.algorithm import Algorithm, ModelKind
from fmolp_cli.fronts.boxes import Box, BoxSolver
from fmolp_cli.fronts.dominance import no_larger
from fmolp_cli.fronts.objective_space import Point
from fmolp_cli.fronts.search import Search
from fmolp_cli.fronts.starts import Starts


def trace(search: Search) -> list[Point]:
    solver = BoxSolver.begin(search)
    region, starts = SearchRegion(solver.ideal), Starts(search.space, solver.lattice)
    for optimum in search.points:
        region.exclude(solver.lattice.levels(optimum.losses))
        starts.add(optimum)
    with search.rounds(solver) as solved:
        while len(region.zones):
            search.expect(len(region.zones))
            boxes = [Box(upper, axis, starts.best(upper, axis)) for upper, axis in region.widest()]
            for box, point in solved(boxes):
                empty = box.bounds
                if point:
                    levels = solver.lattice.levels(point.losses)
                    empty[box.axis] = levels[box.axis]
                    # Only a point in the box's own zone has had its ties broken.
                    if (levels < box.upper).all() and region.exclude(levels):
                        starts.add(search.add(point))
                region.close(empty)
    return search.points


class SearchRegion:
    """The zones that may still hold a non-dominated point. Each is a row: its local upper bound."""

    def __init__(self, ideal: Floats) -> None:
        self.zones: Floats = np.full((1, len(ideal)), np.inf)
        self._empty: Floats = np.where(np.eye(len(ideal)), ideal, np.inf)  # No plan lies below one of these.

    def exclude(self, point: Floats) -> bool:
        """Take out what the point dominates, and say whether it lay in a zone."""
        holding = (point < self.zones).all(axis=1)
        split, kept = self.zones[holding], self.zones[~holding]
        for axis, level in enumerate(point):
            parts = split.copy()
            parts[:, axis] = level
            parts = parts[_maximal(parts)]
            covering = np.vstack([kept[kept[:, axis] == level], self._empty[self._empty[:, axis] >= level]])
            kept = np.vstack([kept, parts[~no_larger(parts, covering).any(axis=1)]])
        self.zones = kept
        return bool(holding.any())

    def close(self, upper: Floats) -> None:
        """Record that no plan lies below `upper`."""
        self._empty = np.vstack([self._empty, upper])
        self.zones = self.zones[(self.zones > upper).any(axis=1)]

    def widest(self) -> list[tuple[Floats, int]]:
        """Return the zones to search next, each with the bound to drop: its first finite one."""
        axes = np.isfinite(self.zones).argmax(axis=1)
        bounds = self.zones.copy()
        bounds[np.arange(len(axes)), axes] = np.inf
        return [(self.zones[at], int(axes[at])) for at in np.flatnonzero(_maximal(bounds))]


def _maximal(bounds: Floats) -> Mask:
    """Mark the rows that lie within no other. Of equal rows, the first is marked."""
    within = no_larger(bounds, bounds)
    return np.asarray(~(within & ~np.triu(within & within.T)).any(axis=1))


ALGORITHM = Algorithm("tamby-vanderpooten", trace, ModelKind.INTEGER)
