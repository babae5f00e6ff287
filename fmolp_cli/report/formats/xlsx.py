"""An Excel workbook: the finding on the first sheet, then a sheet for each table."""

import io
import math
from collections.abc import Sequence
from typing import Any

from xlsxwriter import Workbook

from fmolp_cli.base.text import number, printable
from fmolp_cli.report import Options
from fmolp_cli.report.columns import Cell, Field, Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import Document
from fmolp_cli.results.result import Result

SHEET_ROWS, SHEET_COLUMNS = 1_048_575, 16_384  # what Excel holds under a header; more go to a further sheet
PAGE_WIDTH = 110


def render(result: Result, options: Options) -> bytes:
    document = describe(result)
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": printable(document.title)})
        _finding_sheet(book, document)
        header = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8EEF4"})
        for table in document.tables_for(Use.WORKBOOK):
            fields = table.fields(Use.WORKBOOK)
            parts = [
                [(name, cells[top : top + SHEET_ROWS]) for name, cells in fields[left : left + SHEET_COLUMNS]]
                for top in range(0, table.length, SHEET_ROWS)
                for left in range(0, len(fields), SHEET_COLUMNS)
            ]
            for turn, part in enumerate(parts, 1):
                _fill(book.add_worksheet(table.name if turn == 1 else f"{table.name} {turn}"), part, header)
    return file.getvalue()


def _finding_sheet(book: Any, document: Document) -> None:
    title, bold, plain = (
        book.add_format({"text_wrap": True, "valign": "top", **style})
        for style in ({"bold": True, "font_size": 14}, {"bold": True}, {})
    )
    remarks = [
        *(check.text for check in document.checks),
        *(f"Warning: {warning}" for warning in document.warnings),
        *(f"Note: {note}" for note in document.notes),
        *(f"{table.name}: {table.note}" for table in document.tables_for(Use.WORKBOOK) if table.note),
    ]
    lines = [(document.title, title), (" · ".join(document.context), plain), ("", plain)]
    lines += [(finding.text, bold) for finding in document.findings]
    lines += [(remark, plain) for remark in ["", *remarks]]
    sheet = book.add_worksheet("finding")
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, PAGE_WIDTH)
    for row, (text, style) in enumerate(lines):
        _write(sheet, row, 0, text or None, style)


def _fill(sheet: Any, fields: Sequence[Field], header: Any) -> None:
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(fields[0][1]), len(fields) - 1)
    for column, (name, cells) in enumerate(fields):
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        sheet.set_column(column, column, min(max(longest + 2, len(name) + 4, 12), 60))
        _write(sheet, 0, column, name, header)
        for row, cell in enumerate(cells, 1):
            _write(sheet, row, column, cell)


def _write(sheet: Any, row: int, column: int, cell: Cell, *style: Any) -> None:
    """By the cell's own type: XlsxWriter's `write` would make formulas and links of names."""
    if isinstance(cell, bool):
        sheet.write_boolean(row, column, cell)
    elif isinstance(cell, str):
        text = printable(cell)
        if text.startswith("<r>") and text.endswith("</r>"):  # `write_string` passes this on as raw XML
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], *style)
        else:
            sheet.write_string(row, column, text, *style)
    elif cell is not None and math.isfinite(cell):
        sheet.write_number(row, column, cell)
    elif cell is not None:
        sheet.write_string(row, column, number(cell))
