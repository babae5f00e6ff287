"""Shadow prices on each side of a limit, how far they hold, and reduced costs."""

import numpy as np

from fmolp_cli.analysis.sensitivity.tangent_cone import TangentCone
from fmolp_cli.base.arrays import Floats, sum_by
from fmolp_cli.methods.stages import FirstStage
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.parametric import Ends, constraint_of_each, rising
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver


class Prices:
    """Gives rates of the first stage's value. The binaries of a piecewise-linear degree stay fixed."""

    def __init__(self, first: FirstStage, solver: Solver) -> None:
        self._sign, x = first.stage.sign, first.optimum.x
        program = first.formulation.program(first.stage.expression * self._sign)
        lower, upper = (np.where(program.integer, x, end) for end in (program.lower, program.upper))
        program = program._replace(lower=lower, upper=upper, integer=np.zeros_like(program.integer))
        self._program, self._model, self._solver = program, first.formulation.model, solver
        self._cone = TangentCone(program, x, solver, any_optimum=True)
        self._constraint, self._rows = constraint_of_each(first.formulation), len(program.row_lower)
        self._multipliers = np.abs(self._cone.multipliers())

    def sizes_of_duals(self, constraints: int) -> Floats:
        """Return a rough measure of how much each constraint matters."""
        own = self._constraint >= 0
        return sum_by(self._constraint[own], self._multipliers[own], constraints)

    def sizes_of_reduced_costs(self) -> Floats:
        return self._multipliers[self._rows :]

    def of_constraint(self, constraint: int, low: bool, high: bool) -> list[tuple[float | None, float]]:
        """Return the price and how far it holds, as the given ends go down and as they go up."""
        up = rising(self._constraint == constraint, low, high)
        return [self._side(up.reversed(), -1), self._side(up, 1)]

    def _side(self, move: Ends, direction: int) -> tuple[float | None, float]:
        rate, reach = self._cone.rate_and_reach(move)
        return None if rate is None else self._sign * direction * rate, reach

    def of_ratio(self, constraint: int, price: float | None, direction: int, at_plan: float) -> float | None:
        """Turn the price of the row `a - r b` into that of r, at the optimum whose b suits the move best."""
        if not price:
            return price
        constraints, program = self._model.problem.constraints, self._program
        terms = constraints.denominator.entries(constraints.denominator.row == constraint)
        if (terms.variable >= len(self._model.columns.of_point)).any():
            return price * at_plan  # b holds a function, which a linear program cannot push both ways.
        columns = self._model.columns.points_of(terms.variable)[:, 0]
        below = Expression.of(
            columns, terms.points[:, 0], constraints.rows["denominator_offset"][constraint, 0]
        )
        face = Ends.of(program).on_face(self._cone.multipliers()).on(program)
        cost = np.sign(self._sign * direction * price) * below.cost(len(program.cost))
        try:
            return price * below.at(self._solver.minimise(face._replace(cost=cost)).x)
        except Stopped as stop:
            if stop.status not in (Status.UNBOUNDED, Status.INFEASIBLE):
                raise
            return None if stop.status is Status.UNBOUNDED else price * at_plan

    def of_bound(self, column: int, low: bool, high: bool) -> float | None:
        if not (low or high):
            return 0.0
        rate = self._cone.rate(rising(np.arange(len(self._constraint)) == self._rows + column, low, high))
        return None if rate is None else self._sign * rate
