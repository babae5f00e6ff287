"""How far an expression can range, by the model's own bounds and rows. Every big-M comes from here."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix, max_by, sum_by
from fmolp_cli.base.bounds import activity_bounds, implied_bounds
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import InvalidInput, Position, invalid
from fmolp_cli.base.names import Names
from fmolp_cli.base.tolerances import FEASIBLE
from fmolp_cli.model.blocks import RowBlock
from fmolp_cli.model.columns import Columns

_LARGEST = 1e15  # solvers refuse a larger coefficient, and models write such bounds for "none"
_MOST_PROGRAMS = 2000
_FAR = 1e3  # times the widest range, or the largest limit


class Largest(Protocol):
    """Helper columns that each equal the largest of a group of rows."""

    @property
    def columns(self) -> Ints: ...
    @property
    def matrix(self) -> Matrix: ...
    @property
    def constants(self) -> Floats: ...
    @property
    def group(self) -> Ints: ...


class UnboundedRow(Exception):
    def __init__(self, row: int, variable: str, upwards: bool) -> None:
        super().__init__(row, variable, upwards)
        self.row, self.variable, self.upwards = row, variable, upwards

    def error(self, why: str, at: Position) -> InvalidInput:
        way, bound = ("high", "max") if self.upwards else ("low", "min")
        fault = f"{why}, which takes a big-M, and nothing limits how {way} `{self.variable}` can go"
        return invalid(f"{fault}: give it a `{bound}`", at)


class Ranges:
    """Bounds are first passed along the rows. Where that leaves one open, a linear program decides."""

    def __init__(
        self, columns: Columns, names: Names, rows: Sequence[RowBlock], maxima: Sequence[Largest]
    ) -> None:
        self._columns, self._names, self._maxima = columns, names, maxima
        starts = np.cumsum([0, *(len(block.low) for block in rows)]).tolist()
        self._matrix = Matrix.joined(
            [block.matrix.shifted(at) for block, at in zip(rows, starts, strict=False)]
        )
        self._low, self._high = (
            np.concatenate([getattr(block, end) for block in rows]) for end in ("low", "high")
        )
        self.lower = np.where(columns.lower > -_LARGEST, columns.lower, -np.inf)
        self.upper = np.where(columns.upper < _LARGEST, columns.upper, np.inf)
        self._programs = 0
        self._margin = 0.0
        for _ in range(2 if maxima else 1):
            self._bound_maxima()
            self.lower, self.upper = implied_bounds(
                self._matrix, self._low, self._high, self.lower, self.upper, columns.integer
            )
        self._bound_maxima()

    def _bound_maxima(self) -> None:
        for maxima in self._maxima:
            ends = activity_bounds(maxima.matrix, len(maxima.group), self.lower, self.upper)
            least, most = (
                max_by(maxima.group, end + maxima.constants, len(maxima.columns), -np.inf) for end in ends
            )
            self.lower[maxima.columns] = np.maximum(self.lower[maxima.columns], least)
            self.upper[maxima.columns] = np.minimum(self.upper[maxima.columns], most)

    def widen(self, limits: Floats) -> None:
        """From now on, give ranges so wide that they hold even where bounds and rows are dropped or moved."""
        ends = np.abs(np.concatenate([self.lower, self.upper, limits]))
        self._margin = _FAR * ends[ends < _LARGEST].max(initial=1)

    def of(self, matrix: Matrix, needed: Mask) -> tuple[Floats, Floats]:
        """Return the least and the most of each row.

        Raises `UnboundedRow` if one that is `needed` is open.
        """
        ends = np.column_stack(activity_bounds(matrix, len(needed), self.lower, self.upper))
        for row, side in np.argwhere(needed & ~(np.abs(ends) < _LARGEST)).tolist():
            own, sign = matrix.entries(matrix.row == row), (-1, 1)[side]
            ends[row, side] = sign * self.furthest(own.column, sign * own.value)
            if not abs(ends[row, side]) < _LARGEST:
                raise UnboundedRow(row, *self._culprit(own.column, sign * own.value))
        margins = self._margin * max_by(matrix.row, np.abs(matrix.value), len(needed), least=1.0)
        return ends[:, 0] - margins, ends[:, 1] + margins

    def furthest(self, columns: Ints, values: Floats, margin: float = FEASIBLE) -> float:
        """Maximise a sum over the continuous relaxation, with a relative `margin` for the solver's error."""
        from fmolp_cli.engines import find_engine
        from fmolp_cli.engines.engine import Outcome, Program, Request

        self._close_maxima(columns[values > 0])
        self._programs += 1
        if (self.lower > self.upper).any():
            return 0.0
        if self._programs > _MOST_PROGRAMS:
            return np.inf
        cost, continuous = -sum_by(columns, values, len(self.lower)), np.zeros(len(self.lower), dtype=bool)
        low, high = np.append(self._low, -np.inf), np.append(self._high, np.inf)  # a program needs a row
        program = Program(cost, self.lower, self.upper, continuous, self._matrix, low, high)
        engine, request = find_engine("highs")[0], Request(Deadline())
        answer = engine.solve(program, request)
        if answer.outcome is Outcome.OPTIMAL and answer.x is not None:
            return float(-cost @ answer.x + margin * (np.abs(cost) @ np.abs(answer.x)))
        # Any number will do for a model with no plan, which its solve then shows.
        has_no_plan = engine.solve(program._replace(cost=0 * cost), request).outcome is Outcome.INFEASIBLE
        return 0.0 if has_no_plan else np.inf

    def _close_maxima(self, columns: Ints) -> None:
        """No row keeps a maximum down, so its upper bound is that of its arguments."""
        for maxima in self._maxima:
            for helper in np.flatnonzero(
                np.isin(maxima.columns, columns) & np.isinf(self.upper[maxima.columns])
            ):
                rows = np.flatnonzero(maxima.group == helper)
                arguments = (maxima.matrix.entries(maxima.matrix.row == row) for row in rows)
                reach = np.array([self.furthest(column, value) for _, column, value in arguments])
                self.upper[maxima.columns[helper]] = (reach + maxima.constants[rows]).max()

    def _culprit(self, columns: Ints, values: Floats) -> tuple[str, bool]:
        """Name a variable that lets the sum rise without end, and say whether it does so by rising."""
        reach = values * np.where(values > 0, self.upper[columns], self.lower[columns])
        column, upwards = columns[reach.argmax()], bool(values[reach.argmax()] > 0)
        for maxima in self._maxima:
            for helper in np.flatnonzero(maxima.columns == column):
                _, inner, factors = maxima.matrix.entries(maxima.group[maxima.matrix.row] == helper)
                return self._culprit(inner, factors if upwards else -factors)
        return self._names[self._columns.variable[column]], upwards
