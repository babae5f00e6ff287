"""The facets and vertices of a set of points together with all that their convex hull dominates.

Its facets are the vertices of the dual polytope {(w, b): w >= 0, sum w = 1, b <= w y for each point y},
which Qhull enumerates. The points must be scaled to lie between 0 and 1.
"""

import numpy as np
from scipy.spatial import HalfspaceIntersection, KDTree, QhullError

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.tolerances import EXACT, NOISE
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Stopped

# Qhull merges what is coplanar to rounding error, or else to a solver's noise. Last, it joggles the input.
_QHULL_OPTIONS = ("Qx", f"Qx Q12 C-{EXACT}", "QJ")
_FLOOR = -1.0  # It lies below every b, and closes the polytope.


def facet_weights(points: Floats) -> Floats:
    """Return a row for each facet: its inward normal, which adds up to 1."""
    count, free = len(points), points.shape[1] - 1  # The last weight is 1 minus the others.
    halfspaces = np.vstack(  # Each row (a, c) stands for a (w, b) + c <= 0.
        [
            np.column_stack([points[:, -1:] - points[:, :-1], np.ones(count), -points[:, -1]]),
            np.column_stack([-np.eye(free), np.zeros((free, 2))]),
            [*np.ones(free), 0, -1],
            [*np.zeros(free), -1, _FLOOR],
        ]
    )
    corners = _intersections(halfspaces, np.append(np.full(free, 1 / (free + 1)), _FLOOR / 2))
    weights = corners[corners[:, -1] > _FLOOR / 2, :-1]
    weights = np.column_stack([weights, 1 - weights.sum(axis=1)])
    weights[weights < EXACT] = 0
    _, distinct = np.unique(np.round(weights / EXACT), axis=0, return_index=True)
    return weights[distinct]


def among(weights: Floats, others: Floats) -> Mask:
    """Mark the rows of `weights` that are rows of `others`, up to noise."""
    found: Mask = KDTree(others).query(weights, p=np.inf, distance_upper_bound=NOISE)[0] < np.inf
    return found


def are_vertices(points: Floats, weights: Floats) -> Mask:
    """Mark the points that alone minimise the mean normal of the facets that they lie on."""
    levels = np.array([(points @ normal).min() for normal in weights])
    kept = np.ones(len(points), dtype=bool)
    for number in reversed(range(len(points))):
        kept[number] = False
        if (on := weights @ points[number] <= levels + NOISE).any():
            kept[number] = ((points[kept] - points[number]) @ weights[on].mean(axis=0) > EXACT).all()
    return kept


def _intersections(halfspaces: Floats, inside: Floats) -> Floats:
    for options in _QHULL_OPTIONS:
        try:
            return np.asarray(HalfspaceIntersection(halfspaces, inside, qhull_options=options).intersections)
        except QhullError:
            continue
    raise Stopped(Status.ERROR, "the front's facets cannot be told apart: `front --points` samples it")
