"""Which data explain most of a value's variance, found by moving each number by its standard deviation."""

import numpy as np

from fmolp_cli.analysis.stress.sampling import means_and_deviations
from fmolp_cli.analysis.stress.tally import Drawing
from fmolp_cli.base.arrays import Floats, Ints, sum_by
from fmolp_cli.results.stress import Driver

MOST_DRIVERS = 5
_LEAST_SHARE = 1e-3
_MOST_WORK = 2e8  # numbers computed


def find_drivers(drawing: Drawing, rows: Ints) -> list[tuple[Driver, ...]] | None:
    """Return the drivers of each objective and then of the given rows, or None if that is too slow."""
    numbers, held = drawing.numbers, drawing.held
    if 2 * len(numbers) * max(held.width, len(numbers)) > _MOST_WORK:
        return None
    means, deviations = means_and_deviations(numbers.points)
    nearer = held.outcomes(numbers.reading(means[:, None]), 1).misses[rows, :, 0].argmax(axis=1)
    swings = [np.zeros((len(drawing.objectives) + len(rows), 0))]
    for start in range(0, len(numbers), drawing.block):
        moved, ends = np.arange(start, min(start + drawing.block, len(numbers))), []
        for sign in (-1, 1):
            values = means[:, None].repeat(len(moved), axis=1)
            values[moved, moved - start] += sign * deviations[moved]
            found = held.outcomes(numbers.reading(values), len(moved))
            ends.append(np.vstack([found.objectives, np.nan_to_num(found.misses[rows, nearer], neginf=0)]))
        swings.append((ends[1] - ends[0]) / 2)
    return [
        _largest(drawing, _variances(swing, numbers.table, drawing.correlation))
        for swing in np.hstack(swings)
    ]


def _variances(swing: Floats, table: Ints, correlation: float) -> Floats:
    """Return each number's covariance with the value. These add up to the value's variance."""
    tied = table >= 0
    together = sum_by(table[tied], swing[tied], int(table.max(initial=0)) + 1)[table]
    return swing * np.where(tied, (1 - correlation) * swing + correlation * together, swing)


def _largest(drawing: Drawing, variances: Floats) -> tuple[Driver, ...]:
    if not variances.sum() > 0:
        return ()
    shares = variances / variances.sum()
    chosen = np.argsort(-shares, kind="stable")[:MOST_DRIVERS].tolist()
    return tuple(
        Driver(drawing.numbers.name(n), float(shares[n])) for n in chosen if shares[n] >= _LEAST_SHARE
    )
