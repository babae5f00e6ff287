"""The subproblem of integer fronts: the least value of one objective, with the others below bounds."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Matrix
from fmolp_cli.base.bounds import activity_bounds
from fmolp_cli.fronts.lattice import lattice_of
from fmolp_cli.fronts.objective_space import ObjectiveSpace, Point, losses_of
from fmolp_cli.fronts.search import Search
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.run import NoPlan

_LARGEST_BLENDED_COST = 1e8  # Beyond it, a solver may overlook a difference of 1.


class Box(NamedTuple):
    """Minimise the loss `axis` over the plans whose other levels are strictly below `upper`.

    A level is a loss that is counted in steps. A plan is news if it is below `upper` on the axis too.
    """

    upper: Floats
    axis: int
    start: Point | None

    @property
    def bounds(self) -> Floats:
        return np.where(np.arange(len(self.upper)) == self.axis, np.inf, self.upper)


class BoxSolver:
    """It is called with a box, here or in a worker, and returns an optimal point, or None for no plan."""

    def __init__(self, space: ObjectiveSpace, optima: list[Point]) -> None:
        lattice = lattice_of(space.model, space.numbers)
        assert lattice
        self.space, self.lattice = space, lattice
        self.ideal = lattice.levels(losses_of(optima)).min(axis=0)
        self._levels = [loss * (1 / step) for loss, step in zip(space.losses, lattice.steps, strict=True)]
        rows = Matrix.joined([level.row().shifted(axis) for axis, level in enumerate(self._levels)])
        self._highest = np.ceil(activity_bounds(rows, len(self._levels), *space.model.columns[:2])[1])

    @staticmethod
    def begin(search: Search) -> "BoxSolver":
        """Add the lexicographic optima to the search, and warn of values that cannot be told apart."""
        solver = BoxSolver(search.space, search.add_lexicographic_optima())
        for axis in np.flatnonzero(~solver.lattice.proven).tolist():
            search.may_miss_points = True
            search.warnings.append(
                f"the coefficients of `{search.space.name(axis)}` have too many digits to tell apart values "
                f"within {solver.lattice.steps[axis]:.2g}: round them for an exact front"
            )
        return solver

    def __call__(self, box: Box) -> Point | None:
        space, run = self.space, self.space.start(box.start)
        for axis in np.flatnonzero(np.isfinite(box.bounds)).tolist():
            run.formulation.require("better", self._levels[axis], high=box.upper[axis] - 0.5)
        weights, in_one_solve = self._weights(box)
        try:
            point = space.minimum(run, space.weighted(weights) if in_one_solve else self._levels[box.axis])
        except NoPlan as stop:
            if stop.status is Status.INFEASIBLE and box.start is None:
                return None
            raise
        if self.lattice.levels(point.losses)[box.axis] < box.upper[box.axis]:
            point = space.efficient(run, *([] if in_one_solve else [space.weighted(weights)]))
        for axis in np.flatnonzero(self.lattice.levels(point.losses) >= box.bounds).tolist():
            raise Stopped(
                Status.ERROR,
                f"the solver cannot tell apart values of `{space.name(axis)}` that differ by "
                f"{self.lattice.steps[axis]:.2g}: round its coefficients",
            )
        return point

    def _weights(self, box: Box) -> tuple[Floats, bool]:
        """Weigh the losses to break ties on the axis, and say whether that sum minimises the axis too.

        It does where one step on the axis can outweigh the whole range of the other levels.
        """
        weights = 1 / self.lattice.steps
        ranges = np.minimum(box.upper, self._highest) - self.ideal
        weights[box.axis] *= np.delete(ranges, box.axis).clip(0).sum() + 1
        largest = (weights * self.space.largest_coefficients).max()
        if self.lattice.proven.all() and largest < _LARGEST_BLENDED_COST:
            return weights, True
        weights = 1 / self.lattice.steps
        weights[box.axis] = 0
        return weights, False
