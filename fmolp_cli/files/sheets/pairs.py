"""Names paired with values, from the cells of a plan."""

import re
from collections.abc import Callable, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import Diagnostic
from fmolp_cli.files.sheets.body import Body, CellFaults
from fmolp_cli.files.sheets.numbers import Notation
from fmolp_cli.files.sheets.sheet import Sheet, cells_of
from fmolp_cli.fuzzy.numbers import widened

IsVariable = Callable[[str], bool]

# A result's CSV puts `'` before what a spreadsheet would take for a formula.
_ESCAPE = re.compile(r"^'(?=[-=+@])", re.MULTILINE)


class Pairs(NamedTuple):
    """Entry i gives `names[i]` the value `points[i]`, in the cell at `rows[i]` and `columns[i]`."""

    body: Body
    names: list[str]
    points: Floats  # NaN where the cell is empty
    rows: Ints
    columns: Ints

    def only(self, kept: Mask) -> "Pairs":
        names = list(compress(self.names, kept))
        return Pairs(self.body, names, self.points[kept], self.rows[kept], self.columns[kept])

    def fault(self, entry: int, message: str) -> Diagnostic:
        return self.body.fault(int(self.rows[entry]), int(self.columns[entry]), message)


def body_from(sheet: Sheet, start: int, notation: Notation) -> Body:
    """Return the rows from `start` on. The row before them, if any, is the header."""
    headings = [cell.strip() for cell in sheet.head[start - 1]] if start else []
    return Body(sheet, np.arange(start, len(sheet.grid.lines)), headings, None, notation)


def finite_numbers(body: Body, column: int) -> tuple[Floats, list[CellFaults]]:
    """Return four points for each row, and the cells that hold no finite number."""
    numbers = body.numbers(column)
    infinite = np.flatnonzero(np.isinf(numbers.values[:, 0]))
    faults = [
        body.wrong_numbers(column, numbers),
        CellFaults(infinite, column, "a plan is finite: write a number"),
    ]
    return widened(numbers.values), faults


def joined_keys(body: Body, columns: Sequence[int]) -> list[str]:
    """Join each row's keys with commas, as a subscript does."""
    cells = (cells_of(_ESCAPE.sub("", body.column(column))) for column in columns)
    return [",".join(" ".join(key.split()) for key in keys) for keys in zip(*cells, strict=True)]
