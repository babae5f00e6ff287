"""An evenly spread sample of efficient plans, by reference points (Wierzbicki, 1980)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.executors.executor import Executor, Failure
from fmolp_cli.fronts.space import Efficient, Space
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.programs.outcomes import Stopped

_TRIES_PER_POINT = 3


@dataclass
class _Projections:
    """The job of taking a reference point to the front, along the diagonal of the payoff ranges."""

    space: Space
    ideal: Floats
    ranges: Floats

    def run(self, reference: Floats) -> Efficient | Failure:
        run = self.space.start()
        largest = Expression.of(run.formulation.add_columns("largest", -np.inf, np.inf))
        for loss, aim, width in zip(
            self.space.losses, self.ideal + reference * self.ranges, self.ranges, strict=True
        ):
            run.formulation.require("distance", loss - largest * width, high=aim)
        try:
            return self.space.best(run, largest, self.space.weighted(1 / self.ranges))
        except Stopped as stop:
            return Failure(stop.message, stop.status is Status.LIMIT)

    def failed(self, reference: Floats, why: Failure) -> Failure:
        return why


def trace_sample(space: Space, count: int, executor: Executor) -> Iterator[Efficient]:
    corners = []
    for first in range(len(space.losses)):
        corners.append(space.corner(first))
        if first < count:
            yield corners[-1]
    table = np.array([corner.losses for corner in corners])
    ranges = np.ptp(table, axis=0)
    if count <= len(corners) or not (ranges > space.noise(corners)).any():
        return
    sizes = [float(np.abs(loss.values).max(initial=0)) or 1.0 for loss in space.losses]
    ranges = np.where(ranges > space.noise(corners), ranges, sizes)
    hull = (table - table.min(axis=0)) / ranges
    # Between the corners, unless some coincide and span too little of the front.
    spans = np.linalg.matrix_rank(hull[1:] - hull[0], tol=1e-6) == len(hull) - 1
    # With three or more, the front may fold, so that many references land on nearly one point.
    tries = count if len(corners) == 2 else _TRIES_PER_POINT * count
    references = _spread(len(corners), tries) @ (hull if spans else 1 - np.eye(len(hull)))
    found = executor.map(
        _Projections(space, table.min(axis=0), ranges), list(references), space.solver.deadline
    )
    points = [point for point in found if isinstance(point, Efficient)]
    if points and tries > count:
        places = np.array([point.losses for point in points]) / ranges
        points = [points[at] for at in _farthest(places, table / ranges, count - len(corners), 0.1 / count)]
    yield from points
    for failure in (point for point in found if isinstance(point, Failure)):
        raise Stopped(Status.LIMIT if failure.out_of_time else Status.ERROR, failure.message)


def _spread(dimensions: int, count: int) -> Floats:
    """Mixtures which, with the pure ones, make `count`."""
    if dimensions == 2:
        shares = np.linspace(0, 1, count)[1:-1]
        return np.column_stack([1 - shares, shares])
    candidates = np.random.default_rng(0).dirichlet(np.full(dimensions, 0.6), max(4000, 4 * count))
    return np.array(
        sorted(candidates[_farthest(candidates, np.eye(dimensions), count - dimensions)], key=tuple)
    )


def _farthest(candidates: Floats, taken: Floats, count: int, least: float = 0) -> list[int]:
    """Up to `count` of them, each as far as can be from those before it, and further than `least`."""
    nearest = np.linalg.norm(candidates[:, None] - taken, axis=2).min(axis=1)
    chosen: list[int] = []
    while len(chosen) < count and nearest.max() > least:
        chosen.append(int(nearest.argmax()))
        nearest = np.minimum(nearest, np.linalg.norm(candidates - candidates[chosen[-1]], axis=1))
    return chosen
