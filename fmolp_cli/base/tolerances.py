"""The numerical tolerances, and the one measure of how far a plan breaks a row or a bound.

A tolerance is relative to the size of the numbers compared, unless it says otherwise. From fine to
coarse: ROUNDING, CANCELLATION, EXACT, NOISE, ACCURATE, SAME, FEASIBLE.
"""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix

ROUNDING = 1e-14  # What a few floating-point operations lose: terms that cancel to less are 0.
CANCELLATION = 1e-12  # What a long sum or a change of units loses.
EXACT = 1e-11  # An answer this close to its optimality conditions needs no second look.
NOISE = 1e-9  # Solvers work to this, so smaller values, slacks and prices stand for 0.
ACCURATE = 1e-8  # An answer this close is accepted without asking the solver again.
SAME = 1e-7  # Two optima, or a value and its limit, that differ by less are the same.
FEASIBLE = 1e-6  # The largest violation of a feasible plan, as `violations` measures it.
GAIN = 1e-6  # The least improvement by which one plan dominates another.

ABSOLUTE_NOISE = 1e-9  # In the user's units: a row or bound that is missed by no more is kept.
INTEGRALITY = 1e-6  # Absolute: a value this close to a whole number stands for that number.
SMALLEST_COEFFICIENT = 1e-12  # Absolute: HiGHS drops smaller ones, whatever it is told.

_MOST_CANCELLED = 100  # Terms of integer variables make a row at most this many times larger.


def rounding_error(sizes: Floats, terms: Ints | int) -> Floats:
    """Bound the error of a floating-point sum of `terms` numbers whose absolute values add up to `sizes`."""
    error: Floats = np.finfo(float).eps * (terms + 16) * sizes
    return error


def snapped(x: Floats, integer: Mask) -> Floats:
    """Round the integer variables that are within `INTEGRALITY` of a whole number."""
    if not integer.any():
        return x
    return np.where(integer & (np.abs(x - np.round(x)) <= INTEGRALITY), np.round(x), x)


def violations(
    matrix: Matrix,
    low: Floats,
    high: Floats,
    x: Floats,
    integer: Mask,
    noise: Floats | float = ABSOLUTE_NOISE,
) -> Floats:
    """Measure how far `x` breaks each row of `low <= matrix x <= high`, from 0 to 1.

    The excess is divided by the row's size at this plan: |limit| + sum |a x|. So a large coefficient on a
    variable at 0 excuses nothing. Nor do the terms of integer variables, which have no error: with y = 1,
    `x + 1e9 y <= 1e9` is hardly looser than `x <= 0`, and a row of them alone must hold to rounding error.
    """
    x, count = snapped(x, integer), len(low)
    activity = matrix.times(x, count)
    excess = np.maximum(low - activity, activity - high)
    broken = ~(excess <= noise)
    if not broken.any():
        return np.zeros(count)
    matrix = matrix.entries(broken[matrix.row] & (x != 0)[matrix.column])
    limit = np.where(broken, np.where(activity < low, low, high), 0.0)
    sizes = np.abs(limit) + matrix.sizes(x, count)
    broken &= ~(excess < rounding_error(sizes, np.bincount(matrix.row, minlength=count)))
    whole, continuous = np.where(integer, x, 0.0), np.where(integer, 0.0, x)
    inexact = np.abs(limit - matrix.times(whole, count)) + matrix.sizes(continuous, count)
    return _shares(excess, np.minimum(sizes, _MOST_CANCELLED * inexact), broken)


def bound_violations(lower: Floats | float, upper: Floats | float, x: Floats, integer: Mask) -> Floats:
    """Measure how far `x` breaks each bound, as `violations` would for a row of that one variable."""
    x = snapped(x, integer)
    if ((lower <= x) & (x <= upper)).all():
        return np.zeros(len(x))
    excess = np.maximum(lower - x, x - upper)
    sizes = np.abs(x) + np.abs(np.where(x < lower, lower, upper))
    sizes = np.where(integer, np.minimum(sizes, _MOST_CANCELLED * excess), sizes)
    return _shares(excess, sizes, ~(excess <= ABSOLUTE_NOISE))


def _shares(excess: Floats, sizes: Floats, broken: Mask) -> Floats:
    """Divide where a limit is broken. An undefined value breaks it in full."""
    shares = np.zeros(len(excess))
    with np.errstate(divide="ignore", invalid="ignore"):
        shares[broken] = np.fmin(excess[broken] / sizes[broken], 1.0)
    return shares
