"""Bounds that follow from rows and other bounds, as in Savelsbergh's preprocessing (1994).

Every big-M is derived or tightened from these. They are rounded outwards, so rounding cuts off no plan.
"""

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, Matrix, max_by, sum_by
from fmolp_cli.base.tolerances import ABSOLUTE_NOISE, INTEGRALITY, rounding_error

_MOST_PASSES = 200  # A bound travels along one row in each pass.
_PROGRESS = 0.05  # A bound that moves by less than this share of its variable's range is not passed on.
_HUGE = 1e20  # Solvers take this for infinity.


def activity_bounds(matrix: Matrix, rows: int, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """Return the least and the most that each row's sum can be within the bounds. They may be infinite."""
    matrix = matrix.entries(matrix.value != 0)
    negated = matrix._replace(value=-matrix.value)
    return _least(matrix, rows, lower, upper), 0.0 - _least(negated, rows, lower, upper)


def implied_bounds(
    matrix: Matrix, row_lower: Floats, row_upper: Floats, lower: Floats, upper: Floats, integer: Mask
) -> tuple[Floats, Floats]:
    """Tighten the bounds by what each row of `row_lower <= matrix x <= row_upper` leaves a variable.

    The matrix has each entry once. Where there is no plan, the result is the last pair of bounds that did
    not cross, so that what is built on them stays well-formed and a solver finds the infeasibility.
    """
    matrix, limits = as_upper_limits(matrix.entries(matrix.value != 0), row_lower, row_upper)
    awake = matrix
    for _ in range(_MOST_PASSES):
        new_lower, new_upper = _tightened(awake, limits, lower, upper)
        new_lower = np.where(integer, np.ceil(new_lower - INTEGRALITY) + 0.0, new_lower)
        new_upper = np.where(integer, np.floor(new_upper + INTEGRALITY), new_upper)
        if (new_lower > new_upper).any():
            break
        with np.errstate(invalid="ignore"):
            step = np.fmax(new_lower - lower, upper - new_upper)
        ends = np.abs(np.nan_to_num([new_lower, new_upper], posinf=0, neginf=0)).sum(axis=0)
        moved = step > _PROGRESS * np.minimum(new_upper - new_lower, ends) + ABSOLUTE_NOISE
        lower, upper = new_lower, new_upper
        if not moved.any():
            break
        touched = np.zeros(len(limits), dtype=bool)
        touched[matrix.row[moved[matrix.column]]] = True
        awake = matrix.entries(touched[matrix.row])
    return lower, upper


def dominance_bounds(
    cost: Floats,
    matrix: Matrix,
    row_lower: Floats,
    row_upper: Floats,
    lower: Floats,
    upper: Floats,
    integer: Mask,
) -> tuple[Floats, Floats]:
    """Tighten the bounds by what a plan that minimises `cost x` can need. Some optimal plan keeps them.

    No shipment has to exceed the whole demand that it serves, unless more of it is cheaper.
    """
    matrix, limits = as_upper_limits(matrix.entries(matrix.value != 0), row_lower, row_upper)
    upper = _most_needed(cost, matrix, limits, lower, upper, integer)
    mirrored = matrix._replace(value=-matrix.value)
    return 0.0 - _most_needed(-cost, mirrored, limits, -upper, -lower, integer), upper


def _most_needed(
    cost: Floats, matrix: Matrix, limits: Floats, lower: Floats, upper: Floats, integer: Mask
) -> Floats:
    """Find the value at which each variable meets every row that it helps, whatever the others do."""
    negated = matrix._replace(value=-matrix.value)
    ends, usable = _ends(negated, -limits, lower, upper)
    helping = negated.value > 0
    enough = max_by(matrix.column[helping], np.where(usable, ends, np.inf)[helping], len(cost), -np.inf)
    enough = np.maximum(np.where(integer, np.ceil(enough), enough), lower)
    return np.where((cost >= 0) & np.isfinite(enough), np.minimum(upper, enough), upper)


def as_upper_limits(matrix: Matrix, low: Floats, high: Floats) -> tuple[Matrix, Floats]:
    """Write each finite side of each row as `a x <= limit`."""
    above, below = matrix.rows(np.isfinite(high)), matrix.rows(np.isfinite(low))
    below = below._replace(value=-below.value).shifted(int(np.isfinite(high).sum()))
    return Matrix.joined([above, below]), np.concatenate([high[np.isfinite(high)], -low[np.isfinite(low)]])


def _least_terms(matrix: Matrix, lower: Floats, upper: Floats) -> tuple[Floats, Mask]:
    """Return each term's least value, or 0 where it has none, and which those are."""
    terms = matrix.value * np.where(matrix.value > 0, lower[matrix.column], upper[matrix.column])
    endless = np.isinf(terms)
    return np.where(endless, 0.0, terms), endless


def _margins(matrix: Matrix, terms: Floats, limits: Floats) -> Floats:
    """Bound the rounding error of each row's sum. Whole numbers add up without any."""
    count = len(limits)
    sizes = sum_by(matrix.row, np.abs(terms), count) + np.abs(limits)
    fractions = np.bincount(matrix.row[terms != np.round(terms)], minlength=count)
    exact = (fractions == 0) & (limits == np.round(limits)) & (sizes < 2**53)
    return np.where(exact, 0.0, rounding_error(sizes, np.bincount(matrix.row, minlength=count)))


def _least(matrix: Matrix, rows: int, lower: Floats, upper: Floats) -> Floats:
    terms, endless = _least_terms(matrix, lower, upper)
    least = sum_by(matrix.row, terms, rows) - _margins(matrix, terms, np.zeros(rows))
    least[matrix.row[endless]] = -np.inf
    return least


def _ends(matrix: Matrix, limits: Floats, lower: Floats, upper: Floats) -> tuple[Floats, Mask]:
    """Solve each row for each of its variables, with all other terms at their least. Mark what is finite."""
    row, _, value = matrix
    terms, endless = _least_terms(matrix, lower, upper)
    room = limits - sum_by(row, terms, len(limits)) + _margins(matrix, terms, limits)
    ends = (room[row] + terms) / value
    ends = np.where(ends == np.round(ends), ends + 0.0, np.nextafter(ends, np.copysign(np.inf, value)))
    return ends, (np.bincount(row[endless], minlength=len(limits))[row] == endless) & (np.abs(ends) < _HUGE)


def _tightened(matrix: Matrix, limits: Floats, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    (_, column, value), (ends, usable) = matrix, _ends(matrix, limits, lower, upper)
    lower, upper = lower.astype(float), upper.astype(float)
    np.minimum.at(upper, column[usable & (value > 0)], ends[usable & (value > 0)])
    np.maximum.at(lower, column[usable & (value < 0)], ends[usable & (value < 0)])
    return lower, upper
