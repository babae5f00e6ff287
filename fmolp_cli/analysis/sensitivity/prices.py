"""Shadow prices on each side, and how far they hold.

At a degenerate optimum a solver's dual is one of many. The rate in one direction is the optimum over
the tangent cone, and it holds for as long as the optimal face of that cone's dual stays feasible.
"""

import math

import numpy as np

from fmolp_cli.analysis.sensitivity.parametric import (
    Ends,
    multipliers,
    parameter_end,
    tangent_cone,
    with_parameter,
)
from fmolp_cli.base.arrays import Floats
from fmolp_cli.methods.stages import FirstStage
from fmolp_cli.model.blocks import BlockKind, SourceType
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver


class Prices:
    """Rates of the first stage's value. The binaries of a broken-line degree stay where they are."""

    def __init__(self, first: FirstStage, solver: Solver) -> None:
        self._solver, self._sign = solver, first.stage.sign
        formulation, optimum = first.formulation, first.optimum
        program = formulation.program(first.stage.expression * self._sign)
        lower, upper = (np.where(program.integer, optimum.x, end) for end in (program.lower, program.upper))
        program = program._replace(lower=lower, upper=upper, integer=np.zeros_like(program.integer))
        optimum = solver.minimise(program) if optimum.duals is None else optimum
        self._multipliers, self._cone = multipliers(program, optimum), tangent_cone(program, optimum.x)
        self._cone.low[self._multipliers > 0] = self._cone.high[self._multipliers < 0] = 0
        # The cost that these multipliers prove optimal: without its rounding error, the cone is bounded.
        duals, reduced_costs = np.split(self._multipliers, [len(program.row_lower)])
        across = program.matrix.transposed()
        cost = across.times(duals, len(lower)) + reduced_costs
        self._program = program._replace(
            cost=np.where(np.abs(cost) > 1e-14 * across.sizes(duals, len(lower)), cost, 0)
        )
        stated = [
            np.where(
                (kind is BlockKind.STATED) & (sources["type"] == SourceType.CONSTRAINT), sources["number"], -1
            )
            for kind, _, sources in formulation.row_blocks
        ]
        self._constraint = np.append(np.concatenate(stated), np.full(len(lower), -1))

    def solver_duals(self, constraints: int) -> Floats:
        """A rough measure of how much each constraint matters."""
        own = self._constraint >= 0
        return np.bincount(self._constraint[own], np.abs(self._multipliers[own]), constraints).astype(float)

    def of_constraint(self, constraint: int, low: bool, high: bool) -> list[tuple[float | None, float]]:
        """The price and how far it holds, as the given ends go down and as they go up."""
        own = self._constraint == constraint
        up = Ends(1.0 * (own & low), 1.0 * (own & high))
        sides: list[tuple[float | None, float]] = []
        for direction, move in ((-1, up.reversed()), (1, up)):
            proof = self._proof(move)
            sides.append(
                (None, 0.0)
                if proof is None
                else (direction * self._rate(proof, move), self._reach(proof, move))
            )
        return sides

    def of_bound(self, column: int, low: bool, high: bool) -> float | None:
        own = np.arange(len(self._constraint)) == len(self._program.row_lower) + column
        move = Ends(1.0 * (own & low), 1.0 * (own & high))
        return None if (proof := self._proof(move)) is None else self._rate(proof, move)

    def _rate(self, proof: Floats, move: Ends) -> float:
        return self._sign * float(proof @ np.where(proof > 0, *move))

    def _proof(self, move: Ends) -> Floats | None:
        """Multipliers that stay optimal along `move`; None if the program turns infeasible at once."""
        if not any(speeds[np.isfinite(ends)].any() for speeds, ends in zip(move, self._cone, strict=True)):
            return self._multipliers
        cone = Ends(self._cone.low + move.low, self._cone.high + move.high).on(self._program)
        try:
            return multipliers(cone, self._solver.minimise(cone, "cone"))
        except Stopped as stop:
            if stop.status is not Status.INFEASIBLE:
                raise
            return None

    def _reach(self, proof: Floats, move: Ends) -> float:
        def on_face(ends: Ends) -> Ends:
            return Ends(np.where(proof < 0, ends.high, ends.low), np.where(proof > 0, ends.low, ends.high))

        face, speeds = on_face(Ends.of(self._program)), on_face(move)
        if (
            not ((speeds.low > 0) & np.isfinite(face.low)).any()
            and not ((speeds.high < 0) & np.isfinite(face.high)).any()
        ):
            return math.inf  # the face only widens
        try:
            furthest = parameter_end(with_parameter(face.on(self._program), speeds), -1, 0, np.inf)
            return float(self._solver.minimise(furthest).x[-1])
        except Stopped as stop:
            if stop.status not in (Status.UNBOUNDED, Status.INFEASIBLE):
                raise
            return math.inf if stop.status is Status.UNBOUNDED else 0.0
