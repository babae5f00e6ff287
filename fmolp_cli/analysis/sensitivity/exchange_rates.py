"""What one objective gains or loses at a plan, with every other goal held no worse.

Each rate is an optimum over the tangent cone of the plans that keep the other goals, so it is for
continuous models and Pareto-optimal plans.
"""

import math

import numpy as np

from fmolp_cli.analysis.sensitivity.tangent_cone import TangentCone
from fmolp_cli.engines.engine import Program
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.solving.expression import Expression, objective_value
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.parametric import Ends, constraint_of_each, rising
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.shortfalls import measure_tolerances


class ExchangeRates:
    """Measures each objective as a loss: its value if minimised, or for a target its distance."""

    def __init__(self, plan: Evaluation, solver: Solver) -> None:
        self._solver, self._x = solver, np.append(plan.x, plan.flexible_t)
        self._formulation = formulation = Formulation(plan.model, 0.0)
        measure_tolerances(formulation, plan.flexible_t)
        self._losses = [self._loss(plan, number) for number in range(len(plan.model.objectives))]
        self._first_hold = len(formulation.row_lower)
        for loss in self._losses:
            formulation.require("hold", loss, high=loss.at(self._x))
        self._constraint = constraint_of_each(formulation)
        self._cones: dict[int, TangentCone] = {}

    def _loss(self, plan: Evaluation, number: int) -> Expression:
        objective, value = plan.model.objectives[number], objective_value(plan.model, number)
        if objective.sense != "target":
            return value * objective.sign
        miss = value - objective.aspirations[0]
        distance = Expression.of(self._formulation.add_columns("distance", 0.0, np.inf))
        self._x = np.append(self._x, abs(miss.at(self._x)))
        for side in (miss, miss * -1):
            self._formulation.require("distance", side - distance, high=0)
        return distance

    def _program(self, number: int) -> Program:
        """Return the program that minimises one loss and holds the others."""
        formulation = self._formulation.copy()
        formulation.limit(np.array([self._first_hold + number]), -np.inf, np.inf)
        return formulation.program(self._losses[number])

    def _cone(self, number: int) -> TangentCone:
        if number not in self._cones:
            self._cones[number] = TangentCone(self._program(number), self._x, self._solver)
        return self._cones[number]

    def directions(self, number: int) -> Program:
        """Return the cone of the directions in which no other goal gets worse."""
        return self._cone(number).limits.on(self._program(number))

    def worth(self, number: int, constraint: int, ends: tuple[bool, bool], speed: float) -> float | None:
        """Return an objective's gain as these ends of a limit move; None if the other goals cannot hold."""
        low, high = rising(self._constraint == constraint, *ends)
        rate = self._cone(number).rate(Ends(speed * low, speed * high))
        return None if rate is None else -rate

    def trade_off(self, gaining: int, paying: int) -> float | None:
        """Return how much of one objective is lost for a unit of another; None if it cannot pay."""
        hold = np.arange(len(self._constraint)) == self._first_hold + gaining
        return self._cone(paying).rate(Ends(np.zeros(len(hold)), -1.0 * hold))

    def loss_by_moving(self, number: int, column: int, direction: int) -> float:
        """Return the least that an objective loses for each unit by which a column moves that way."""
        loss = self._cone(number).cost_of_moving(self._first_hold + len(self._losses) + column, direction)
        return math.inf if loss is None else max(loss, 0.0)
