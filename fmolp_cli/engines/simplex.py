"""A linear program that stays loaded in HiGHS, so that a changed limit costs a few pivots or none.

Arrays hold the rows first, then the columns. A row's value is its activity.
"""

import highspy
import numpy as np
from highspy import HighsModelStatus as Status

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.tolerances import ACCURATE, EXACT, NOISE
from fmolp_cli.engines.engine import Basis, Outcome, Program
from fmolp_cli.engines.highs import Options, loaded, set_basis

_OUTCOMES = {
    Status.kOptimal: Outcome.OPTIMAL,
    Status.kInfeasible: Outcome.INFEASIBLE,
    Status.kUnbounded: Outcome.UNBOUNDED,
}
# Steepest-edge weights take longer to set up than these few pivots do, so Devex chooses them.
_WARM: Options = {"presolve": "off", "simplex_dual_edge_weight_strategy": 1}
_LONGEST = 1.0  # seconds for which a solve may keep Ctrl-C waiting; a longer one fails, for an engine to take


class _Loaded:
    def __init__(self, program: Program, basis: Basis, strategy: int) -> None:
        self._highs = loaded(program, _WARM | {"simplex_strategy": strategy})
        set_basis(self._highs, basis)
        self._start = self._highs.getBasis()
        self._rows, self._columns = len(program.row_lower), len(program.cost)
        self._low = np.append(program.row_lower, program.lower)
        self._high = np.append(program.row_upper, program.upper)

    def _limit(self, low: Floats, high: Floats) -> None:
        changed = np.flatnonzero((low != self._low) | (high != self._high))
        rows, columns = changed[changed < self._rows], changed[changed >= self._rows]
        self._highs.changeRowsBounds(len(rows), rows, low[rows], high[rows])
        self._highs.changeColsBounds(len(columns), columns - self._rows, low[columns], high[columns])
        self._low, self._high = low, high

    def _run(self, deadline: Deadline) -> Outcome:
        highs = self._highs
        highs.setOptionValue("time_limit", highs.getRunTime() + min(deadline.left, _LONGEST))
        highs.run()
        outcome, info = _OUTCOMES.get(highs.getModelStatus(), Outcome.FAILED), highs.getInfo()
        error = max(info.max_primal_infeasibility, info.max_dual_infeasibility)
        return Outcome.FAILED if outcome is Outcome.OPTIMAL and error > ACCURATE else outcome


class DualSimplex(_Loaded):
    """Solves one program under many sets of limits. After an optimum, `values` and `multipliers` hold it."""

    def __init__(self, program: Program, basis: Basis) -> None:
        super().__init__(program, basis, int(highspy.simplex_constants.kSimplexStrategyDual))
        self._matrix = program.matrix
        self.values: Floats = np.zeros(len(self._low))
        self.multipliers: Floats = np.zeros(len(self._low))
        self._basic = np.zeros(0, dtype=np.intp)  # empty while no optimal basis is factorised

    def solve(self, low: Floats, high: Floats, deadline: Deadline) -> Outcome:
        if len(self._basic) and self._basis_stays(low, high):
            return Outcome.OPTIMAL
        self._limit(low, high)
        if (outcome := self._run(deadline)) is not Outcome.OPTIMAL:
            self.restart()
            return outcome
        solution, basic = self._highs.getSolution(), self._highs.getBasicVariables()[1]
        self._basic = np.where(basic < 0, -1 - basic, self._rows + basic)
        self.values = np.array(solution.row_value + solution.col_value)
        multipliers = np.array(solution.row_dual + solution.col_dual)
        noise = max(NOISE, EXACT * np.abs(multipliers).max())
        resting = np.isfinite(np.where(multipliers > 0, low, high))
        self.multipliers = np.where(resting & (np.abs(multipliers) > noise), multipliers, 0.0)
        return outcome

    def restart(self) -> None:
        """Go back to the first basis."""
        self._highs.setBasis(self._start)
        self._basic = self._basic[:0]

    def _basis_stays(self, low: Floats, high: Floats) -> bool:
        """Take the last basis's vertex under these limits, if it is feasible. It is then optimal."""
        lowest, highest = self.multipliers > 0, self.multipliers < 0
        resting = np.where(lowest, low, np.where(highest, high, np.minimum(np.maximum(low, 0), high)))
        if not np.isfinite(resting).all() or (values := self.vertex(resting, low, high)) is None:
            return False
        self.values = values
        return True

    def vertex(self, non_basic: Floats, low: Floats, high: Floats) -> Floats | None:
        """Complete the non-basic values by the last basis. Return None if that passes a limit."""
        values = non_basic.copy()
        values[self._basic] = 0
        rest = values[: self._rows]
        if values[self._rows :].any():
            rest = rest - self._matrix.times(values[self._rows :], self._rows)
        if rest.any():
            solved = self._highs.getBasisSolve(rest)[1]
            values[self._basic] = np.where(self._basic < self._rows, -solved, solved)
        return None if (values < low - EXACT).any() or (values > high + EXACT).any() else values

    def tableau_row(self, basic: int) -> Floats | None:
        """Return how fast a basic value moves with each non-basic one; None if it is not basic."""
        if not len(places := np.flatnonzero(self._basic == basic)):
            return None
        inverse = self._highs.getBasisInverseRow(int(places[0]))[1] * (-1 if basic < self._rows else 1)
        row = np.append(inverse, -self._matrix.transposed().times(inverse, self._columns))
        row[self._basic] = 0
        return row


class PrimalSimplex(_Loaded):
    """Finds how far rows can shift before no plan is left, starting each time from one feasible basis."""

    def __init__(self, program: Program, basis: Basis) -> None:
        idle = program._replace(cost=np.zeros_like(program.cost))
        super().__init__(idle, basis, int(highspy.simplex_constants.kSimplexStrategyPrimal))

    def furthest(self, low: Floats, high: Floats, shift: Floats, deadline: Deadline) -> float | None:
        """Maximise θ with each row's limits moved by θ × `shift`. Return None if that fails."""
        highs, rows = self._highs, np.flatnonzero(shift)
        self._limit(low, high)
        highs.setBasis(self._start)
        highs.addCol(-1.0, 0.0, np.inf, len(rows), rows, -shift[rows])
        outcome = self._run(deadline)
        furthest = {Outcome.OPTIMAL: -float(highs.getObjectiveValue()), Outcome.UNBOUNDED: np.inf}
        highs.deleteCols(1, np.array([self._columns]))
        return furthest.get(outcome)
