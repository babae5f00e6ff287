"""How far a coefficient can move while the plan stays Pareto-optimal.

Among the plans that are no worse in anything else, one takes over once `cost + distance × slope`
favours it. The least such distance is one LP over the tangent cone, or with whole numbers a
search among those competing plans.
"""

import math
from functools import cached_property

import numpy as np

from fmolp_cli.analysis.sensitivity.coefficients import Coefficient
from fmolp_cli.analysis.sensitivity.cost_ranging import cost_range
from fmolp_cli.analysis.sensitivity.exchange_rates import ExchangeRates
from fmolp_cli.analysis.sensitivity.target_intervals import TargetIntervals
from fmolp_cli.base.arrays import Floats, Matrix
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.engines.engine import Program
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.results.result import Status
from fmolp_cli.results.sensitivity import Interval
from fmolp_cli.solving.dominance import NoWorse
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver


class EfficientIntervals:
    """Gives the intervals in one objective of a plan that is Pareto-optimal."""

    def __init__(self, plan: Evaluation, number: int, solver: Solver, rates: ExchangeRates | None) -> None:
        """A model with whole numbers has no `rates`."""
        self._plan, self._number, self._solver, self._rates = plan, number, solver, rates

    @cached_property
    def _competitors(self) -> NoWorse:
        competitors = NoWorse(self._plan, self._solver, f"competitors {self._number}")
        competitors.keep_objectives(without=self._number)
        return competitors

    def of(self, coefficient: Coefficient) -> Interval:
        down, up = (self._distance(coefficient, direction) for direction in (-1, 1))
        return coefficient.value - down, coefficient.value + up

    def _distance(self, coefficient: Coefficient, direction: int) -> float:
        objective, x = coefficient.objective, self._plan.x
        if objective.sense == "target":
            return TargetIntervals(self._competitors, self._number).distance(coefficient, direction)
        if self._rates and not coefficient.is_fuzzy:
            favoured = -objective.sign * direction
            return self._rates.loss_by_moving(self._number, coefficient.column, favoured)
        for start, end, costs, slope in coefficient.pieces(direction):
            costs, slope = objective.sign * costs, objective.sign * slope
            if self._rates:
                distance = self._over_cone(self._rates.directions(self._number), costs, slope)
            else:
                distance = cost_range(self._competitors.run, x, np.append(costs, 0), np.append(slope, 0))
            if start + distance < end:
                return start + distance
        return math.inf

    def _over_cone(self, cone: Program, costs: Floats, slope: Floats) -> float:
        """Minimise `costs d` over the directions with `slope d = -1`."""
        columns = np.flatnonzero(slope)
        if not np.where(slope[columns] > 0, cone.lower[columns], cone.upper[columns]).any():
            return math.inf  # no plan can move the way that the shift favours
        unit = Matrix(np.full(len(columns), len(cone.row_lower)), columns, slope[columns])
        program = cone._replace(
            cost=np.append(costs, np.zeros(len(cone.cost) - len(costs))),
            matrix=Matrix.joined([cone.matrix, unit]),
            row_lower=np.append(cone.row_lower, -1),
            row_upper=np.append(cone.row_upper, -1),
        )
        try:
            step = self._solver.minimise(program).x[: len(costs)]
        except Stopped as stop:
            if stop.status not in (Status.INFEASIBLE, Status.UNBOUNDED):
                raise
            return math.inf if stop.status is Status.INFEASIBLE else 0.0
        return float(costs @ step) if costs @ step > NOISE * (np.abs(costs) @ np.abs(step)) else 0.0
