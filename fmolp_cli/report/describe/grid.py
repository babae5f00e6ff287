"""A grid of two parameters as a matrix, which shows its shape where a list of points cannot."""

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.report.columns import Numbers, Use
from fmolp_cli.report.columns.decimals import same_decimals
from fmolp_cli.report.describe.excerpts import MOST_ROWS, evenly
from fmolp_cli.report.document import Table
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.sweep_measures import Measure, as_matrix, with_units
from fmolp_cli.results.sweep import Sweep

MOST_ACROSS = 11


def matrix_table(sweep: Sweep, measure: Measure) -> Table:
    down, across, cells = as_matrix(np.array([point.at for point in sweep.points]), denoised(measure.values))
    rows, places = evenly(np.arange(len(down)), MOST_ROWS + 1), evenly(np.arange(len(across)), MOST_ACROSS)
    shown = cells[np.ix_(rows, places)]
    reading = text.degree if measure.reading is text.degree else same_decimals(shown)
    columns = [
        Numbers(text.grouped(value), column, lambda cell: reading(cell) or "-")
        for value, column in zip(across[places], shown.T, strict=True)
    ]
    notes = {
        "A dash is a point with no plan.": np.isnan(shown).any(),
        f"These are {text.share(shown.size, cells.size, 'point')}.": shown.size < cells.size,
    }
    first, second = with_units(sweep)
    return Table(
        "matrix",
        f"Grid of {measure.heading}: {first} down, {second} across",
        [Numbers("", down[rows]), *columns],
        Use.READING,
        note=" ".join(note for note, applies in notes.items() if applies),
        leads=True,
    )
