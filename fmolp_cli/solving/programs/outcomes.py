"""How solving a program ends."""

from typing import NamedTuple

from fmolp_cli.base.arrays import Floats
from fmolp_cli.results.result import Status


class Optimum(NamedTuple):
    x: Floats
    duals: Floats | None = None  # of a continuous program; exactly 0 where they are only noise
    reduced_costs: Floats | None = None
    gap: float = 0.0


class Stopped(Exception):
    """There is no optimum to go on with."""

    def __init__(
        self, status: Status, message: str = "", x: Floats | None = None, gap: float | None = None
    ) -> None:
        super().__init__(status, message)
        self.status, self.message, self.gap = status, message, gap
        self.x = x  # at a limit, the best plan so far; when unbounded, a direction that improves without end


def out_of_time(x: Floats | None = None, gap: float | None = None) -> Stopped:
    return Stopped(Status.LIMIT, "the time limit was reached", x, gap)
