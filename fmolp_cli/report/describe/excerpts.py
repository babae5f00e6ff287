"""Choosing the rows and columns of a long table that a short report shows."""

from collections.abc import Sequence

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints, Mask
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Text, Use
from fmolp_cli.report.document import Excerpt, Table

FEW_ROWS = 12  # so few are all shown, whether they matter or not
MOST_ROWS = 20
MOST_COLUMNS = 6  # of those named after objectives, goals or variables


def left_out(*counts: tuple[int, str]) -> str:
    parts = [f"{count:,} {what}" for count, what in counts if count]
    return f"Not shown: {listing(parts)}" if parts else ""


def reminder(rest: str) -> Table:
    """Return a table without rows, by which only a short report says what it leaves out."""
    return Table("others", "", [Text("", [""])], Use.GLANCE, Excerpt(NO_INTS, rest), plain_to_see=True)


def what_matters(
    matters: Mask, dull: str, rank: Floats | Ints | None = None, more: str = "more"
) -> Excerpt | None:
    """Pick the rows that matter, in their own order; of too many, those of the lowest `rank`."""
    if len(matters) <= FEW_ROWS:
        return None
    rows = np.flatnonzero(matters)
    first = rows if rank is None else rows[np.argsort(rank[rows], kind="stable")]
    shown = np.sort(first[:MOST_ROWS])
    return Excerpt(shown, left_out((len(rows) - len(shown), more), (len(matters) - len(rows), dull)))


def leading(length: int) -> Excerpt | None:
    return what_matters(np.ones(length, dtype=bool), "")


def spread_out(length: int, marked: Sequence[int] | Ints = ()) -> Excerpt | None:
    """Pick the `marked` rows of a long series, and others evenly spaced from the first to the last."""
    if length <= 2 * MOST_ROWS + 1:
        return None
    marks = np.asarray(marked, dtype=np.intp)
    rows = np.union1d(evenly(np.arange(length), MOST_ROWS + 1), evenly(marks, MOST_ROWS))
    return Excerpt(rows, left_out((length - len(rows), "points between these")))


def evenly(rows: Ints, most: int) -> Ints:
    return rows[np.linspace(0, len(rows) - 1, min(most, len(rows))).round().astype(np.intp)]
