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


class FamilySheet(NamedTuple):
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


def family_sheets(book: Book, document: Document) -> list[FamilySheet]:
    """Write the sheets of the document's plans. Return them if they hold a single plan, for a chart."""
    plans = {name: plan for name, plan in document.plans.items() if len(plan)}
    if not plans:
        return []
    words = Vocabulary.of(document.subject) if document.subject else NAMES_ONLY
    compared = plans if len(document.plans) > 1 else {}
    sheets = _sheets(max(plans.values(), key=len), compared, words)
    ending = " compared" if compared else ""
    written = [
        _write(book, label + ending, family)
        for label, family in sheets
        if len(family.values) + HEADINGS_ROW <= SHEET_ROWS
    ]
    return [] if compared else written


def _sheets(
    plan: VariableValues, compared: Mapping[str, VariableValues], words: Vocabulary
) -> Iterator[tuple[str, FamilySheet]]:
    """Yield each family under its label, and then the variables that have no index."""
    for span in indexed(plan.names)[:MOST_FAMILY_SHEETS]:
        family = _side_by_side(_keys(span), span.numbers, plan, compared) if compared else _family(span, plan)
        kind, *across = family.marker
        title, marker = words.heading("variables", span.name), [kind, span.name, *across]
        yield words.label("variables", span.name), family._replace(title=title, marker=marker)
    if len(single := unindexed(plan.names)):
        names = [plan.names[number] for number in single.tolist()]
        keys: Columns = [("name", names)]
        family = _side_by_side(keys, single, plan, compared) if compared else _single(keys, single, plan)
        entries = [words.entry("variables", name) for name in names]
        remarks = ("label", [entry.text for entry in entries]), ("unit", [entry.unit for entry in entries])
        yield "Plan", family._replace(title="Plan", remarks=[remark for remark in remarks if any(remark[1])])


def _keys(span: Span) -> Columns:
    return list(zip(span.sets, span.keys(np.arange(len(span.numbers))), strict=True))


def _family(span: Span, plan: VariableValues) -> FamilySheet:
    points = denoised(plan.points[span.numbers])
    if plan.fuzzy[span.numbers].any():
        return FamilySheet("", ["variable"], _keys(span), POINTS, points)
    across = span.used[-1]
    codes = span.members.codes
    _, first, row = np.unique(codes[:, :-1], axis=0, return_index=True, return_inverse=True)
    sparse = len(codes) < LEAST_FILLED * len(first) * len(across)
    if len(span.sets) == 1 or len(across) > MOST_ACROSS or sparse:
        return FamilySheet("", ["variable"], _keys(span), ["value"], points[:, :1])
    cells = np.full((len(first), len(across)), np.nan)
    cells[row.ravel(), np.searchsorted(across, codes[:, -1])] = points[:, 0]
    keys: Columns = list(zip(span.sets[:-1], span.keys(first), strict=False))
    return FamilySheet("", ["variable", "columns", span.sets[-1]], keys, span.axes[-1], cells)


def _single(keys: Columns, numbers: Ints, plan: VariableValues) -> FamilySheet:
    points, fuzzy = denoised(plan.points[numbers]), plan.fuzzy[numbers, None]
    if not fuzzy.any():
        return FamilySheet("", ["variables"], keys, ["value"], points[:, :1])
    cells = np.hstack([np.where(fuzzy, np.nan, points[:, :1]), np.where(fuzzy, points, np.nan)])
    return FamilySheet("", ["variables"], keys, ["value", *POINTS], cells)


def _side_by_side(
    keys: Columns, numbers: Ints, fullest: VariableValues, plans: Mapping[str, VariableValues]
) -> FamilySheet:
    """Give each plan a column, or four if the variables are fuzzy."""
    points = POINTS if fullest.fuzzy[numbers].any() else [""]
    blocks = []
    for plan in plans.values():
        places = fullest.names.places_in(plan.names)[numbers]
        own = np.broadcast_to(plan.points[places, : len(points)], (len(places), len(points)))
        blocks.append(np.where(places[:, None] < 0, np.nan, own))
    headings = [f"{name} {point}".rstrip() for name in plans for point in points]
    return FamilySheet("", ["plans of"], keys, headings, denoised(np.hstack(blocks)))


def _write(book: Book, label: str, family: FamilySheet) -> FamilySheet:
    sheet, left = book.sheet(label), len(family.keys)
    write(sheet, 0, 0, family.title, book.style(**TITLE))
    for column, word in enumerate(family.marker):
        write(sheet, 1, column, word, book.style(**QUIET))
    _write_words(book, sheet, 0, family.keys)
    _write_words(book, sheet, left + len(family.headings), family.remarks)
    style = book.style(num_format=number_format(family.values, MATRIX_DIGITS))
    widest = len(f"{np.nan_to_num(np.abs(family.values)).max():,.2f}")
    for column, (heading, cells) in enumerate(
        zip(family.headings, family.values.T.tolist(), strict=True), left
    ):
        sheet.set_column(column, column, min(max(len(heading) + 2, widest + 2, 10), 40))
        write(sheet, HEADINGS_ROW, column, heading, book.style(**HEADER, align="right"))
        for row, cell in enumerate(cells, HEADINGS_ROW + 1):
            write(sheet, row, column, cell, style)
    sheet.freeze_panes(HEADINGS_ROW + 1, left)
    return family._replace(sheet=sheet.name)


def _write_words(book: Book, sheet: Any, left: int, columns: Columns) -> None:
    for column, (heading, cells) in enumerate(columns, left):
        sheet.set_column(column, column, min(max(10, *map(len, map(str, [heading, *cells]))) + 2, 50))
        write(sheet, HEADINGS_ROW, column, heading, book.style(**HEADER))
        for row, cell in enumerate(cells, HEADINGS_ROW + 1):
            write(sheet, row, column, cell or None)
