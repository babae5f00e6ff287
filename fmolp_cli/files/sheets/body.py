"""The rows under a header, read a column at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from operator import not_
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Ints, Mask
from fmolp_cli.base.errors import Diagnostic, InvalidInput
from fmolp_cli.files.sheets.numbers import ColumnNumbers, Notation, advice_on_terms, read_numbers
from fmolp_cli.files.sheets.sheet import Sheet, cells_of, column_of
from fmolp_cli.files.sheets.spelling import commoner_mark, groups_thousands, proven_marks

MOST_FAULTS = 20
_USUAL_MARKS: dict[str | None, str] = {",": ".", ";": ","}  # by separator


class CellFaults(NamedTuple):
    """Faults in one column. A message is only worded for the few that are shown."""

    rows: Ints  # of the body, ascending
    column: int
    message: str | Callable[[int], str]
    complete: bool = True  # False if the search stopped early


def faults_where(cells: Mask, columns: Sequence[int], message: str) -> list[CellFaults]:
    return [CellFaults(np.flatnonzero(cells[:, at]), column, message) for at, column in enumerate(columns)]


class Body:
    """Some of a sheet's `rows`, in ascending order, under the given headings."""

    def __init__(
        self, sheet: Sheet, rows: Ints, headings: Sequence[str], decimal: str | None, notation: Notation
    ) -> None:
        self.sheet = sheet
        self.rows = rows
        self.headings = headings
        self.decimal = decimal
        self.notation = notation

    def __len__(self) -> int:
        return len(self.rows)

    def only(self, rows: Ints | Mask) -> Body:
        return Body(self.sheet, self.rows[rows], self.headings, self.decimal, self.notation)

    @property
    def text_columns(self) -> list[int]:
        return [at for at in range(len(self.sheet.grid.columns)) if self.sheet.numbers(at) is None]

    @property
    def has_decimal_commas(self) -> bool:
        return (self.decimal or _USUAL_MARKS.get(self.sheet.separator)) == ","

    def column(self, column: int) -> str:
        text = self.sheet.grid.columns[column]
        if not len(self):
            return ""
        first, last = int(self.rows[0]), int(self.rows[-1])
        if last - first >= len(self):
            return column_of(map(cells_of(text).__getitem__, self.rows.tolist()))
        rest, below = text.split("\n", first)[-1], len(self.sheet.grid.lines) - last - 1
        return rest.rsplit("\n", below + 1)[0] + "\n" if below else rest

    def cell(self, row: int, column: int) -> str:
        at = int(self.rows[row])
        return self.sheet.grid.columns[column].split("\n", at + 1)[at].strip()

    def empty(self, column: int) -> Mask:
        if (stored := self.sheet.numbers(column)) is not None:
            return np.isnan(stored[self.rows])
        return np.fromiter(map(not_, map(str.strip, cells_of(self.column(column)))), bool)

    def filled_rows(self, column: int) -> int:
        """Count the rows down to the last that has something in this column."""
        if self.sheet.numbers(column) is not None:
            return int(np.flatnonzero(~self.empty(column)).max(initial=-1)) + 1
        text = self.column(column)
        end = len(text.rstrip())
        return len(self) + 1 - text.count("\n", end) if end else 0

    def line(self, row: int) -> int:
        return int(self.sheet.grid.lines[self.rows[row]])

    def heading(self, column: int) -> str:
        return self.headings[column] if column < len(self.headings) else ""

    def cell_name(self, row: int, column: int) -> str:
        return f"{self.sheet.title}, {self.sheet.cell_name(self.rows[row], column, self.heading(column))}"

    def fault(self, row: int, column: int, message: str) -> Diagnostic:
        return self.sheet.fault(int(self.rows[row]), column, self.heading(column), message)

    def numbers(self, column: int) -> ColumnNumbers:
        if (stored := self.sheet.numbers(column)) is not None:
            values = stored[self.rows]
            return ColumnNumbers(values[:, None], np.isnan(values), {})
        text = self.column(column)
        return read_numbers(text, self.decimal or self._decimal_mark(text), self.notation)

    def wrong_numbers(self, column: int, numbers: ColumnNumbers) -> CellFaults:
        def message(row: int) -> str:
            return advice_on_terms(self.cell(row, column), self.notation) or numbers.wrong[row]

        return CellFaults(np.fromiter(numbers.wrong, np.intp), column, message, numbers.complete)

    @cached_property
    def overlong_rows(self) -> list[CellFaults]:
        """Find rows with more cells than the header, in which a stray separator may have shifted values."""
        width = len(self.headings)
        long = self.sheet.grid.widths[self.rows] > width
        if self.sheet.separator is None or not long.any():
            return []
        message = (
            f"the row has more than the header's {width} cell{'s' * (width > 1)}: "
            f"put quotes around a name or number that holds {self.sheet.separator!r}"
        )
        named = max((column + 1 for column, heading in enumerate(self.headings) if heading), default=width)
        faults = []
        for column in range(named, len(self.sheet.grid.columns)):
            if self.column(column).strip():
                surplus = long & ~self.empty(column)
                faults.append(CellFaults(np.flatnonzero(surplus), column, message))
                long &= ~surplus
        return faults

    def refuse(self, faults: Iterable[CellFaults]) -> None:
        """Raise the first faults in reading order, if there are any, and count the others."""
        found = [each for each in faults if len(each.rows)]
        if not found:
            return
        first = sorted(
            (row, each.column, at)
            for at, each in enumerate(found)
            for row in each.rows[: MOST_FAULTS + 1].tolist()
        )
        errors = []
        for row, column, at in first[:MOST_FAULTS]:
            message = found[at].message
            errors.append(self.fault(row, column, message if isinstance(message, str) else message(row)))
        if rest := sum(len(each.rows) for each in found) - len(errors):
            count = f"{rest:,}" if all(each.complete for each in found) else f"at least {rest:,}"
            position = self.sheet.position(self.rows[first[MOST_FAULTS][0]])
            errors.append(
                Diagnostic(f"{count} more faults in {self.sheet.title}, from this row on", position)
            )
        raise InvalidInput(*errors)

    def _decimal_mark(self, column: str) -> str | None:
        """Return what the column proves, else what the table does, else a point unless that is in doubt."""
        if "." not in column and "," not in column:
            return "."
        if own := proven_marks([column]):
            return own.pop() if len(own) == 1 else commoner_mark(column)
        usual = _USUAL_MARKS.get(self.sheet.separator)
        if len(self._proven_marks) == 1:
            (proven,) = self._proven_marks
            # Another column's `1.2` may be a code: too little to turn a usual decimal mark into thousands.
            return None if usual and usual != proven and usual in column else proven
        mark, grouping = ",." if usual == "," else ".,"
        if mark not in column and any(groups_thousands(text, grouping) for text in self._texts()):
            return mark
        either = self.sheet.separator in (";", "\t")  # saved in countries with either mark
        return None if "," in column or either or self._proven_marks else "."

    @cached_property
    def _proven_marks(self) -> set[str]:
        return proven_marks(self._texts())

    def _texts(self) -> Iterable[str]:
        return map(self.column, self.text_columns)
