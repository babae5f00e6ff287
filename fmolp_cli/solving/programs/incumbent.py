"""An integer program's best plan so far. A plan counts once it holds with its whole numbers fixed."""

from collections.abc import Callable

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import (
    ABSOLUTE_NOISE,
    ACCURATE,
    CANCELLATION,
    EXACT,
    FEASIBLE,
    NOISE,
    bound_violations,
    violations,
)
from fmolp_cli.engines.engine import Program
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped, out_of_time, relative_gap

Minimise = Callable[[Program], Optimum]


class Incumbent:
    def __init__(self, program: Program, minimise: Minimise, start: Floats | None) -> None:
        self.program, self._minimise = program, minimise
        self.x: Floats | None = None
        self.broken = np.zeros(len(program.row_lower), dtype=bool)  # Some plan was refused for these rows.
        if (
            start is not None
            and not bound_violations(program.lower, program.upper, start, program.integer).any()
        ):
            start = self._rounded(start)
            self.x = start if self._violations(start).max() <= ACCURATE else None

    @property
    def cost(self) -> float:
        return np.inf if self.x is None else float(self.program.cost @ self.x)

    @property
    def size(self) -> float:
        """Return the scale of the cost's errors: its absolute terms, and a little of the smallest rate."""
        rates = np.abs(self.program.cost)
        terms = 0.0 if self.x is None else rates @ np.abs(self.x)
        return float(terms + rates[rates > 0].min(initial=1) / 100)

    def offer(self, answer: Floats, *, doubtful: bool) -> None:
        """Round the whole numbers, solve for the rest again if in doubt, and keep the better plan."""
        program, x = self.program, self._rounded(answer)
        errors = self._violations(x, noise=0.0)
        tolerance = FEASIBLE / 2
        if not program.integer.all() and (doubtful or errors.max() > EXACT):
            lower, upper = np.where(program.integer, x, (program.lower, program.upper))
            try:
                x = self._minimise(program._replace(lower=lower, upper=upper)).x
            except Stopped as stop:
                if stop.status is Status.UNBOUNDED:
                    raise
                tolerance = NOISE if stop.status is Status.INFEASIBLE else tolerance
        if (broken := self._violations(x) > tolerance).any():
            self.broken |= broken
        elif program.cost @ x <= self.cost:
            self.x = x

    def out_of_time(self, bound: float | None) -> Stopped:
        return out_of_time() if self.x is None else out_of_time(self.x, relative_gap(self.cost, bound))

    def _rounded(self, x: Floats) -> Floats:
        x = np.where(self.program.integer, np.round(x), np.where(np.abs(x) < CANCELLATION, 0.0, x))
        return np.clip(x, self.program.lower, self.program.upper) + 0.0

    def _violations(self, x: Floats, noise: float = ABSOLUTE_NOISE) -> Floats:
        _, _, _, integer, matrix, low, high = self.program
        return violations(matrix, low, high, x, integer, noise)
