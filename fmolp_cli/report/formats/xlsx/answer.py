"""The sheet that a workbook opens on: the findings, the leading tables, and charts that Excel draws."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Column, Degrees, Numbers, Picked, Use
from fmolp_cli.report.document import Document, Table, Tone
from fmolp_cli.report.formats.prose import context_line, with_code
from fmolp_cli.report.formats.xlsx.book import HEADER, QUIET, TITLE, Book, number_format, write
from fmolp_cli.report.formats.xlsx.charts import can_chart, degree_chart, plan_chart
from fmolp_cli.report.formats.xlsx.families import FamilySheet
from fmolp_cli.report.noise import denoised

COLOURS = {Tone.PLAIN: "#1C2430", Tone.GOOD: "#00795A", Tone.CAUTION: "#A86400", Tone.BAD: "#C0392B"}
SPANNED, LEAST_WIDTH = 8, 9  # a sentence runs over so many columns, each at least so many characters wide
LINE, LINE_POINTS = 85, 15  # the characters and the height of a line of a sentence
CHART_ROWS = 15
MOST_SHEETS = 6  # that a sentence names


class AnswerSheet:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.sheet = book.sheet("Answer")
        self.row = 0
        self.widths = dict.fromkeys(range(SPANNED), LEAST_WIDTH) | {0: 24}
        self.charts: list[Any] = []

    def fill(self, document: Document, families: Sequence[FamilySheet]) -> None:
        for part in document, *document.parts:
            self._part(part)
            if part is document:
                self._plan(families)
            for chart in self.charts:
                chart.set_size({"width": 620, "height": 20 * (CHART_ROWS - 1)})
                self.sheet.insert_chart(self.row, 0, chart)
                self.row += CHART_ROWS
            self.charts.clear()
        for column, width in self.widths.items():
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        self.sheet.fit_to_pages(1, 0)

    def _plan(self, families: Sequence[FamilySheet]) -> None:
        """Say where the plan is, and chart it. Amounts tell more than choices of yes or no."""
        if families:
            sheets = listing((f"“{family.sheet}”" for family in families), most=MOST_SHEETS)
            self._sentence(f"The plan is on the sheet{'s' * (len(families) > 1)} {sheets}.", bold=True)
            self.row += 1
        if drawable := list(filter(can_chart, families)):
            first = min(
                drawable, key=lambda family: bool(np.isin(np.nan_to_num(family.values), (0, 1)).all())
            )
            self.charts.append(plan_chart(self.book, first))

    def _part(self, document: Document) -> None:
        self._sentence(document.title, **TITLE)
        self._sentence(context_line(document), **QUIET)
        self._sentence(document.description)
        self.row += 1
        for place, (words, tone) in enumerate(document.findings):
            self._sentence(words, bold=not place, font_color=COLOURS[tone])
        for words, tone in document.checks:
            self._sentence(words, font_color=COLOURS[tone])
        for warning in document.warnings:
            self._sentence(f"Warning: {warning}", font_color=COLOURS[Tone.CAUTION])
        self.row += 1
        leading = [table for table in document.tables_for(Use.PAGE) if table.leads]
        for table in leading or document.tables_for(Use.GLANCE)[:1]:
            self._table(table)

    def _sentence(self, words: str, **properties: object) -> None:
        """Write across the page. Excel does not fit a row's height to merged cells, so it is set here."""
        if words:
            scale = 1.4 if "font_size" in properties else 1
            style = self.book.style(text_wrap=True, valign="top", **properties)
            self.sheet.merge_range(self.row, 0, self.row, SPANNED - 1, "", style)
            write(self.sheet, self.row, 0, with_code(words, str, str), style)
            self.sheet.set_row(self.row, scale * LINE_POINTS * math.ceil(scale * len(words) / LINE))
            self.row += 1

    def _table(self, table: Table) -> None:
        rows = table.excerpt.rows if table.excerpt else np.arange(table.length)
        columns = [column for column in table.columns if column.use & Use.PAGE and any(column.texts(rows))]
        self._sentence(table.title, bold=True)
        for place, column in enumerate(columns):
            self._column(place, column, rows)
        graded = [place for place, column in enumerate(columns) if isinstance(_source(column), Degrees)]
        if graded and not self.charts:
            self.charts.append(degree_chart(self.book, self.sheet.name, self.row, len(rows), graded[0]))
        self.row += 1 + len(rows)
        self._sentence(table.excerpt.rest if table.excerpt else "", **QUIET)
        self._sentence(table.note, **QUIET)
        self.row += 1

    def _column(self, place: int, column: Column, rows: Ints) -> None:
        """Write numbers as numbers, and all else as it reads."""
        texts, side = column.texts(rows), "right" if column.numeric else "left"
        source, numbers = _source(column), column.rows[rows] if isinstance(column, Picked) else rows
        indent = int(place > 0 and not column.numeric)
        heading = self.book.style(**HEADER, align=side, indent=indent)
        write(self.sheet, self.row, place, column.heading, heading)
        cells: Sequence[str | float] = texts
        style = self.book.style(align=side, indent=indent)
        if isinstance(source, Numbers):
            values = denoised(source.values)[numbers]
            digits = "0.000" if isinstance(source, Degrees) else number_format(values, text.DIGITS)
            cells, style = values.tolist(), self.book.style(num_format=digits)
        for row, cell in enumerate(cells, self.row + 1):
            write(self.sheet, row, place, cell, style)
        needed = min(max(map(len, [column.heading, *texts])) + 3, 60)
        self.widths[place] = max(self.widths.get(place, LEAST_WIDTH), needed)


def _source(column: Column) -> Column:
    return column.column if isinstance(column, Picked) else column
