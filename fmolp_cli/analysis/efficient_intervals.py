"""How far a coefficient can move while the plan stays Pareto-optimal.

Among the plans that are no worse in anything else, one takes over once `cost + distance × slope`
favours it. The least such distance is one LP over the tangent cone or, with whole numbers, the end
of a chain of ever closer rivals (Dinkelbach).
"""

import math
from collections.abc import Iterator

import numpy as np

from fmolp_cli.analysis.coefficients import Coefficient, Piece
from fmolp_cli.analysis.parametric import tangent_cone
from fmolp_cli.base.arrays import Floats, Matrix
from fmolp_cli.model.judgement import Judgement
from fmolp_cli.results.result import Status
from fmolp_cli.results.sensitivity import Interval
from fmolp_cli.solving.dominance import NoWorse
from fmolp_cli.solving.expression import NOTHING, Expression
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import minimise

_NOISE = 1e-9


class EfficientIntervals:
    """For one objective of a plan that is Pareto-optimal."""

    def __init__(self, plan: Judgement, number: int, solver: Solver) -> None:
        self._plan, self._number, self._solver = plan, number, solver
        self._rivals = NoWorse(plan, solver, f"rivals {number}")
        self._rivals.keep_objectives(without=number)
        program = self._rivals.run.holding(slack=0.0).program(NOTHING)
        # The columns after the plan's own hold distances from targets, which stand at their upper bounds.
        self._cone = None
        if not program.integer.any():
            self._cone = tangent_cone(
                program, np.append(self._rivals.x, program.upper[len(self._rivals.x) :])
            ).on(program)

    def of(self, coefficient: Coefficient) -> Interval:
        return coefficient.value - self._distance(coefficient, -1), coefficient.value + self._distance(
            coefficient, 1
        )

    def _distance(self, coefficient: Coefficient, direction: int) -> float:
        turned = False
        for sign, (start, end, costs, slope) in self._losses(coefficient, direction):
            if turned and self._gain(sign * (costs + 1e-6 * (np.abs(costs).max() or 1) * slope)) is not None:
                return start
            distance = start + (self._by_cone if self._cone else self._by_rivals)(sign * costs, sign * slope)
            if distance < end:
                return distance
            turned = coefficient.objective.sense == "target"
        return math.inf

    def _losses(self, coefficient: Coefficient, direction: int) -> Iterator[tuple[int, Piece]]:
        """The pieces, each with the sign that makes smaller better. A target's turns at its aspiration."""
        objective, x = coefficient.objective, self._plan.x
        if objective.sense != "target":
            yield from ((objective.sign, piece) for piece in coefficient.pieces(direction))
            return
        value = self._plan.values[self._number]
        aim = min(objective.aspirations, key=lambda aspiration: abs(aspiration - value))
        aim -= float(self._plan.model.constants[self._number])
        for start, end, costs, slope in coefficient.pieces(direction):
            miss, speed = float(costs @ x - aim), float(slope @ x)
            if abs(miss) <= _NOISE * (np.abs(costs) @ np.abs(x)):
                miss = 0.0
                yield 0, Piece(start, start, costs, slope)
            turn = start - miss / speed if miss * speed < 0 else math.inf
            yield int(np.sign(miss or speed)), Piece(start, min(turn, end), costs, slope)
            if turn < end:
                yield int(np.sign(speed)), Piece(turn, end, costs + (turn - start) * slope, slope)

    def _by_cone(self, costs: Floats, slope: Floats) -> float:
        cone = self._cone
        assert cone
        columns = np.flatnonzero(slope)
        if not np.where(slope[columns] > 0, cone.lower[columns], cone.upper[columns]).any():
            return math.inf  # no rival can move the way that the shift favours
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
        return float(costs @ step) if costs @ step > _NOISE * (np.abs(costs) @ np.abs(step)) else 0.0

    def _by_rivals(self, costs: Floats, slope: Floats) -> float:
        distance, step = math.inf, self._gain(slope)
        while (
            step is not None
            and slope @ step < 0
            and (closer := max(float(costs @ step / -(slope @ step)), 0)) < distance
        ):
            distance = closer
            step = self._gain(costs + distance * slope)
        return distance

    def _gain(self, costs: Floats) -> Floats | None:
        """The step to the rival that these costs favour most, or a direction that they favour without end."""
        run, x = self._rivals.run.branch("gain"), self._plan.x
        try:
            run.optimise(minimise("gain", Expression.dense(costs)))
        except Stopped as stop:
            if stop.status is not Status.UNBOUNDED or stop.x is None:
                raise
            return stop.x[: len(x)]
        step = run.x[: len(x)] - x
        return step if costs @ step < -100 * _NOISE * (np.abs(costs) @ (np.abs(x) + np.abs(step))) else None
