"""A workbook being written: its styles, sheet names that Excel takes, and cells that stay what they are."""

import math
import re
from typing import Any

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.text import number, printable
from fmolp_cli.report.columns import Cell
from fmolp_cli.report.columns.decimals import decimals_for

SHEET_ROWS, SHEET_COLUMNS = 1_048_575, 16_384  # what Excel holds under a header
LONGEST_SHEET_NAME = 31
HEADER: dict[str, object] = {"bold": True, "bottom": 1, "bg_color": "#E8EEF4"}
TITLE: dict[str, object] = {"bold": True, "font_size": 14}
QUIET: dict[str, object] = {"font_color": "#6B7480"}


class Book:
    def __init__(self, workbook: Any, reserved: list[str]) -> None:
        """`reserved` holds the names of sheets that programs look for, which no label may take."""
        self.workbook = workbook
        self._reserved = set(map(str.casefold, reserved))
        self._taken = {"history", *self._reserved}  # Excel keeps the first for itself
        self._styles: dict[tuple[tuple[str, object], ...], Any] = {}

    def style(self, **properties: object) -> Any:
        if (key := tuple(properties.items())) not in self._styles:
            self._styles[key] = self.workbook.add_format(properties)
        return self._styles[key]

    def reserved_sheet(self, name: str) -> Any:
        """Add a sheet under the name that was kept for it."""
        if name.casefold() in self._reserved:
            self._reserved.remove(name.casefold())
            self._taken.remove(name.casefold())
        return self.sheet(name)

    def sheet(self, label: str) -> Any:
        """Add a sheet whose name is as near to the label as Excel allows."""
        stem = " ".join(re.sub(r"""[\[\]:*?/\\'"!,]""", " ", printable(label)).split()) or "Sheet"
        name, turn = _cut(stem, LONGEST_SHEET_NAME), 1
        while name.casefold() in self._taken:
            turn += 1
            name = f"{_cut(stem, LONGEST_SHEET_NAME - len(f' ({turn})'))} ({turn})"
        self._taken.add(name.casefold())
        return self.workbook.add_worksheet(name)


def _cut(name: str, most: int) -> str:
    """Cut a name as Excel counts, in units of UTF-16."""
    return name.encode("utf-16-le")[: 2 * most].decode("utf-16-le", "ignore").rstrip()


def number_format(values: Floats, digits: int) -> str:
    if (decimals := decimals_for(values, digits)) is None:
        return "General"
    return f"#,##0.{'0' * decimals}".rstrip(".")


def write(sheet: Any, row: int, column: int, cell: Cell, *style: Any) -> None:
    """Write by the cell's own type: XlsxWriter's `write` would make formulas and links of names."""
    if isinstance(cell, bool):
        sheet.write_boolean(row, column, cell, *style)
    elif isinstance(cell, str):
        text = printable(cell)
        if text.startswith("<r>") and text.endswith("</r>"):  # `write_string` passes this on as raw XML
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], *style)
        else:
            sheet.write_string(row, column, text, *style)
    elif cell is not None and math.isfinite(cell):
        sheet.write_number(row, column, cell, *style)
    elif cell is not None and not math.isnan(cell):
        sheet.write_string(row, column, number(cell), *style)
