"""How solving a program ends."""

import math
from typing import NamedTuple

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.results.result import Status


class Optimum(NamedTuple):
    x: Floats
    duals: Floats | None = None  # A continuous program has them. They are exactly 0 where they are noise.
    reduced_costs: Floats | None = None
    gap: float = 0.0


class Stopped(Exception):
    """There is no optimum to go on with.

    At a limit, `x` is the best plan so far. When unbounded, it is a direction that improves without end.
    When infeasible, `rows` may hold one row that no whole numbers meet, whatever their bounds. After an
    error, it holds the rows whose coefficients are too far apart for a sound answer, if that is the cause.
    """

    def __init__(
        self,
        status: Status,
        message: str = "",
        x: Floats | None = None,
        gap: float | None = None,
        rows: Ints = NO_INTS,
    ) -> None:
        super().__init__(status, message)
        self.status, self.message, self.x, self.gap, self.rows = status, message, x, gap, rows


def out_of_time(x: Floats | None = None, gap: float | None = None) -> Stopped:
    return Stopped(Status.LIMIT, "the time limit was reached", x, gap)


def relative_gap(cost: float, bound: float | None) -> float | None:
    """Return the share of a plan's cost by which a better plan may yet undercut it."""
    if bound is None or not math.isfinite(bound):
        return None
    gap = (cost - bound) / (abs(cost) or abs(bound) or 1)
    return gap if gap > NOISE else 0.0
