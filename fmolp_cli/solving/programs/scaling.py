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
_STEP = 3  # Exponents are multiples of this, so that a well-scaled matrix keeps its structure.
_LEAST_RANGE = 1e4  # A bounded objective such as λ spans this, since integer solvers stop at an absolute gap.


class Scaled(NamedTuple):
    """A program with `x = columns * scaled x`. A row is multiplied by its factor, and the cost by `cost`."""

    program: Program
    columns: Floats
    rows: Floats
    cost: float


def scale(program: Program, *, balance: bool = True, boost: float = 1.0) -> Scaled:
    """Return the scaled program. `boost` enlarges its costs further, for an answer that was not exact."""
    cost, lower, upper, integer, matrix, low, high = program
    rows, columns = _balanced(program) if balance else (np.zeros(len(low)), np.zeros(len(cost)))
    if balance and not integer.any():
        shift = _shift(program, rows, columns)
        rows, columns = rows - shift, columns + shift
    unchanged = rows.min() == rows.max() == -columns.min() == -columns.max()
    rows, columns = np.exp2(rows), np.exp2(columns)
    if not unchanged:
        value = rows[matrix.row]
        value *= matrix.value
        value *= columns[matrix.column]
        matrix = matrix._replace(value=value)
    if (columns != 1).any():
        cost, lower, upper = cost * columns, lower / columns, upper / columns
    factor = _cost_factor(cost, upper - lower, integer=bool(integer.any())) * boost
    scaled = Program(cost * factor, lower, upper, integer, matrix, low * rows, high * rows)
    return Scaled(scaled, columns, rows, factor)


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
    """Return the exponents that bring the geometric mean of each row and column near 1."""
    cost, _, _, integer, (row, column, value), low, _ = program
    rows, columns, sizes = np.zeros(len(low)), np.zeros(len(cost)), np.abs(value)
    if np.abs(np.log2([sizes.min(), sizes.max()])).max() <= _STEP / 2:
        return rows, columns
    np.log2(sizes, out=sizes)
    in_row, in_column = np.bincount(row), np.maximum(np.bincount(column, minlength=len(cost)), 1)
    of_row, of_column = sum_by(row, sizes, len(low)), sum_by(column, sizes, len(cost))

    def row_exponents() -> Floats:
        return -(of_row + sum_by(row, columns.take(column, out=sizes, mode="clip"), len(low))) / in_row

    for _ in range(_PASSES):
        of_rows = sum_by(column, row_exponents().take(row, out=sizes, mode="clip"), len(cost))
        columns = np.where(integer, 0, -(of_column + of_rows) / in_column)
    columns = np.round(columns / _STEP) * _STEP
    return np.round(row_exponents() / _STEP) * _STEP, columns


def _shift(program: Program, rows: Floats, columns: Floats) -> float:
    """Return the exponent by which to count all values, so that the typical limit is from 1 to 1,024."""
    _, lower, upper, _, _, low, high = program
    sizes = []
    for limits, exponents, sign in (
        (low, rows, 1),
        (high, rows, 1),
        (lower, columns, -1),
        (upper, columns, -1),
    ):
        stated = np.flatnonzero((limits != 0) & np.isfinite(limits))
        sizes.append(np.log2(np.abs(limits[stated])) + sign * exponents[stated])
    real = np.concatenate(sizes)
    real = real[real > np.log2(ROUNDING)]
    typical = round(real.mean()) if len(real) else 0
    return typical - min(max(typical, 0), 10)


def _cost_factor(cost: Floats, widths: Floats, *, integer: bool) -> float:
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
