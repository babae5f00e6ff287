"""Scaling by powers of two, which changes no digit.

Solvers' tolerances are absolute. With goals near 1e7, an unscaled max-min has reduced costs below
them, and comes back "optimal" with too low a degree.
"""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, sum_by
from fmolp_cli.base.tolerances import ROUNDING
from fmolp_cli.engines.engine import Program

_WIDEST_MATRIX, _WIDEST_COSTS = 1e7, 1e9
_PASSES = 4
_STEP = 3  # exponents are multiples of this, so that a well-scaled matrix keeps its structure
_LEAST_RANGE = 1e4  # of a bounded objective such as λ, since integer solvers stop at an absolute gap


class Scaled(NamedTuple):
    """`x = columns * scaled x`; a row is multiplied by its factor, and the cost by `cost`."""

    program: Program
    columns: Floats
    rows: Floats
    cost: float


def scale(program: Program, balance: bool = True, boost: float = 1.0) -> Scaled:
    cost, lower, upper, integer, matrix, low, high = program
    rows, columns = _balanced(program) if balance else (np.ones(len(low)), np.ones(len(cost)))
    cost, lower, upper = cost * columns, lower / columns, upper / columns
    factor = _cost_factor(cost, upper - lower, bool(integer.any())) * boost
    matrix = matrix._replace(value=matrix.value * rows[matrix.row] * columns[matrix.column])
    return Scaled(
        Program(cost * factor, lower, upper, integer, matrix, low * rows, high * rows), columns, rows, factor
    )


def is_tame(program: Program) -> bool:
    """Say whether scaling brings the coefficients, and the costs, close enough for a solver's tolerances."""
    if _span(program.matrix.value) * _span(program.cost) < _WIDEST_MATRIX:
        return True
    scaled = scale(program).program
    return _span(scaled.matrix.value) < _WIDEST_MATRIX and _span(scaled.cost) < _WIDEST_COSTS


def _span(values: Floats) -> float:
    sizes = np.abs(values[values != 0])
    return float(sizes.max() / sizes.min()) if len(sizes) else 1.0


def _balanced(program: Program) -> tuple[Floats, Floats]:
    """Bring the geometric mean of each row and column, and then the typical limit, near 1."""
    cost, lower, upper, integer, (row, column, value), low, high = program
    sizes = np.log2(np.abs(value))
    rows, columns = np.zeros(len(low)), np.zeros(len(cost))
    if np.abs(sizes).max() > _STEP / 2:
        in_row, in_column = np.bincount(row), np.maximum(np.bincount(column, minlength=len(cost)), 1)
        of_row, of_column = sum_by(row, sizes, len(low)), sum_by(column, sizes, len(cost))
        for _ in range(_PASSES):
            rows = -(of_row + sum_by(row, columns[column], len(low))) / in_row
            columns = np.where(integer, 0, -(of_column + sum_by(column, rows[row], len(cost))) / in_column)
        columns = np.round(columns / _STEP) * _STEP
        rows = np.round(-(of_row + sum_by(row, columns[column], len(low))) / in_row / _STEP) * _STEP
    if not integer.any():
        limits = np.abs(
            np.concatenate(
                [np.array([low, high]) * 2**rows, np.array([lower, upper]) / 2**columns], axis=None
            )
        )
        limits = np.log2(limits[(limits > ROUNDING) & np.isfinite(limits)])
        typical = np.round(limits.mean()) if len(limits) else 0
        shift = typical - np.clip(typical, 0, 10)
        rows, columns = rows - shift, columns + shift
    return 2**rows, 2**columns


def _cost_factor(cost: Floats, widths: Floats, integer: bool) -> float:
    used = cost != 0
    if not used.any():
        return 1.0
    sizes = np.abs(cost[used])
    typical = np.log2(sizes).mean()
    exponent = np.clip(typical, 0, 16 if integer else 4) - typical
    exponent = max(
        exponent, np.log2(_LEAST_RANGE) - np.log2(np.clip((sizes * widths[used]).sum(), 1e-300, 1e300))
    )
    return float(2 ** np.round(min(exponent, np.log2((1e8 if integer else 1e5) / sizes.max()))))
