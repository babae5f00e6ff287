"""A continuous program whose limits move. Arrays here hold the rows first, then the columns."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.engines.engine import Program
from fmolp_cli.model.blocks import BlockKind, SourceType
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.outcomes import Optimum


class Ends(NamedTuple):
    """Holds lower and upper limits, or how fast each moves."""

    low: Floats
    high: Floats

    @staticmethod
    def of(program: Program) -> "Ends":
        return Ends(np.append(program.row_lower, program.lower), np.append(program.row_upper, program.upper))

    def on(self, program: Program) -> Program:
        rows, (low, high) = len(program.row_lower), self
        return program._replace(
            row_lower=low[:rows], row_upper=high[:rows], lower=low[rows:], upper=high[rows:]
        )

    def on_face(self, proof: Floats) -> "Ends":
        """Pin each row and column that has a multiplier to the end where it rests."""
        return Ends(np.where(proof < 0, self.high, self.low), np.where(proof > 0, self.low, self.high))

    def reversed(self) -> "Ends":
        return Ends(-self.low, -self.high)


def multipliers(program: Program, optimum: Optimum) -> Floats:
    """Return the duals and reduced costs, with those of fixed columns, which no solver saw."""
    assert optimum.duals is not None and optimum.reduced_costs is not None
    across, count = program.matrix.transposed(), len(program.cost)
    pull = program.cost - across.times(optimum.duals, count)
    real = np.abs(pull) > NOISE * (np.abs(program.cost) + across.sizes(optimum.duals, count))
    return np.append(
        optimum.duals, np.where((program.lower == program.upper) & real, pull, optimum.reduced_costs)
    )


def rising(which: Mask, low: bool, high: bool) -> Ends:
    """Return the move in which the given ends of some rows or columns rise at speed 1."""
    return Ends(1.0 * (which & low), 1.0 * (which & high))


def constraint_of_each(formulation: Formulation) -> Ints:
    """Return the user's constraint that each row states. Other rows, and the columns, have -1."""
    stated = [
        np.where(
            (kind is BlockKind.STATED) & (sources["type"] == SourceType.CONSTRAINT), sources["number"], -1
        )
        for kind, _, sources in formulation.row_blocks
    ]
    return np.concatenate([*stated, np.full(len(formulation.lower), -1)])


def with_parameter(program: Program, move: Ends) -> Program:
    """Add a last column θ, free and at no cost, that moves each limit by θ times `move`."""
    rows, count = len(program.row_lower), len(program.cost)
    ends = Ends.of(program)
    parts, highs = [program.matrix], []
    lows: list[Floats] = []
    for side, (limits, speeds) in enumerate(zip(ends, move, strict=True)):
        moving = (speeds != 0) & np.isfinite(limits)
        bounds, first = np.flatnonzero(moving[rows:]), rows + sum(map(len, lows))
        copied, new = int(moving[:rows].sum()), int(moving.sum())
        parts += [
            program.matrix.rows(moving[:rows]).shifted(first),
            Matrix(first + copied + np.arange(len(bounds)), bounds, np.ones(len(bounds))),
            Matrix(first + np.arange(new), np.full(new, count), -speeds[moving]),
        ]
        lows.append(np.full(new, -np.inf) if side else limits[moving])
        highs.append(limits[moving] if side else np.full(new, np.inf))
        limits[moving] = np.inf if side else -np.inf
    cost, lower, upper, integer, _, low, high = ends.on(program)
    columns = (
        np.append(cost, 0),
        np.append(lower, -np.inf),
        np.append(upper, np.inf),
        np.append(integer, False),
    )
    return Program(
        *columns, Matrix.joined(parts), np.concatenate([low, *lows]), np.concatenate([high, *highs])
    )


def parameter_end(program: Program, sign: int, low: float, high: float) -> Program:
    """Return the program that finds the least (`sign` 1) or greatest feasible θ in a range."""
    cost = np.append(np.zeros(len(program.cost) - 1), sign)
    lower, upper = np.append(program.lower[:-1], low), np.append(program.upper[:-1], high)
    return program._replace(cost=cost, lower=lower, upper=upper)
