"""Solving a wide linear program under many limits, on the few columns that its optima need."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, Matrix
from fmolp_cli.base.tolerances import FEASIBLE, NOISE
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.programs.outcomes import Optimum
from fmolp_cli.solving.programs.solver import Solver

_WIDE = 8  # columns for each row
_MANY_COLUMNS = 2000


def is_wide(rows: int, columns: int) -> bool:
    return columns >= max(_MANY_COLUMNS, _WIDE * rows)


class ColumnGeneration:
    """Solves `program` with its last column, the parameter, fixed at one value after another.

    The first two values must be the ends of the range. They are solved in full, and their plans keep every
    value between them feasible. Later solves leave out columns at 0 until their reduced costs turn negative.
    """

    def __init__(self, program: Program, solver: Solver) -> None:
        self._program, self._solver, self._solves = program, solver, 0
        self._across = program.matrix.transposed()
        self._rows, self._columns = len(program.row_lower), len(program.cost)
        self._may_rest = (program.lower == 0) & is_wide(self._rows, self._columns)
        self._working: Mask = ~self._may_rest
        self._restricted: Program | None = None
        self.idle: Mask = self._may_rest.copy()  # at 0 in every optimal plan of every value so far

    def minimise(self, at: float) -> tuple[Optimum, float]:
        """Return the optimum, and the rate at which its cost moves with the parameter."""
        while True:
            whole = self._solves < 2
            optimum = self._solve(self._program, at) if whole else self._solve_restricted(at)
            assert optimum.duals is not None
            reduced_costs = self._program.cost - self._across.times(optimum.duals, self._columns)
            sizes = np.abs(self._program.cost) + self._across.sizes(optimum.duals, self._columns)
            wanted = ~self._working & (reduced_costs < -NOISE * sizes)
            if whole or wanted.any():
                self._admit(optimum.x, reduced_costs)
            if whole or not wanted.any():
                self._solves += 1
                self.idle &= reduced_costs > FEASIBLE * sizes
                is_real = abs(reduced_costs[-1]) > NOISE * sizes[-1]
                return optimum, float(reduced_costs[-1]) if is_real else 0.0

    def _solve(self, program: Program, at: float) -> Optimum:
        lower, upper = np.append(program.lower[:-1], at), np.append(program.upper[:-1], at)
        return self._solver.minimise(program._replace(lower=lower, upper=upper), "tangent")

    def _solve_restricted(self, at: float) -> Optimum:
        working = self._working
        if self._restricted is None:
            cost, lower, upper, integer, matrix, low, high = self._program
            row, column, value = matrix.entries(working[matrix.column])
            kept = Matrix(row, (np.cumsum(working) - 1)[column], value)
            self._restricted = Program(
                cost[working], lower[working], upper[working], integer[working], kept, low, high
            )
        optimum, x = self._solve(self._restricted, at), np.zeros(self._columns)
        x[working] = optimum.x
        return Optimum(x, optimum.duals)

    def _admit(self, x: Floats, reduced_costs: Floats) -> None:
        """Add the plan's columns, and as many of the most promising others as there are rows."""
        self._working = self._working | (x != 0)
        outside = np.flatnonzero(~self._working)
        self._working[outside[np.argsort(reduced_costs[outside])[: self._rows + 1]]] = True
        self._restricted = None
