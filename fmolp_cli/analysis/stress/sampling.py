"""Draws of fuzzy numbers, each with a density in proportion to its membership.

Draw k of a number is a hash of the seed, the number's name and k. So it does not depend on which other
numbers a plan uses, on the size of a block, or on the process that makes it.
"""

from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Floats, Ints

Streams = NDArray[np.uint64]
_STEP = np.uint64(0x9E3779B97F4A7C15)


def streams_of(seed: int, name: str, entries: Ints) -> Streams:
    digest = blake2b(f"{seed} {name}".encode(errors="surrogatepass"), digest_size=8).digest()
    return _mixed(np.frombuffer(digest, "<u8") + entries.astype(np.uint64) * _STEP)


def uniforms(streams: Streams, draws: range) -> Floats:
    """Return numbers strictly between 0 and 1: a row for each stream, and a column for each draw."""
    bits = _mixed(streams[:, None] + np.arange(draws.start, draws.stop, dtype=np.uint64) * _STEP)
    bits >>= np.uint64(12)
    shares: Floats = (bits.view(np.int64) + 0.5) * 2.0**-52
    return shares


def _mixed(state: Streams) -> Streams:
    """Scramble the bits in place, as SplitMix64 does (Steele, Lea and Flood, 2014)."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        state ^= state >> np.uint64(shift)
        state *= np.uint64(factor)
    state ^= state >> np.uint64(31)
    return state


def tied(own: Floats, common: Floats, correlation: float) -> Floats:
    """Tie uniform numbers to a common one by a Gaussian copula."""
    from scipy.special import ndtr, ndtri

    shares: Floats = ndtr(np.sqrt(correlation) * ndtri(common) + np.sqrt(1 - correlation) * ndtri(own))
    return shares


def quantiles(points: Floats, shares: Floats) -> Floats:
    """Return the value of each trapezoid below which `shares` of its area lie."""
    a, b, c, d = points.T[:, :, None]
    rising, falling = (b - a) / 2, (d - c) / 2
    whole = rising + (c - b) + falling
    area = shares * whole
    on_rise = 2 * np.sqrt(np.minimum(area, rising) * rising)
    off_fall = 2 * np.sqrt(np.minimum(whole - area, falling) * falling)
    return np.asarray(a + on_rise + np.clip(area - rising, 0, c - b) + (d - c) - off_fall)


def means_and_deviations(points: Floats) -> tuple[Floats, Floats]:
    """Return each trapezoid's mean and standard deviation."""
    _, b, c, d = (points - points[:, :1]).T
    area = d + c - b
    mean = (d * d + c * c + c * d - b * b) / (3 * area)
    square = ((d + c) * (d * d + c * c) - b**3) / (6 * area)
    return points[:, 0] + mean, np.sqrt(np.maximum(square - mean * mean, 0))
