"""Rows that hold only `when` a binary variable says so.

Each gets a helper s, the amount by which it is excused: low <= a x - s <= high. While the row is on, s is 0.
"""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix
from fmolp_cli.model.big_m import Ranges, UnboundedRow
from fmolp_cli.model.blocks import SourceType, sources_of
from fmolp_cli.model.rewriting.draft import Draft, diagonal
from fmolp_cli.problem.constraints import NOT_STATED
from fmolp_cli.problem.problem import Problem


class _Excuses(NamedTuple):
    columns: Ints
    matrix: Matrix
    limits: Floats
    switches: Ints
    on_at: Mask

    def fill(self, x: Floats) -> None:
        activity = self.matrix.times(x, len(self.columns))
        is_on = (x[self.switches] > 0.5) == self.on_at
        x[self.columns] = np.where(is_on, 0.0, activity - np.clip(activity, *self.limits.T))


def switched_rows(problem: Problem, draft: Draft) -> Mask:
    return np.asarray(problem.constraints.rows["switch"][draft.rows.constraint] != NOT_STATED)


def add_indicators(problem: Problem, draft: Draft, ranges: Ranges) -> None:
    rows, switched = draft.rows, switched_rows(problem, draft)
    if not switched.any():
        return
    constraint, matrix = rows.constraint[switched], rows.matrix.rows(switched)
    limits = np.column_stack([rows.low, rows.high])[switched]
    try:
        reach = np.column_stack(ranges.of(matrix, np.isfinite(limits)))
    except UnboundedRow as unbounded:
        number = constraint[unbounded.row]
        why = f"`when` switches `{problem.constraints.names[number]}` off"
        raise unbounded.error(why, problem.constraints.group_of(number).at) from None
    sources, table = sources_of(SourceType.CONSTRAINT, constraint), problem.constraints.rows[constraint]
    switches, on_at = draft.columns.of_point[table["switch"], 0], table["switch_value"]
    lower, upper = np.where(np.isfinite(limits), [-np.inf, np.inf], 0.0).T
    excuses = draft.add_columns("excused", lower, upper, sources)
    draft.add_helpers(_Excuses(excuses, matrix, limits, switches, on_at))
    excused = Matrix(np.flatnonzero(switched), excuses, -np.ones(len(excuses)))
    draft.rows = rows._replace(matrix=Matrix.joined([rows.matrix, excused]).collected())
    for side, sign in enumerate((-1, 1)):
        own = np.isfinite(limits[:, side])
        big_m = np.maximum(sign * (reach[own, side] - limits[own, side]), 0)
        parts = [diagonal(excuses[own], sign), diagonal(switches[own], np.where(on_at[own], big_m, -big_m))]
        draft.add_rows("when", Matrix.joined(parts), -np.inf, np.where(on_at[own], big_m, 0.0), sources[own])
