"""A plan's constraints with their two sides as the user wrote them."""

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.report.columns import Column, Field
from fmolp_cli.report.columns.decimals import same_decimals
from fmolp_cli.report.noise import denoised
from fmolp_cli.results.plan import ConstraintValues

RELATIONS = AT_MOST, AT_LEAST, EQUAL, BETWEEN = "at most", "at least", "equal to", "between"


def relations(rows: ConstraintValues) -> list[str]:
    kind = np.select([rows.low == -np.inf, rows.high == np.inf, rows.low == rows.high], [0, 1, 2], 3)
    return [RELATIONS[at] for at in kind.tolist()]


def row_values(rows: ConstraintValues) -> Floats:
    """Return the rows' values. A row that binds at 0 is 0, however large the terms that cancel in it."""
    nearer = np.where(rows.value < (rows.low / 2 + rows.high / 2), rows.low, rows.high)
    return np.where((rows.slack == 0) & (nearer == 0), 0.0, rows.value)


class Limits:
    """Each row holds where `low <= left <= high`: its ends are moved to the right side as written."""

    def __init__(self, rows: ConstraintValues) -> None:
        self.rows = rows
        self.ranged = np.isfinite(rows.low) & np.isfinite(rows.high) & (rows.low != rows.high)
        left, right = rows.left, rows.right
        self.right = denoised(np.where(self.ranged, np.nan, right))
        binds = (rows.slack == 0) & (np.abs(left - self.right) <= NOISE * (1 + np.abs(self.right)))
        self.left = denoised(np.where(binds, self.right, left))
        self.low, self.high = (
            np.where(np.isinf(end) | self.ranged, end, self.right) for end in (rows.low, rows.high)
        )
        self.hard = np.isnan(rows.degree)
        self.identity = self.hard & (rows.low == rows.high) & (rows.slack == 0)
        # A closed site's `0 of 0` holds nothing back.
        self.binding = self.hard & ~self.identity & (rows.slack == 0) & (self.left != 0)


class WrittenSides(Column):
    """Some constraints as `30 of 50`, `7 ≥ 7` or `2 ≤ 3 ≤ 3`."""

    numeric = True

    def __init__(self, heading: str, limits: Limits, numbers: Ints, digits: int = text.DIGITS) -> None:
        super().__init__(heading, len(numbers))
        self.digits = digits
        self.sides = np.column_stack([limits.low, limits.left, limits.high])[numbers]

    def texts(self, rows: Ints) -> list[str]:
        write = same_decimals(self.sides[rows, 1], self.digits)
        limit = same_decimals(self.sides[rows][:, [0, 2]], self.digits)
        texts = []
        for low, left, high in self.sides[rows].tolist():
            if low == high:
                texts.append(f"{write(left)} = {limit(high)}")
            elif high == np.inf and low > -np.inf:
                texts.append(f"{write(left)} ≥ {limit(low)}")
            elif low == -np.inf:
                texts.append(f"{write(left)} {'of' if min(left, high) >= 0 else '≤'} {limit(high)}")
            else:
                texts.append(f"{limit(low)} ≤ {write(left)} ≤ {limit(high)}")
        return texts

    def fields(self) -> list[Field]:
        return [(self.field, self.texts(np.arange(self.length)))]
