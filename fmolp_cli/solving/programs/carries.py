"""Writing a row of integer variables in digits, as in long addition.

With a = U h + l and b = U h' + l' for whole h and h', the row `a x <= b` holds exactly when some integer
carry c has `h x + c <= h'` and `l x - U c <= l'`. No such row has large coefficients, so a solver's
tolerances can no longer hide a cent in fifty million.
"""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix, max_by
from fmolp_cli.base.bounds import activity_bounds, as_upper_limits, implied_bounds
from fmolp_cli.engines.engine import Program

_BASE = 1000


def with_carries(program: Program, rows: Mask, steps: Floats) -> Program:
    """Count each of `rows` in its step, and split it into digits. The carries follow the other columns."""
    if not rows.any():
        return program
    cost, lower, upper, integer, matrix, low, high = program
    bounds = implied_bounds(matrix, low, high, lower, upper, integer)
    lower, upper = np.where(integer, bounds, (lower, upper))
    wide, steps = matrix.rows(rows), steps[rows]
    wide = wide._replace(value=_in_steps(wide.value, steps[wide.row]))
    wide, limits = as_upper_limits(wide, _in_steps(low[rows], steps), _in_steps(high[rows], steps))
    matrix = Matrix.joined([wide, matrix.rows(~rows).shifted(len(limits))])
    low, high = np.append(np.full(len(limits), -np.inf), low[~rows]), np.append(limits, high[~rows])
    program = Program(cost, lower, upper, integer, matrix, low, high)
    while True:
        largest = max_by(program.matrix.row, np.abs(program.matrix.value), len(program.row_lower))
        if not (rows := (largest > _BASE) & (np.arange(len(largest)) < len(limits))).any():
            return program
        units = 10 ** np.ceil(np.log10(np.maximum(largest / _BASE, 1)))
        if len(program.cost) == len(cost):
            units *= _common_to_digits(program.matrix, units)
        program = _without_leading_digit(program, rows, units)


def _in_steps(values: Floats, steps: Floats) -> Floats:
    """Divide, and drop the rounding error where the quotient is whole."""
    counted: Floats = values / steps
    whole = np.round(counted)
    return np.where(np.isclose(counted, whole, rtol=8 * np.finfo(float).eps, atol=0), whole, counted)


def _common_to_digits(matrix: Matrix, units: Floats) -> Ints:
    """Return the common divisor of each row's leading digits.

    Divided by it, prices that differ only in their cents give a count of items and a row of cents.
    """
    common = np.zeros(len(units), dtype=np.int64)
    np.gcd.at(common, matrix.row, np.round(matrix.value / units[matrix.row]).astype(np.int64))
    return np.maximum(common, 1)


def _without_leading_digit(program: Program, rows: Mask, unit: Floats) -> Program:
    cost, lower, upper, integer, matrix, low, high = program
    row, column, value = matrix
    split, count = np.flatnonzero(rows), int(rows.sum())
    digits = np.where(rows[row], np.round(value / unit[row]), 0.0)
    leading = Matrix(row, column, digits).entries(digits != 0).rows(rows)
    rest = matrix._replace(value=value - digits * unit[row])
    rest, unit = rest.entries(rest.value != 0), unit[split]
    limits, high = np.round(high[split] / unit), high.copy()
    high[split] -= limits * unit
    # A carry only has to span what the lower digits can add up to. Solvers err on wide integer ranges.
    least, most = np.ceil(
        (np.array(activity_bounds(rest.rows(rows), count, lower, upper)) - high[split]) / unit
    )
    carries = len(cost) + np.arange(count)
    parts = [
        rest,
        Matrix(split, carries, -unit),
        leading.shifted(len(low)),
        Matrix(len(low) + np.arange(count), carries, np.ones(count)),
    ]
    return Program(
        np.append(cost, np.zeros(count)),
        np.append(lower, least),
        np.append(upper, most),
        np.append(integer, np.ones(count, dtype=bool)),
        Matrix.joined(parts),
        np.append(low, np.full(count, -np.inf)),
        np.append(high, limits),
    )
