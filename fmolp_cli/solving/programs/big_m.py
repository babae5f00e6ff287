"""Finding and tightening big-M coefficients.

A solver takes y = 1e-10 for 0, so `x <= 1e10 y` lets x = 1 through a closed site. Its presolve and its
cuts err on such rows too, and then lose the optimum without a sign. So no solver is shown a big-M that is
larger than some optimal plan needs.
"""

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, Matrix, max_by, sum_by
from fmolp_cli.base.bounds import activity_bounds, dominance_bounds, implied_bounds
from fmolp_cli.base.tolerances import FEASIBLE, SAME
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.programs.presolve import remainder

LOOSE = 1e4  # A coefficient this many times its row's smallest amount is worth tightening.
UNSAFE = 1e6  # From this many times on, solvers go wrong.
_ROUNDS = 6
_PROBED_ENTRIES = 2_000_000  # Each probe passes over the whole matrix.
_MARGIN = 1 + 2**-7  # A big-M that is only just enough would leave slivers, which solvers handle badly.


def smallest_amounts(program: Program) -> Floats:
    """Estimate the least change of each row's sum that matters.

    That is the least of its continuous terms, each at the smallest value that a limit suggests for its
    variable. In a row without any, it is the least coefficient.
    """
    _, lower, upper, integer, matrix, low, high = program
    flows = matrix.entries(~integer[matrix.column])
    row, column, value = flows.row, flows.column, np.abs(flows.value)
    amounts = _nearer_to_zero(lower, upper)
    np.minimum.at(amounts, column, _nearer_to_zero(low, high)[row] / value)
    for _ in range(_ROUNDS):  # A stock that no limit speaks of is as small as the flows that it balances.
        if not (unknown := np.isinf(amounts[column])).any():
            break
        of_rows = _least_by(flows, value * amounts[column], len(low))
        np.minimum.at(amounts, column[unknown], (of_rows[row] / value)[unknown])
    least = _least_by(flows, value * np.where(np.isinf(amounts), 1.0, amounts)[column], len(low))
    return np.where(np.isinf(least), _least_by(matrix, np.abs(matrix.value), len(low)), least)


def _nearer_to_zero(low: Floats, high: Floats) -> Floats:
    """Return the smaller size of two limits. One that is 0, or only slack for rounding, suggests nothing."""
    sizes = np.abs([low, high])
    nearer: Floats = np.where(sizes < SAME, np.inf, sizes).min(axis=0)
    return nearer


def _least_by(matrix: Matrix, values: Floats, rows: int) -> Floats:
    return -max_by(matrix.row, -values, rows, -np.inf)


def rows_beyond(program: Program, most: Floats) -> Mask:
    """Mark the rows in which an integer variable has a coefficient of `most` or more."""
    row, column, value = program.matrix
    return np.bincount(row[program.integer[column] & (np.abs(value) >= most[row])], minlength=len(most)) > 0


def optimum_bounds(program: Program, known: Floats | None) -> tuple[Floats, Floats]:
    """Return bounds that some optimal plan keeps. No plan dearer than the `known` one needs to."""
    cost, lower, upper, integer, matrix, low, high = program
    if known is not None:
        matrix = Matrix.joined([matrix, Matrix.from_dense(cost[None]).shifted(len(low))])
        cutoff = cost @ known + FEASIBLE * (np.abs(cost) @ np.abs(known))
        low, high = np.append(low, -np.inf), np.append(high, cutoff)
    for _ in range(_ROUNDS):
        implied = implied_bounds(matrix, low, high, lower, upper, integer)
        lower, upper = dominance_bounds(cost, matrix, low, high, *implied, integer)
        if np.array_equal((lower, upper), implied):
            break
    return lower, upper


def tightened(program: Program, amounts: Floats, lower: Floats, upper: Floats) -> Program:
    """Shrink each loose big-M to what switches its row off within these bounds.

    Where its variable is at the end that strains the row most, the row stays as it is, and elsewhere it
    only gets tighter. So the program gains no plan, and loses none that keeps the bounds.
    """
    integer, matrix, low, high = program[3:]
    row, column, value = matrix
    least, most = activity_bounds(matrix, len(low), lower, upper)
    upward = np.isinf(low)
    excess = np.where(upward, most, -least) - np.where(upward, high, -low)
    needed = np.where(upward | np.isinf(high), np.maximum(excess * _MARGIN, amounts), np.inf)
    loose = np.flatnonzero(integer[column] & (np.abs(value) >= np.maximum(2 * needed, LOOSE * amounts)[row]))
    row, column, old = matrix.entries(loose)
    new = np.copysign(needed[row], old)
    strained = np.where((old > 0) == upward[row], upper[column], lower[column])
    taken, sizes = sum_by(row, old * strained, len(low)), sum_by(row, np.abs(old * strained), len(low))
    low, high = (remainder(end, taken, sizes) + sum_by(row, new * strained, len(low)) for end in (low, high))
    value = value.copy()
    value[loose] = new
    lower, upper = np.where(integer, lower, program.lower), np.where(integer, upper, program.upper)
    return Program(program.cost, lower, upper, integer, matrix._replace(value=value), low, high)


def with_switch_rows(program: Program, unsafe: Mask, lower: Floats, upper: Floats) -> Program:
    """Add `x <= most * y` for each small flow x that the variable y of an unsafe row switches off.

    One big-M must cover the largest flow behind it, and so lets the smallest leak. The flows are found by
    probing: fix y at one end, and see which bounds follow.
    """
    integer, matrix, low, high = program[3:]
    switching = matrix.entries(unsafe[matrix.row] & integer[matrix.column])
    big = max_by(switching.column, np.abs(switching.value), len(integer))
    parts, limits = [matrix], [high]
    for switch in np.flatnonzero(big * (lower < upper))[: _PROBED_ENTRIES // len(matrix.row)]:
        small = np.flatnonzero(upper - lower < big[switch] / 10)
        for end, away in (lower[switch], 1), (upper[switch], -1):
            if np.isinf(end):
                continue
            fixed = np.array([lower, upper])
            fixed[:, switch] = end
            left = implied_bounds(matrix, low, high, fixed[0], fixed[1], integer)[1]
            flows = small[((left - lower)[small] < (upper - lower)[small] / 100) & (small != switch)]
            rates = -away * (upper[flows] - left[flows]) * _MARGIN
            rows = sum(map(len, limits)) + np.arange(len(flows))
            parts += [
                Matrix(rows, flows, np.ones(len(rows))),
                Matrix(rows, np.full(len(rows), switch), rates),
            ]
            limits.append(left[flows] + rates * end)
    high = np.concatenate(limits)
    low = np.append(low, np.full(len(high) - len(low), -np.inf))
    return program._replace(matrix=Matrix.joined(parts), row_lower=low, row_upper=high)
