"""Telling a solver's rounding error from a value that is truly small."""

import numpy as np
from numpy.typing import ArrayLike

from fmolp_cli.base.arrays import Floats


def denoised(values: Floats) -> Floats:
    """Return 0 for what is negligible beside the largest value. Nothing above 1e-9 is ever hidden."""
    sizes = np.abs(values)
    largest = sizes.max(initial=0.0, where=np.isfinite(sizes))
    return np.where(sizes < min(max(1e-10 * largest, 1e-12), 1e-9), 0.0, values)


def difference(new: ArrayLike, old: ArrayLike) -> Floats:
    """Return `new - old`, and 0 where they agree to nine digits. None gives NaN."""
    after, before = np.asarray(new, dtype=float), np.asarray(old, dtype=float)
    return np.where(np.isclose(after, before, rtol=1e-9, atol=1e-12), 0.0, after - before)
