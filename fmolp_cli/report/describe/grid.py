"""A grid of two parameters as a matrix, which shows its shape where a list of points cannot."""

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.report.columns import Numbers, Use
from fmolp_cli.report.describe.excerpts import MOST_ROWS, evenly
from fmolp_cli.report.document import Table
from fmolp_cli.report.side_by_side import as_matrix, measures
from fmolp_cli.results.sweep import Sweep

MOST_ACROSS = 11


def matrix_table(sweep: Sweep) -> Table | None:
    """Of the first measure."""
    if len(sweep.parameters) != 2 or not (found := measures(sweep)):
        return None
    name, values, reading = found[0]
    down, across, cells = as_matrix(np.array([point.at for point in sweep.points]), values)
    rows, places = evenly(np.arange(len(down)), MOST_ROWS + 1), evenly(np.arange(len(across)), MOST_ACROSS)
    shown = cells[np.ix_(rows, places)]
    columns = [
        Numbers(text.number(value), column, lambda cell: reading(cell) or "-")
        for value, column in zip(across[places], shown.T, strict=True)
    ]
    notes = {
        "A dash is a point with no plan.": np.isnan(shown).any(),
        f"These are {text.share(shown.size, cells.size, 'point')}.": shown.size < cells.size,
    }
    return Table(
        "matrix",
        f"Grid of {name}: {sweep.parameters[0]} down, {sweep.parameters[1]} across",
        [Numbers("", down[rows]), *columns],
        Use.READING,
        note=" ".join(note for note, applies in notes.items() if applies),
    )
