"""A program without its fixed columns and idle rows. On an optimal face, little is left."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, Matrix, max_by
from fmolp_cli.engines.engine import Program
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped

_SLACK = 1e-8


class Shrunk(NamedTuple):
    program: Program
    columns: Mask
    rows: Mask
    fixed: Floats  # the values of the columns that were taken out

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


def shrink(program: Program) -> Shrunk:
    cost, lower, upper, integer, matrix, low, high = program
    if integer.any():
        lower, upper = (
            np.where(integer, np.ceil(lower - 1e-9), lower),
            np.where(integer, np.floor(upper + 1e-9), upper),
        )
    if (lower > upper).any() or (low - high > 1e-12 * np.minimum(np.abs(low), np.abs(high))).any():
        raise Stopped(Status.INFEASIBLE)
    columns, count = lower < upper, len(low)
    fixed = np.where(columns, 0.0, lower)
    live = matrix if columns.all() else matrix.entries(columns[matrix.column])
    settled = matrix.entries((fixed != 0)[matrix.column]) if fixed.any() else Matrix()
    low, high = np.minimum(low, high) - settled.times(fixed, count), high - settled.times(fixed, count)
    empty = np.bincount(live.row, minlength=count) == 0
    if (broken := empty & ((low > 0) | (high < 0))).any():
        size = settled.sizes(fixed, count) + max_by(matrix.row, np.abs(matrix.value), count) / 100
        if (np.maximum(low, -high) > _SLACK * size)[broken].any():
            raise Stopped(Status.INFEASIBLE)
    rows = ~empty & (np.isfinite(low) | np.isfinite(high))
    live = live if rows.all() else live.rows(rows)
    live = live if columns.all() else live._replace(column=(np.cumsum(columns) - 1)[live.column])
    small = Program(
        cost[columns], lower[columns], upper[columns], integer[columns], live, low[rows], high[rows]
    )
    return Shrunk(small, columns, rows, fixed)


def solve_by_bounds(program: Program) -> Optimum:
    """The optimum of a program without rows."""
    cost, lower, upper = program[:3]
    x = np.select([cost > 0, cost < 0], [lower, upper], np.clip(0, lower, upper))
    if np.isinf(x).any():
        raise Stopped(Status.UNBOUNDED, x=np.where(np.isinf(x), np.sign(x), 0.0))
    return Optimum(x) if program.integer.any() else Optimum(x, np.zeros(0), cost)
