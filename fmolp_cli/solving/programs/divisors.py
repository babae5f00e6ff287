"""Rows of integer variables alone. Their sums are multiples of their coefficients' common divisor."""

import numpy as np

from fmolp_cli.base.arrays import Floats, max_by
from fmolp_cli.base.tolerances import ABSOLUTE_NOISE, rounding_error
from fmolp_cli.engines.engine import Program
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Stopped

_DENOMINATORS = (1, 1e2, 1e4, 1e6, 720_720 * 100, 1e9)  # One of them has every divisor up to 16.
_LARGEST_NUMERATOR = 1e13  # Above this, rounding error makes any number look whole.


def common_divisors(program: Program) -> Floats:
    """Return each row's divisor, or 0 where it has a continuous variable or no short fractions."""
    (row, column, value), count = program.matrix, len(program.row_lower)
    divisors = np.zeros(count)
    unsettled = np.bincount(row[~program.integer[column]], minlength=count) == 0
    for denominator in _DENOMINATORS:
        if not unsettled.any():
            break
        row, value = row[unsettled[row]], value[unsettled[row]]
        numerators = np.abs(value) * denominator
        whole = np.round(numerators)
        broken = (np.abs(numerators - whole) > 4 * np.finfo(float).eps * whole) | (whole > _LARGEST_NUMERATOR)
        unsettled = np.bincount(row[broken], minlength=count) > 0
        common = np.zeros(count, dtype=np.int64)
        np.gcd.at(common, row[~unsettled[row]], whole[~unsettled[row]].astype(np.int64))
        divisors += common / denominator
    return divisors


def with_rounded_limits(program: Program, divisors: Floats) -> Program:
    """Move limits inwards to multiples of the divisors, so that a miss is at least a whole step.

    Raise `Stopped` for a row with no multiple between its limits, such as `6 a - 4 b = 15`. Branch and
    bound would search for one for ever.
    """
    if not len(rows := np.flatnonzero(divisors)):
        return program
    low, high, step = program.row_lower.copy(), program.row_upper.copy(), divisors[rows]
    largest = max_by(program.matrix.row, np.abs(program.matrix.value), len(low))[rows]
    ends = np.array([-low[rows], high[rows]])
    noise = np.minimum(ABSOLUTE_NOISE + rounding_error(np.abs(ends) + largest, 0), step / 4)
    steps = np.floor((ends + noise) / step)
    if (empty := steps.sum(axis=0) < 0).any():
        raise Stopped(Status.INFEASIBLE, rows=rows[empty][:1])
    low[rows], high[rows] = 0.0 - steps[0] * step, steps[1] * step
    return program._replace(row_lower=low, row_upper=high)
