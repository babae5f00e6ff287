"""One number of decimals for a whole column or matrix."""

import math
from collections.abc import Callable

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats

MOST_DECIMALS = 6
MOST_EXTRA_DECIMALS = 2  # that the largest value may gain for the sake of the smallest


def decimals_for(values: Floats, digits: int = text.DIGITS) -> int | None:
    """Return the decimals that give the largest value `digits` digits, and the smallest half as many.

    Decimals that are 0 in every value are dropped. None means that the sizes lie too far apart.
    """
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    if not len(sizes):
        return 0
    largest, smallest = (math.floor(math.log10(size)) + 1 for size in (sizes.max(), sizes.min()))
    for_largest = max(digits - largest, 0)
    most = max(for_largest, digits // 2 - smallest)
    if largest > 15 or most > 15:
        return None
    rounded = sizes.round(most)
    decimals = next(fewer for fewer in range(most + 1) if (rounded.round(fewer) == rounded).all())
    return decimals if decimals <= min(for_largest + MOST_EXTRA_DECIMALS, MOST_DECIMALS) else None


def same_decimals(values: Floats, digits: int = text.DIGITS) -> Callable[[float], str]:
    """Return the way to write each of `values`: grouped, and with the same decimals where they can be."""
    if (decimals := decimals_for(values, digits)) is None:
        return text.grouped
    return lambda value: f"{value:,.{decimals}f}" if value and math.isfinite(value) else text.number(value)
