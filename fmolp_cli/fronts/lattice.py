"""The steps in which objectives over whole numbers move, so that "better" can be written as a row."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix
from fmolp_cli.base.tolerances import GAIN, ROUNDING
from fmolp_cli.model.blocks import BlockKind
from fmolp_cli.model.model import Model

_FINEST_STEP = 1e-11  # It is a share of the largest coefficient: a cent in a billion.
_LARGEST_DENOMINATOR = 10**6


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
    of_column, steps, proven = _column_steps(model), [], []
    for costs in (model.costs[number] for number in numbers):
        moves = np.abs(costs[costs != 0]) * of_column[costs != 0]
        if np.isinf(moves).any():
            return None
        step = common_divisor(moves)
        proven.append(not math.isnan(step))
        steps.append((step or 1.0) if proven[-1] else GAIN * np.abs(costs).max())
    return Lattice(np.array(steps), np.array(proven))


def common_divisor(numbers: Floats) -> float:
    """Return the greatest common divisor of decimals or fractions, or NaN if they have too many digits."""
    values = np.unique(np.abs(numbers[numbers != 0])).tolist()
    if not values or math.isnan(values[-1]):
        return math.nan if values else 0.0
    unit = min(1.0, 10.0 ** math.floor(math.log10(values[0])))
    step = Fraction(0)
    for value in values:
        exact = Fraction(value / unit).limit_denominator(_LARGEST_DENOMINATOR)
        step = Fraction(
            math.gcd(step.numerator, exact.numerator), math.lcm(step.denominator, exact.denominator)
        )
        if abs(exact * unit - value) > ROUNDING * value or step * unit < _FINEST_STEP * values[-1]:
            return math.nan
    return float(step) * unit


def _column_steps(model: Model) -> Floats:
    """Return a number of which each column is a multiple: inf if it is continuous, NaN if none is known.

    A helper's true value rests on one of its bounds, or makes one of the rows that define it tight.
    """
    lower, upper, integer = model.columns[:3]
    steps = np.where(integer, 1.0, np.inf)
    fixed = ~integer & (lower == upper)
    steps[fixed] = np.abs(lower[fixed])
    is_helper = ~integer & ~fixed & (np.arange(len(lower)) >= len(model.columns.variable))
    if not (is_helper.any() and integer.any()):
        return steps
    steps[is_helper] = 0.0  # Inner helpers come first, so a later one adds nothing to an earlier one's step.
    matrix, limits = _definitions(model)
    in_row, in_column = _grouped(matrix.row, len(limits)), _grouped(matrix.column, len(lower))
    for helper in np.flatnonzero(is_helper):
        parts = [_finite(np.array([lower[helper], upper[helper]]))]
        for entry in in_column[helper]:
            terms = matrix.entries(in_row[matrix.row[entry]])
            moves = np.append(terms.value * steps[terms.column], _finite(limits[matrix.row[entry]]))
            parts.append(moves / matrix.value[entry])
        moves = np.concatenate(parts)
        steps[helper] = np.inf if np.isinf(moves).any() else common_divisor(moves)
    return steps


def _definitions(model: Model) -> tuple[Matrix, Floats]:
    """Return the rows that define helpers, and the two limits of each."""
    matrices, limits = [], np.zeros((0, 2))
    for block, matrix, low, high in model.auxiliary_rows:
        if block.kind is BlockKind.DEFINITION:
            matrices.append(matrix.shifted(len(limits)))
            limits = np.vstack([limits, np.column_stack([low, high])])
    return Matrix.joined(matrices).collected(), limits


def _grouped(group: Ints, groups: int) -> list[Ints]:
    """Return the positions of each group's members."""
    return np.split(np.argsort(group), np.cumsum(np.bincount(group, minlength=groups))[:-1])


def _finite(values: Floats) -> Floats:
    return values[np.isfinite(values)]
