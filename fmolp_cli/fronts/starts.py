"""Known plans from which the searches of an integer front start.

A solver that starts from the optimum has only the proof left, which takes a quarter of the time. The
next efficient plan is often one exchange away from a known one, so those neighbours are kept too.
"""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.fronts.dominance import no_larger
from fmolp_cli.fronts.lattice import Lattice
from fmolp_cli.fronts.objective_space import ObjectiveSpace, Point
from fmolp_cli.solving.expression import NOTHING

_MOST_CELLS = 1_000_000  # It bounds the pairs of moves times the rows that each pair is checked in.
_MOST_NEIGHBOURS = 50  # It bounds those of one plan.


class Starts:
    def __init__(self, space: ObjectiveSpace, lattice: Lattice) -> None:
        self._space, self._lattice = space, lattice
        self._program = space.formulation.program(NOTHING)
        self._points: list[Point] = []
        self._levels = np.zeros((0, len(space.losses)))

    def add(self, point: Point) -> None:
        """Keep an efficient plan, and those of its neighbours that no known plan dominates."""
        self._keep(point)
        x, columns, signs, losses = self._neighbours(point)
        levels = self._lattice.levels(losses)
        promising = np.flatnonzero(~self._dominated(levels))
        for at in promising[np.argsort(levels[promising].sum(axis=1), kind="stable")][:_MOST_NEIGHBOURS]:
            if not self._dominated(levels[at, None]):
                moved = x.copy()
                np.add.at(moved, columns[at], signs[at])
                self._keep(self._space.point(moved))

    def best(self, upper: Floats, axis: int) -> Point | None:
        """Return the known plan that is least on the axis, among those below `upper` on the others."""
        inside = np.flatnonzero(np.delete(self._levels <= upper - 0.5, axis, axis=1).all(axis=1))
        order = np.lexsort((self._levels[inside].sum(axis=1), self._levels[inside, axis]))
        return self._points[inside[order[0]]] if len(inside) else None

    def _keep(self, point: Point) -> None:
        levels = self._lattice.levels(point.losses)
        stay = np.flatnonzero((self._levels < levels).any(axis=1))
        self._points = [*(self._points[at] for at in stay.tolist()), point]
        self._levels = np.vstack([self._levels[stay], levels])

    def _dominated(self, levels: Floats) -> Mask:
        return np.asarray(no_larger(self._levels, levels).any(axis=0))

    def _neighbours(self, point: Point) -> tuple[Floats, Ints, Floats, Floats]:
        """Return the plan, and for each feasible change of one or two integers by 1, its moves and losses."""
        _, lower, upper, integer, matrix, low, high = self._program
        x = self._space.plan(point)
        up, down = np.flatnonzero(integer & (x + 1 <= upper)), np.flatnonzero(integer & (x - 1 >= lower))
        column = np.concatenate([[0], up, down])  # The first move changes nothing.
        sign = np.concatenate([[0.0], np.ones(len(up)), -np.ones(len(down))])
        if len(column) ** 2 * (len(low) + len(point.losses)) > _MOST_CELLS:
            column, sign = column[:1], sign[:1]
        pairs = np.column_stack(np.triu_indices(len(column), 1))
        effects = (
            np.array([matrix.times(np.eye(1, len(x), at)[0], len(low)) for at in column]) * sign[:, None]
        )
        activity = matrix.times(x, len(low)) + effects[pairs].sum(axis=1)
        pairs = pairs[((low <= activity) & (activity <= high)).all(axis=1)]
        changes = np.array([loss.cost(len(x))[column] * sign for loss in self._space.losses]).T
        return x, column[pairs], sign[pairs], point.losses + changes[pairs].sum(axis=1)
