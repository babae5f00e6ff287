"""Comparing points of objective space, where less is better."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.fronts.objective_space import Point, losses_of


def no_larger(ours: Floats, theirs: Floats) -> Mask:
    """Return the matrix whose entry i, j says whether ours[i] <= theirs[j] in every objective."""
    holds = np.ones((len(ours), len(theirs)), dtype=bool)
    for own, other in zip(ours.T, theirs.T, strict=True):
        holds &= own[:, None] <= other
    return holds


def non_dominated(points: list[Point], noise: Floats) -> list[Point]:
    """Return the points that no other dominates or repeats, in ascending order."""
    losses, kept = losses_of(points), np.ones(len(points), dtype=bool)
    for number in reversed(range(len(points))):
        kept[number] = False
        kept[number] = not (no_larger(losses, losses[number, None] + noise)[:, 0] & kept).any()
    return sorted((points[number] for number in np.flatnonzero(kept)), key=lambda point: tuple(point.losses))
