"""Arithmetic on arrays of trapezoids.

The last axis holds the four ascending points, or a single one where every number is crisp.
"""

from collections.abc import Callable, Sequence

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask

Trapezoid = tuple[float, float, float, float]


def from_points(points: Sequence[float]) -> Trapezoid:
    """Read `(a, b, c)` or `(a, b, c, d)`."""
    return points[0], points[1], points[-2], points[-1]


def from_spreads(parts: Sequence[float]) -> Trapezoid:
    """Read `(core, left, right)` or `(core start, core end, left, right)`."""
    return parts[0] - parts[-2], parts[0], parts[-3], parts[-3] + parts[-1]


def widened(points: Floats, width: int = 4) -> Floats:
    return np.broadcast_to(points, (*points.shape[:-1], width))


def joined(parts: Sequence[Floats]) -> Floats:
    if len(parts) == 1:
        return parts[0]
    width = max((part.shape[-1] for part in parts), default=1)
    return np.concatenate([np.zeros((0, width)), *(widened(part, width) for part in parts)])


def is_fuzzy(points: Floats) -> Mask:
    fuzzy: Mask = points[..., 0] != points[..., -1]
    return fuzzy


def negated(points: Floats) -> Floats:
    return -points[..., ::-1]


def product(left: Floats, right: Floats) -> Floats:
    """Multiply as intervals, on the support and on the core."""
    if left.shape[-1] == 1 or right.shape[-1] == 1:
        straight = left * right
        negative = (left if left.shape[-1] == 1 else right) < 0
        reverse = straight.shape[-1] > 1 and negative.any()
        return np.where(negative, straight[..., ::-1], straight) if reverse else straight
    return extended(np.multiply, left, right)


def extended(function: Callable[[Floats, Floats], Floats], left: Floats, right: Floats) -> Floats:
    """Apply a function that is monotone in each argument to the support and to the core (Zadeh)."""
    straight = function(left, right)
    if straight.shape[-1] == 1:
        return straight
    crossed = function(left, right[..., ::-1])
    corners = np.stack([straight, straight[..., ::-1], crossed, crossed[..., ::-1]])
    return np.concatenate([corners.min(axis=0)[..., :2], corners.max(axis=0)[..., 2:]], axis=-1)


def quotient(dividend: Floats, divisor: Floats) -> Floats:
    """Divide by numbers whose support does not hold 0, directly if crisp so that 7/3 has every digit."""
    if divisor.shape[-1] == 1:
        return product(dividend, np.sign(divisor)) / np.abs(divisor)
    return product(dividend, 1 / divisor[..., ::-1])
