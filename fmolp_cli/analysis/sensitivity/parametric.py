"""A continuous program whose limits move. Arrays here hold the rows first, then the columns."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Matrix, max_by
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.programs.outcomes import Optimum

_AT_LIMIT = 1e-9


class Ends(NamedTuple):
    """Lower and upper limits, or how fast each moves."""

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

    def reversed(self) -> "Ends":
        return Ends(-self.low, -self.high)


def multipliers(program: Program, optimum: Optimum) -> Floats:
    """Duals and reduced costs, with those of fixed columns, which no solver saw."""
    assert optimum.duals is not None and optimum.reduced_costs is not None
    across, count = program.matrix.transposed(), len(program.cost)
    pull = program.cost - across.times(optimum.duals, count)
    real = np.abs(pull) > _AT_LIMIT * (np.abs(program.cost) + across.sizes(optimum.duals, count))
    return np.append(
        optimum.duals, np.where((program.lower == program.upper) & real, pull, optimum.reduced_costs)
    )


def tangent_cone(program: Program, x: Floats) -> Ends:
    """The limits of the directions in which `x` can move: 0 at the ends that it touches."""
    rows, matrix = len(program.row_lower), program.matrix
    values, (low, high) = np.append(matrix.times(x, rows), x), Ends.of(program)
    floor = max_by(matrix.row, np.abs(matrix.value), rows) * 1e-3
    noise = _AT_LIMIT * np.append(matrix.sizes(x, rows) + floor, np.abs(x) + 1e-3)
    return Ends(np.where(values - low <= noise, 0, -np.inf), np.where(high - values <= noise, 0, np.inf))


def with_parameter(program: Program, move: Ends) -> Program:
    """The program with a last column θ, free and at no cost, that moves each limit by θ times `move`."""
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
    """The program that finds the least (`sign` 1) or greatest feasible θ in a range."""
    cost = np.append(np.zeros(len(program.cost) - 1), sign)
    return parameter_within(program, low, high)._replace(cost=cost)


def parameter_within(program: Program, low: float, high: float) -> Program:
    return program._replace(
        lower=np.append(program.lower[:-1], low), upper=np.append(program.upper[:-1], high)
    )
