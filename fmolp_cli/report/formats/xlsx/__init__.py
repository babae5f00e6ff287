"""An Excel workbook: the answer, a sheet for each family of variables, and then every table as data."""

import io
from collections.abc import Sequence
from typing import Any

from xlsxwriter import Workbook

from fmolp_cli.base.text import printable
from fmolp_cli.report.columns import Field, Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import Document, Listing, Table
from fmolp_cli.report.formats.options import Options
from fmolp_cli.report.formats.xlsx.answer import AnswerSheet
from fmolp_cli.report.formats.xlsx.book import HEADER, SHEET_COLUMNS, SHEET_ROWS, TITLE, Book, write
from fmolp_cli.report.formats.xlsx.families import family_sheets
from fmolp_cli.results.result import Result

PAGE_WIDTH = 110


def render(result: Result, options: Options) -> bytes:
    document = describe(result)
    tables = document.stored_tables(Use.WORKBOOK)
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": printable(document.title)})
        book = Book(workbook, reserved=["finding", *(table.name for table in tables)])
        answer = AnswerSheet(book)
        parts = document, *document.parts
        answer.fill(document, [family for part in parts for family in family_sheets(book, part)])
        _finding_sheet(book, document)
        for table in tables:
            _data_sheets(book, table)
        for block in document.blocks_for(Use.PAGE):
            if isinstance(block, Listing):
                _listing_sheet(book, block)
    return file.getvalue()


def _finding_sheet(book: Book, document: Document) -> None:
    title, bold, plain = (
        book.style(text_wrap=True, valign="top", **own) for own in (TITLE, {"bold": True}, {})
    )
    lines = []
    for part in document, *document.parts:
        remarks = [
            *(check.text for check in part.checks),
            *(f"Warning: {warning}" for warning in part.warnings),
            *(f"Note: {note}" for note in part.notes),
            *(f"{table.name}: {table.note}" for table in part.tables_for(Use.WORKBOOK) if table.note),
        ]
        lines += [(part.title, title), (" · ".join(part.context), plain), ("", plain)]
        lines += [(finding.text, bold) for finding in part.findings]
        lines += [(remark, plain) for remark in ["", *remarks, ""]]
    sheet = book.reserved_sheet("finding")
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, PAGE_WIDTH)
    for row, (text, style) in enumerate(lines):
        write(sheet, row, 0, text or None, style)


def _data_sheets(book: Book, table: Table) -> None:
    """Write a table under its own name. What one sheet cannot hold goes on in the next."""
    fields = table.fields(Use.WORKBOOK)
    parts = [
        [(name, cells[top : top + SHEET_ROWS]) for name, cells in fields[left : left + SHEET_COLUMNS]]
        for top in range(0, table.length, SHEET_ROWS)
        for left in range(0, len(fields), SHEET_COLUMNS)
    ]
    for turn, part in enumerate(parts, 1):
        _fill(
            book.reserved_sheet(table.name if turn == 1 else f"{table.name} {turn}"),
            part,
            book.style(**HEADER),
        )


def _fill(sheet: Any, fields: Sequence[Field], header: Any) -> None:
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(fields[0][1]), len(fields) - 1)
    for column, (name, cells) in enumerate(fields):
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        sheet.set_column(column, column, min(max(longest + 2, len(name) + 4, 12), 60))
        write(sheet, 0, column, name, header)
        for row, cell in enumerate(cells, 1):
            write(sheet, row, column, cell)


def _listing_sheet(book: Book, listing: Listing) -> None:
    sheet = book.sheet(listing.title)
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, PAGE_WIDTH)
    write(sheet, 0, 0, listing.title, book.style(**TITLE))
    for row, line in enumerate([*listing.lines, "", listing.note], 2):
        write(sheet, row, 0, line or None, book.style(font_name="Courier New"))
