"""A program without its fixed columns and idle rows. On an optimal face, little is left."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, Matrix
from fmolp_cli.base.tolerances import ABSOLUTE_NOISE, ACCURATE, CANCELLATION, violations
from fmolp_cli.engines.engine import Program
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped

_MOSTLY_CANCELLED = 1e-3  # A difference this small beside its terms has lost digits that matter.


class Presolved(NamedTuple):
    program: Program
    columns: Mask
    rows: Mask
    fixed: Floats  # It holds the values of the columns that were taken out.

    def plan(self, x: Floats) -> Floats:
        whole = self.fixed.copy()
        whole[self.columns] = x
        return whole

    def whole(self, optimum: Optimum) -> Optimum:
        if optimum.duals is None or optimum.reduced_costs is None:
            return optimum._replace(x=self.plan(optimum.x))
        duals, reduced_costs = np.zeros(len(self.rows)), np.zeros(len(self.columns))
        duals[self.rows], reduced_costs[self.columns] = optimum.duals, optimum.reduced_costs
        return Optimum(self.plan(optimum.x), duals, reduced_costs)

    def whole_stop(self, stop: Stopped) -> Stopped:
        """Return the stop with its plan, ray and rows in the terms of the whole program."""
        x = None if stop.x is None else self.plan(stop.x)
        if x is not None and stop.status is Status.UNBOUNDED:
            x -= self.fixed
        return Stopped(stop.status, stop.message, x, stop.gap, np.flatnonzero(self.rows)[stop.rows])


def presolve(program: Program) -> Presolved:
    """Raise `Stopped` where bounds cross, or the fixed columns alone break a row."""
    cost, lower, upper, integer, matrix, low, high = program
    if integer.any():
        lower = np.where(integer, np.ceil(lower - ABSOLUTE_NOISE), lower)
        upper = np.where(integer, np.floor(upper + ABSOLUTE_NOISE), upper)
    if (lower > upper).any() or (low - high > CANCELLATION * np.minimum(np.abs(low), np.abs(high))).any():
        raise Stopped(Status.INFEASIBLE)
    columns, count, low = lower < upper, len(low), np.minimum(low, high)
    fixed = np.where(columns, 0.0, lower)
    live, settled = matrix, Matrix()
    if not columns.all():
        present = matrix.entries(np.flatnonzero((columns | (fixed != 0))[matrix.column]))
        live, settled = present.entries(columns[present.column]), present.entries(~columns[present.column])
    empty = np.bincount(live.row, minlength=count) == 0
    if empty.any() and violations(settled, low, high, fixed, integer)[empty].max() > ACCURATE:
        raise Stopped(Status.INFEASIBLE)
    if len(settled.row):
        used, sizes = settled.times(fixed, count), settled.sizes(fixed, count)
        low, high = remainder(low, used, sizes), remainder(high, used, sizes)
    rows = ~empty & (np.isfinite(low) | np.isfinite(high))
    if not rows.all():
        live, low, high = live.rows(rows), low[rows], high[rows]
    if not columns.all():
        live = live._replace(column=(np.cumsum(columns) - 1)[live.column])
        cost, lower, upper, integer = cost[columns], lower[columns], upper[columns], integer[columns]
    return Presolved(
        Program(cost, lower, upper, integer, live, np.minimum(low, high), high), columns, rows, fixed
    )


def remainder(limits: Floats, used: Floats, sizes: Floats) -> Floats:
    """Subtract sums whose absolute terms add up to `sizes`, and prefer a short decimal within rounding error.

    `x <= 5.3 + 1e10 (1 - y)` is stored with one limit, which at y = 1 would leave `x <= 5.2999992`.
    """
    left: Floats = limits - used
    if len(lossy := np.flatnonzero(np.abs(left) < _MOSTLY_CANCELLED * sizes)):
        error = np.maximum(2 * np.finfo(float).eps * sizes[lossy], 1e-300)
        power = 10 ** np.floor(-np.log10(10 * error))
        short = np.round(left[lossy] * power) / power
        left[lossy] = np.where(np.abs(short - left[lossy]) <= error, short + 0.0, left[lossy])
    return left


def solve_by_bounds(program: Program) -> Optimum:
    """Return the optimum of a program without rows."""
    cost, lower, upper = program[:3]
    x = np.select([cost > 0, cost < 0], [lower, upper], np.clip(0, lower, upper))
    if np.isinf(x).any():
        raise Stopped(Status.UNBOUNDED, x=np.where(np.isinf(x), np.sign(x), 0.0))
    return Optimum(x) if program.integer.any() else Optimum(x, np.zeros(0), cost)
