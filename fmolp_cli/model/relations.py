"""Constraints as linear relations. A ratio `a / b <= r` becomes `a <= r b`, with a relation for each end."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Ints, Mask, runs
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language.linear import Terms
from fmolp_cli.problem.constraints import Constraints


class Relations(NamedTuple):
    """Rows of the constraints' table that each read `low <= left + offset - right <= high`."""

    table: NDArray[np.void]
    left: Terms
    right: Terms
    constraint: Ints

    @property
    def has_fuzzy_data(self) -> Mask:
        fuzzy = np.any([numbers.is_fuzzy(self.table[part]) for part in ("low", "high", "offset")], axis=0)
        for row, _, points in (self.left, self.right):
            if points.shape[1] > 1:
                fuzzy[row[numbers.is_fuzzy(points)]] = True
        return np.asarray(fuzzy)


def linear_relations(constraints: Constraints) -> Relations:
    rows = constraints.rows
    if not rows["is_ratio"].any():
        return Relations(rows, constraints.left, constraints.right, np.arange(len(rows)))
    is_range = np.isfinite(rows["low"][:, 0]) & np.isfinite(rows["high"][:, 0]) & ~rows["equality"]
    counts = np.where(rows["is_ratio"] & is_range, 2, 1)
    constraint, nth = runs(np.zeros_like(counts), counts)
    table = rows[constraint]
    table["high"][(counts[constraint] == 2) & (nth == 0)], table["low"][nth == 1] = np.inf, -np.inf
    limit = np.where(np.isfinite(table["low"]), table["low"], np.nan_to_num(table["high"], posinf=0))
    for end in ("low", "high"):
        scaled = table["is_ratio"] & np.isfinite(table[end][:, 0])
        table[end][scaled] = numbers.product(limit[scaled], table["denominator_offset"][scaled])
    below = in_each_row(constraints.denominator, counts)
    below = below._replace(points=numbers.product(below.points, limit[below.row]))
    right = Terms.joined([in_each_row(constraints.right, counts), below])
    return Relations(table, in_each_row(constraints.left, counts), right, constraint)


def in_each_row(terms: Terms, counts: Ints) -> Terms:
    """Repeat the terms of row i in each of the `counts[i]` rows that take its place."""
    if counts.max(initial=1) == 1:
        return terms
    term, row = runs((np.cumsum(counts) - counts)[terms.row], counts[terms.row])
    return Terms(row, terms.variable[term], terms.points[term])
