"""Arithmetic on arrays of trapezoids.

The last axis holds the four ascending points, or a single one where every number is crisp.
"""

from collections.abc import Sequence

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask

Trapezoid = tuple[float, float, float, float]


def from_points(points: Sequence[float]) -> Trapezoid:
    """`(a, b, c)` or `(a, b, c, d)`."""
    return points[0], points[1], points[-2], points[-1]


def from_spreads(parts: Sequence[float]) -> Trapezoid:
    """`(core, left, right)` or `(core start, core end, left, right)`."""
    return parts[0] - parts[-2], parts[0], parts[-3], parts[-3] + parts[-1]


def widened(points: Floats) -> Floats:
    return np.broadcast_to(points, (*points.shape[:-1], 4))


def joined(parts: Sequence[Floats]) -> Floats:
    if len(parts) == 1:
        return parts[0]
    crisp = all(part.shape[-1] == 1 for part in parts)
    return np.concatenate([np.zeros((0, 1)), *parts] if crisp else [widened(part) for part in parts])


def is_fuzzy(points: Floats) -> Mask:
    fuzzy: Mask = points[..., 0] != points[..., -1]
    return fuzzy


def negated(points: Floats) -> Floats:
    return -points[..., ::-1]


def product(left: Floats, right: Floats) -> Floats:
    """Interval multiplication, on the support and on the core."""
    straight = left * right
    if left.shape[-1] == 1 or right.shape[-1] == 1:
        negative = (left if left.shape[-1] == 1 else right) < 0
        reverse = straight.shape[-1] > 1 and negative.any()
        return np.where(negative, straight[..., ::-1], straight) if reverse else straight
    crossed = left * right[..., ::-1]
    corners = np.stack([straight, straight[..., ::-1], crossed, crossed[..., ::-1]])
    return np.concatenate([corners.min(axis=0)[..., :2], corners.max(axis=0)[..., 2:]], axis=-1)


def quotient(dividend: Floats, divisor: Floats) -> Floats:
    """By numbers whose support does not hold 0. A crisp divisor divides, so that 7/3 has every digit."""
    if divisor.shape[-1] == 1:
        return product(dividend, np.sign(divisor)) / np.abs(divisor)
    return product(dividend, 1 / divisor[..., ::-1])
