"""A CSV file or a worksheet as cells of text.

A column is one string in which every cell ends with a newline. A million cells then take little
more memory than their file, and can be searched and converted in bulk.
"""

import datetime
import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints
from fmolp_cli.base.errors import Diagnostic, Position
from fmolp_cli.base.limits import FILE_BYTES

HEAD_ROWS = 200  # how far down a header is looked for
STORED = "\f"  # white space put before a number that a workbook stores as one: its point is beyond doubt
UNCALCULATED = "#UNCALCULATED!"  # stands for a formula that was saved without its value
_ERROR_VALUE = re.compile(r"#(N/A|NV|[^\W\d][\w/¡¿]*[!?])")


class CellGrid(NamedTuple):
    """The rows that are not blank."""

    columns: Sequence[str]
    lines: Ints  # each row's number in the file
    widths: Ints  # how many cells each row has in the file

    @staticmethod
    def of(rows: Sequence[Sequence[str]], lines: Sequence[int], path: str) -> "CellGrid":
        """Make a grid from rows whose cells hold no newline."""
        filled = np.array([bool("".join(row).strip()) for row in rows], dtype=bool)
        rows = [row for row, keep in zip(rows, filled.tolist(), strict=True) if keep]
        widths = np.fromiter(map(len, rows), np.intp)
        FILE_BYTES.check(len(rows) * widths.max(initial=0), Position(path))
        columns = [column_of(cells) for cells in zip_longest(*rows, fillvalue="")]
        return CellGrid(columns, np.array(lines, dtype=np.intp)[filled], widths)

    @staticmethod
    def stacked(parts: Iterable["CellGrid"], path: str) -> "CellGrid":
        grids = [CellGrid([], NO_INTS, NO_INTS), *parts]
        lines = np.concatenate([grid.lines for grid in grids])
        width = max(len(grid.columns) for grid in grids)
        FILE_BYTES.check(len(lines) * width, Position(path))
        columns = [
            "".join(grid.columns[at] if at < len(grid.columns) else "\n" * len(grid.lines) for grid in grids)
            for at in range(width)
        ]
        return CellGrid(columns, lines, np.concatenate([grid.widths for grid in grids]))


class Sheet(ABC):
    """Rows and columns count from 0, and rows leave out those that are blank."""

    path: str
    name = ""  # of a worksheet
    separator: str | None = None
    notes: Sequence[str] = ()  # what to tell whoever reads a table from it
    warnings: Sequence[str] = ()

    @property
    @abstractmethod
    def title(self) -> str:
        """Return what a message calls it."""

    @cached_property
    @abstractmethod
    def head(self) -> list[list[str]]:
        """Return the first rows."""

    @cached_property
    @abstractmethod
    def grid(self) -> CellGrid: ...

    @abstractmethod
    def fault(self, row: int, column: int, heading: str, message: str) -> Diagnostic:
        """Describe a fault in a cell, whose column has the given heading or none."""

    def cell_name(self, row: int, column: int, heading: str) -> str:
        return f"row {self.grid.lines[row]}, column {f'`{heading}`' if heading else column + 1}"

    def position(self, row: int) -> Position:
        return Position(self.path, int(self.grid.lines[row]))

    def numbers(self, column: int) -> Floats | None:
        """Return the column with NaN in its gaps, if the sheet holds it as numbers and not as text."""
        return None


def column_of(cells: Iterable[str]) -> str:
    return "\n".join(cells) + "\n"


def cells_of(column: str) -> list[str]:
    cells = column.split("\n")
    cells.pop()
    return cells


def blocks_of(text: str) -> Iterator[str]:
    """Yield whole lines, few enough at a time for their cells to stay in the processor's cache."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + 2**16) + 1 or len(text)
        yield text[start:end]
        start = end


def spelled(value: object) -> str:
    """Return the text of a cell that a workbook or a frame holds as a value."""
    if isinstance(value, str):
        return value and tidied(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float | int):
        return STORED + repr(value).removesuffix(".0")
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return tidied(str(value))


def tidied(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text.replace("\u200b", "").replace("\ufeff", "")).split())


def shown(cell: str) -> str:
    cell = cell.strip()
    return f"`{cell}`" if len(cell) <= 60 else f"`{cell[:57]}...`"


def formula_fault(cell: str) -> str | None:
    """Say what is wrong with a cell whose formula gave no value."""
    if cell == UNCALCULATED:
        return "the formula was saved without its value: recalculate it in a spreadsheet, and save"
    if _ERROR_VALUE.fullmatch(cell):
        return f"the cell holds the spreadsheet error `{cell}`: mend its formula"
    return None
