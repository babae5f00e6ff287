"""The directions in which an optimal plan can move, and how fast its cost changes when a limit does.

At a degenerate optimum a solver's dual is one of many. The rate in one direction is the optimum over
the tangent cone, and it holds for as long as the optimal face of that cone's dual stays feasible. The
basis settles most such questions, and a few pivots the rest. Where HiGHS is in doubt, the checked solver
answers afresh. Arrays hold the rows first, then the columns.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, Matrix
from fmolp_cli.base.tolerances import EXACT, NOISE, ROUNDING, SAME, violations
from fmolp_cli.engines.engine import Answer, Basis, Outcome, Program, Request
from fmolp_cli.engines.simplex import DualSimplex, PrimalSimplex
from fmolp_cli.results.result import Status
from fmolp_cli.solving.parametric import Ends, multipliers, parameter_end, with_parameter
from fmolp_cli.solving.programs.outcomes import Stopped, out_of_time
from fmolp_cli.solving.programs.scaling import scale
from fmolp_cli.solving.programs.solver import Solver

_LEAST_SIZE = 1e-3  # of a variable in a scaled program, so that one at 0 has a rounding error too


class _Step(NamedTuple):
    """An optimum over the cone, in the scaled program."""

    direction: Floats
    multipliers: Floats
    from_basis: bool


class TangentCone:
    """The cone of a continuous `program` at its optimum `x`. A `move` says how fast each limit moves.

    The rates are the same at every optimum, so with `any_optimum` they are taken at HiGHS's own
    vertex, which makes them independent of the engine that found `x`.
    """

    def __init__(self, program: Program, x: Floats, solver: Solver, any_optimum: bool = False) -> None:
        self._solver, self._rows = solver, len(program.row_lower)
        self._program, self._units, self._cost_unit = _scaled(program)
        self._ends, x = Ends.of(self._program), x / self._units[self._rows :]
        answer = self._answer(self._program)
        if any_optimum and answer.x is not None and self._is_as_good(answer.x, x):
            x = answer.x
        matrix = self._program.matrix
        values = np.append(matrix.times(x, self._rows), x)
        errors = NOISE * (np.abs(x) + _LEAST_SIZE) + ROUNDING * np.abs(x).max()
        noise = np.append(matrix.sizes(errors, self._rows), errors)
        gaps = np.array([values - self._ends.low, self._ends.high - values])
        self._gaps = np.where(gaps <= noise, 0.0, gaps)
        self.limits = Ends(*np.where(self._gaps == 0, 0.0, [[-np.inf], [np.inf]]))
        self._basis = answer.basis
        self._simplex = self._started(self._program, answer.basis)
        if not self._simplex and len(matrix.value):
            self._program = self._with_proven_cost()
            self._simplex = self._started(self._program, self._answer(self.limits.on(self._program)).basis)

    def _answer(self, program: Program) -> Answer:
        if not len(program.matrix.value):
            return Answer(Outcome.FAILED)
        is_max_min = bool(np.count_nonzero(program.cost) == 1)
        return self._solver.engine.solve(program, Request(self._solver.deadline, balancing=is_max_min))

    def _started(self, program: Program, basis: Basis | None) -> DualSimplex | None:
        simplex = basis and DualSimplex(program, basis)
        return (
            simplex
            if simplex and simplex.solve(*self.limits, self._solver.deadline) is Outcome.OPTIMAL
            else None
        )

    def _with_proven_cost(self) -> Program:
        """Take the nearest cost that makes the plan optimal, since rounding error can unbound the cone."""
        program, cone = self._program, self.limits.on(self._program)
        boxed = cone._replace(lower=cone.lower.clip(-1), upper=cone.upper.clip(max=1))
        proof = multipliers(boxed, self._solver.minimise(boxed))
        duals, reduced_costs = np.split(
            np.where(np.where(proof > 0, *self.limits) == 0, proof, 0), [self._rows]
        )
        across, count = program.matrix.transposed(), len(program.cost)
        cost = across.times(duals, count) + reduced_costs
        return program._replace(cost=np.where(np.abs(cost) > ROUNDING * across.sizes(duals, count), cost, 0))

    def _is_as_good(self, vertex: Floats, x: Floats) -> bool:
        cost, _, _, integer, matrix, low, high = self._program
        broken = violations(matrix, low, high, vertex, integer).max()
        return bool(broken <= NOISE and cost @ (vertex - x) <= SAME * (np.abs(cost) @ np.abs(x)) + NOISE)

    def multipliers(self) -> Floats:
        """Return one optimal dual solution."""
        step = self._step(self.limits)
        return (
            np.zeros(len(self._units)) if step is None else step.multipliers / self._units * self._cost_unit
        )

    def rate(self, move: Ends) -> float | None:
        """Return how fast the least cost changes; None if the program turns infeasible at once."""
        move, unit = self._scaled_move(move)
        step = self._step(Ends(self.limits.low + move.low, self.limits.high + move.high))
        return None if step is None else self._rate(step, move) * unit

    def rate_and_reach(self, move: Ends) -> tuple[float | None, float]:
        """Return the rate, and how far the limits can move before it changes."""
        move, unit = self._scaled_move(move)
        step = self._step(Ends(self.limits.low + move.low, self.limits.high + move.high))
        return (
            (None, 0.0) if step is None else (self._rate(step, move) * unit, self._reach(step, move) / unit)
        )

    def cost_of_moving(self, place: int, amount: float) -> float | None:
        """Return the least rate of the cost when one value changes at the rate `amount`, if it can."""
        if not self.limits.low[place] <= amount <= self.limits.high[place]:
            return None
        cost = self._cost_of_unit_move(place, float(np.sign(amount)))
        return None if cost == math.inf else cost * abs(amount) / float(self._units[place]) * self._cost_unit

    def _cost_of_unit_move(self, place: int, sign: float) -> float:
        if (cost := self._cost_by_one_pivot(place, sign)) is not None:
            return cost
        low, high = self.limits.low.copy(), self.limits.high.copy()
        low[place] = high[place] = sign
        step = self._step(Ends(low, high))
        if self._simplex and step and step.multipliers[place] * sign > 0 and self._gaps[:, place].all():
            self._simplex.restart()  # This basis holds a value that is free again, so it is not optimal.
        return math.inf if step is None else float(step.multipliers[place]) * sign

    def _cost_by_one_pivot(self, place: int, sign: float) -> float | None:
        """Apply the dual ratio test to a basic value. Return None where degeneracy blocks its direction."""
        simplex, step = self._simplex, self._step(self.limits)
        if not (simplex and step and step.from_basis) or (row := simplex.tableau_row(place)) is None:
            return None
        if not len(movers := np.flatnonzero(self._can_move(sign * row))):
            return math.inf
        costs = np.abs(step.multipliers[movers] / row[movers])
        entering, direction = movers[costs.argmin()], np.zeros(len(row))
        direction[entering] = sign / row[entering]
        is_sound = abs(row[entering]) > NOISE and simplex.vertex(direction, *self.limits) is not None
        return float(costs.min()) if is_sound else None

    def _can_move(self, wanted: Floats) -> Mask:
        """Tell which values the cone lets move in the direction of the sign that is wanted."""
        can: Mask = (self.limits.high > 0) & (wanted > EXACT) | (self.limits.low < 0) & (wanted < -EXACT)
        return can

    def _scaled_move(self, move: Ends) -> tuple[Ends, float]:
        """Return the move with a largest speed of 1 in the scaled program, and the factor taken out."""
        low, high = move.low / self._units, move.high / self._units
        unit = float(max(np.abs(low).max(), np.abs(high).max())) or 1.0
        return Ends(low / unit, high / unit), unit

    def _rate(self, step: _Step, move: Ends) -> float:
        return float(step.multipliers @ np.where(step.multipliers > 0, *move)) * self._cost_unit

    def _step(self, cone: Ends) -> _Step | None:
        if self._solver.deadline.passed:
            raise out_of_time()
        if (cone.low > cone.high).any():
            return None
        if simplex := self._simplex:
            outcome = simplex.solve(*cone, self._solver.deadline)
            if outcome is Outcome.OPTIMAL:
                return _Step(simplex.values, simplex.multipliers, from_basis=True)
            if outcome is Outcome.INFEASIBLE:
                return None
        program = cone.on(self._program)
        try:
            optimum = self._solver.minimise(program, "cone")
        except Stopped as stop:
            if stop.status is not Status.INFEASIBLE:
                raise
            return None
        direction = np.append(program.matrix.times(optimum.x, self._rows), optimum.x)
        return _Step(direction, multipliers(program, optimum), from_basis=False)

    def _reach(self, step: _Step, move: Ends) -> float:
        """Apply the ratio test, and search the optimal face only if a pivot could pass its blocking limit."""
        closing = np.array([move.low - step.direction, step.direction - move.high])
        blocks = closing > np.where(self._gaps == 0, 10 * NOISE, EXACT)
        distances = np.divide(self._gaps, closing, out=np.full(closing.shape, np.inf), where=blocks)
        side, place = np.unravel_index(distances.argmin(), distances.shape)
        if distances[side, place] == math.inf:
            return math.inf
        if self._simplex and step.from_basis and (row := self._simplex.tableau_row(int(place))) is not None:
            relief = np.where(step.multipliers == 0, -row if side else row, 0)
            if not self._can_move(relief).any():
                return float(distances[side, place])
        return max(self._reach_on_face(step.multipliers, move), float(distances[side, place]))

    def _reach_on_face(self, proof: Floats, move: Ends) -> float:
        face, speeds = self._ends.on_face(proof), move.on_face(proof)
        shift = np.where(np.isfinite(face.low), *speeds)
        whole_rows = not shift[self._rows :].any() and ((shift == speeds.high) | np.isinf(face.high)).all()
        if whole_rows and self._face:
            reach = self._face.furthest(*face, shift[: self._rows], self._solver.deadline)
            if reach is not None:
                return reach
        try:
            furthest = parameter_end(with_parameter(face.on(self._program), speeds), -1, 0, np.inf)
            return float(self._solver.minimise(furthest).x[-1])
        except Stopped as stop:
            if stop.status not in (Status.UNBOUNDED, Status.INFEASIBLE):
                raise
            return math.inf if stop.status is Status.UNBOUNDED else 0.0

    @cached_property
    def _face(self) -> PrimalSimplex | None:
        return self._basis and PrimalSimplex(self._program, self._basis)


def _scaled(program: Program) -> tuple[Program, Floats, float]:
    """Return the scaled program, and what one of its units is worth: of each value, and of the cost."""
    if not len(program.matrix.value):
        return program, np.ones(len(program.row_lower) + len(program.cost)), 1.0
    # Scaling needs an entry in each row, and entries of 1 in the first column stand in for the missing ones.
    empty = np.flatnonzero(np.bincount(program.matrix.row, minlength=len(program.row_lower)) == 0)
    filler = Matrix(empty, np.zeros_like(empty), np.ones(len(empty)))
    scaled = scale(program._replace(matrix=Matrix.joined([program.matrix, filler])))
    matrix = scaled.program.matrix.entries(np.arange(len(program.matrix.value)))
    return scaled.program._replace(matrix=matrix), np.append(1 / scaled.rows, scaled.columns), 1 / scaled.cost
