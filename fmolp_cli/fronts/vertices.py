"""Every vertex of a continuous front of two objectives (Aneja and Nair, 1979)."""

from collections.abc import Iterator, Sequence

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fronts.space import Efficient, Space
from fmolp_cli.results.result import Status
from fmolp_cli.solving.run import NoPlan


def trace_vertices(space: Space, warnings: list[str]) -> Iterator[Efficient]:
    """Widest stretch first, so that a run cut short covers the whole front."""
    yield (first := _end(space, 0, warnings))
    yield (last := _end(space, 1, warnings))
    noise, spans = space.noise([first, last]), [(first, last)]
    for left, right in spans:
        normal = _normal(left, right)
        if (normal > noise[::-1]).all():
            point = space.best(space.start(), space.weighted(normal / normal.max()))
            if normal @ (left.losses - point.losses) > normal @ noise:
                yield point
                spans += [(left, point), (point, right)]


def _normal(left: Efficient, right: Efficient) -> Floats:
    return np.array([left.losses[1] - right.losses[1], right.losses[0] - left.losses[0]])


def _end(space: Space, own: int, warnings: list[str]) -> Efficient:
    """Where one objective improves without end at the other's cost, the vertex from which it does."""
    weights = np.eye(2)[own]
    while True:
        try:
            point = space.best(space.start(), space.weighted(weights), space.losses[1 - own])
        except NoPlan as stop:
            if stop.status is not Status.UNBOUNDED or stop.x is None:
                raise
            change = np.array([loss.at(stop.x) - loss.constant for loss in space.losses])
            turned = np.abs(change[::-1]) / np.abs(change).max()
            if change[1 - own] <= 0 or change[own] >= 0 or np.array_equal(turned, weights):
                raise
            weights = turned
            continue
        if weights.all():
            better, worse = (space.model.objectives[space.numbers[n]].name for n in (own, 1 - own))
            rate = weights[own] / weights[1 - own]
            warnings.append(
                "past its last vertex the front has no end: "
                f"each unit of `{better}` costs {rate:.6g} of `{worse}`"
            )
        return point


def corners_only(points: Sequence[Efficient], noise: Floats) -> list[Efficient]:
    """A weighted sum may land inside an edge. `points` ascend by the first loss."""
    corners: list[Efficient] = []
    for point in points:
        while (
            len(corners) > 1
            and _normal(corners[-2], point) @ (point.losses - corners[-1].losses - noise) <= 0
        ):
            corners.pop()
        corners.append(point)
    return corners
