"""A sheet for each family of variables, which people edit and `evaluate` reads back.

Row 2 says what the sheet holds: `variable` and the declared name, then for a matrix `columns` and the set
that runs across. Row 4 has the headings.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.report.columns import Cell
from fmolp_cli.report.describe.matrix import MATRIX_DIGITS
from fmolp_cli.report.document import Document
from fmolp_cli.report.families import Span, indexed, unindexed
from fmolp_cli.report.formats.xlsx.book import HEADER, QUIET, SHEET_ROWS, TITLE, Book, number_format, write
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.vocabulary import NAMES_ONLY, Vocabulary
from fmolp_cli.results.plan import VariableValues

HEADINGS_ROW = 3  # counted from 0
MOST_ACROSS = 1000
MOST_FAMILY_SHEETS = 100
LEAST_FILLED = 0.3  # the share of a matrix's cells that are members of the family
POINTS = [f"fuzzy_{letter}" for letter in "abcd"]

Columns = Sequence[tuple[str, Sequence[Cell]]]


class Grid(NamedTuple):
    """A block of numbers, with the keys of its rows before it and any remarks after."""

    title: str
    marker: list[str]
    keys: Columns
    headings: list[str]
    values: Floats
    remarks: Columns = ()
    sheet: str = ""  # where it was written

    @property
    def is_matrix(self) -> bool:
        return len(self.marker) > 2


def family_sheets(book: Book, document: Document) -> Iterator[Grid]:
    """Write the sheets of the document's plans, and yield those of a single plan for a chart."""
    plans = {name: plan for name, plan in document.plans.items() if len(plan)}
    if not plans:
        return
    words = Vocabulary.of(document.subject) if document.subject else NAMES_ONLY
    fullest = max(plans.values(), key=len)
    alone = len(document.plans) == 1
    ending = "" if alone else " compared"
    for span in indexed(fullest.names)[:MOST_FAMILY_SHEETS]:
        grid = _family(span, fullest) if alone else _side_by_side(_keys(span), span.numbers, fullest, plans)
        grid = grid._replace(title=words.heading("variables", span.name))
        grid.marker.insert(1, span.name)
        if len(grid.values) + HEADINGS_ROW <= SHEET_ROWS:
            written = _write(book, words.label("variables", span.name) + ending, grid)
            yield from [written] * alone
    if 0 < len(single := unindexed(fullest.names)) <= SHEET_ROWS - HEADINGS_ROW:
        names = [fullest.names[number] for number in single.tolist()]
        keys: Columns = [("name", names)]
        grid = _single(keys, single, fullest) if alone else _side_by_side(keys, single, fullest, plans)
        entries = [words.entry("variables", name) for name in names]
        remarks = {"label": [entry.text for entry in entries], "unit": [entry.unit for entry in entries]}
        grid = grid._replace(
            title="Plan", remarks=[(name, cells) for name, cells in remarks.items() if any(cells)]
        )
        yield from [_write(book, f"Plan{ending}", grid)] * alone


def _keys(span: Span) -> Columns:
    return list(zip(span.sets, span.keys(np.arange(len(span.numbers))), strict=True))


def _family(span: Span, plan: VariableValues) -> Grid:
    points = denoised(plan.points[span.numbers])
    if plan.fuzzy[span.numbers].any():
        return Grid("", ["variable"], _keys(span), POINTS, points)
    across = span.used[-1]
    codes = span.members.codes
    _, first, row = np.unique(codes[:, :-1], axis=0, return_index=True, return_inverse=True)
    if (
        len(span.sets) == 1
        or len(across) > MOST_ACROSS
        or len(codes) < LEAST_FILLED * len(first) * len(across)
    ):
        return Grid("", ["variable"], _keys(span), ["value"], points[:, :1])
    cells = np.full((len(first), len(across)), np.nan)
    cells[row.ravel(), np.searchsorted(across, codes[:, -1])] = points[:, 0]
    keys: Columns = list(zip(span.sets[:-1], span.keys(first), strict=False))
    return Grid("", ["variable", "columns", span.sets[-1]], keys, span.axes[-1], cells)


def _single(keys: Columns, numbers: Ints, plan: VariableValues) -> Grid:
    points, fuzzy = denoised(plan.points[numbers]), plan.fuzzy[numbers, None]
    if not fuzzy.any():
        return Grid("", ["variables"], keys, ["value"], points[:, :1])
    cells = np.hstack([np.where(fuzzy, np.nan, points[:, :1]), np.where(fuzzy, points, np.nan)])
    return Grid("", ["variables"], keys, ["value", *POINTS], cells)


def _side_by_side(
    keys: Columns, numbers: Ints, fullest: VariableValues, plans: Mapping[str, VariableValues]
) -> Grid:
    """Give each plan a column, or four if the variables are fuzzy."""
    points = POINTS if fullest.fuzzy[numbers].any() else [""]
    blocks = []
    for plan in plans.values():
        places = fullest.names.places_in(plan.names)[numbers]
        own = np.broadcast_to(plan.points[places, : len(points)], (len(places), len(points)))
        blocks.append(np.where(places[:, None] < 0, np.nan, own))
    headings = [f"{name} {point}".rstrip() for name in plans for point in points]
    return Grid("", ["plans of"], keys, headings, denoised(np.hstack(blocks)))


def _write(book: Book, label: str, grid: Grid) -> Grid:
    sheet, left = book.sheet(label), len(grid.keys)
    write(sheet, 0, 0, grid.title, book.style(**TITLE))
    for column, word in enumerate(grid.marker):
        write(sheet, 1, column, word, book.style(**QUIET))
    _write_words(book, sheet, 0, grid.keys)
    _write_words(book, sheet, left + len(grid.headings), grid.remarks)
    style = book.style(num_format=number_format(grid.values, MATRIX_DIGITS))
    widest = len(f"{np.nan_to_num(np.abs(grid.values)).max():,.2f}")
    for column, (heading, cells) in enumerate(zip(grid.headings, grid.values.T.tolist(), strict=True), left):
        sheet.set_column(column, column, min(max(len(heading) + 2, widest + 2, 10), 40))
        write(sheet, HEADINGS_ROW, column, heading, book.style(**HEADER, align="right"))
        for row, cell in enumerate(cells, HEADINGS_ROW + 1):
            write(sheet, row, column, cell, style)
    sheet.freeze_panes(HEADINGS_ROW + 1, left)
    return grid._replace(sheet=sheet.name)


def _write_words(book: Book, sheet: Any, left: int, columns: Columns) -> None:
    for column, (heading, cells) in enumerate(columns, left):
        sheet.set_column(column, column, min(max(10, *map(len, map(str, [heading, *cells]))) + 2, 50))
        write(sheet, HEADINGS_ROW, column, heading, book.style(**HEADER))
        for row, cell in enumerate(cells, HEADINGS_ROW + 1):
            write(sheet, row, column, cell or None)
