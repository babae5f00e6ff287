"""The steps in which objectives over whole numbers move, so that "better" can be written as a row."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, max_by
from fmolp_cli.base.common_divisor import common_divisor
from fmolp_cli.base.tolerances import GAIN, SAME
from fmolp_cli.model.model import Model
from fmolp_cli.model.rewriting.maxima import MaximumColumns


class Lattice(NamedTuple):
    """Two values of an objective differ by a multiple of its step, where `proven` is true.

    Elsewhere the step is a resolution, below which two values count as the same.
    """

    steps: Floats
    proven: Mask

    def levels(self, losses: Floats) -> Floats:
        """Count the losses in steps."""
        levels = losses / self.steps
        return np.where(self.proven, np.round(levels), levels)


def lattice_of(model: Model, numbers: Iterable[int]) -> Lattice | None:
    """Return the steps of these objectives, or None if one of them depends on a continuous variable."""
    (of_column, sizes), steps, proven = _column_steps(model), [], []
    for costs in (model.costs[number] for number in numbers):
        moves = np.abs(costs[costs != 0]) * of_column[costs != 0]
        if np.isinf(moves).any():
            return None
        step, largest = common_divisor(moves), np.abs(costs * sizes).max(initial=0)
        # Only a row of integer columns holds exactly. One with a helper holds to the solver's tolerance.
        has_helpers = costs[len(model.columns.variable) :].any()
        proven.append(step >= (SAME * largest if has_helpers else 0))
        steps.append((step or 1.0) if proven[-1] else GAIN * largest)
    return Lattice(np.array(steps), np.array(proven))


def _column_steps(model: Model) -> tuple[Floats, Floats]:
    """Return a number of which each column is a multiple, and the most that one variable's step moves it.

    The first is inf for a continuous column, and NaN where none is known.
    """
    lower, upper, integer = model.columns[:3]
    steps = np.where(integer, 1.0, np.where(lower == upper, np.abs(lower), np.inf))
    sizes = np.ones(len(steps))
    for maxima in model.columns.helpers if integer.any() else ():
        if isinstance(maxima, MaximumColumns):  # A maximum equals one of its arguments.
            row, column, value = maxima.matrix
            moves = np.append(value * steps[column], maxima.constants)
            helper = np.append(maxima.group[row], maxima.group)
            of_each = np.split(moves[np.argsort(helper)], np.cumsum(np.bincount(helper))[:-1])
            steps[maxima.columns] = [
                np.inf if np.isinf(own).any() else common_divisor(own) for own in of_each
            ]
            sizes[maxima.columns] = max_by(maxima.group[row], np.abs(value * sizes[column]), len(of_each))
    return steps, sizes
