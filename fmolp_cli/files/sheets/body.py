"""The rows under a header, read a column at a time."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.files.sheets.numbers import Notation, Numbers, distinct, read_numbers
from fmolp_cli.files.sheets.sheet import Sheet, cells_of, formula_fault, shown
from fmolp_cli.files.sheets.spelling import commoner_mark, proven_marks

MOST_FAULTS = 20
_USUAL_MARKS: dict[str | None, str] = {",": ".", ";": ","}  # by separator
_WITH_COMMA = re.compile(r" *-?\d+,\d+ *")
_TOTAL = re.compile(
    r"(\w+ |sub|sous-|eind|gesamt|end)?"
    r"(total[se]?|totaal|totalt|sum|summe|summa|suma|somme|somma|gesamt|insgesamt|ergebnis|razem|celkem"
    r"|yhteensä|toplam|összesen|végösszeg|итого?|всего|合计|合計|总计|總計|総計)( \w+)?:?",
    re.IGNORECASE,
)
_FRACTIONAL = re.compile(r" *\d+\.\d*[1-9]\d* *")

CellFault = tuple[int, int, str]  # row of the body, column, message


def faults_where(cells: Mask, columns: Sequence[int], message: str) -> list[CellFault]:
    return [(row, columns[at], message) for row, at in np.argwhere(cells).tolist()]


def _merged_codes(spellings: list[str], codes: Ints, labels: list[str], column: int) -> list[CellFault]:
    """`1.1` and `1.10` in one column are more likely two items than one number."""
    advice = "write them alike, or put a letter before such codes"
    merged = (
        (code, spelling.strip(), label)
        for code, (spelling, label) in enumerate(zip(spellings, labels, strict=True))
        if spelling.strip() != label and _FRACTIONAL.fullmatch(spelling)
    )
    return [
        (int((codes == code).argmax()), column, f"`{spelling}` and `{label}` would be one member: {advice}")
        for code, spelling, label in islice(merged, MOST_FAULTS)
    ]


class Body:
    """The sheet's rows from `start` up to `end`. The row before them, if any, is the header."""

    def __init__(self, sheet: Sheet, start: int, end: int, decimal: str | None, notation: Notation) -> None:
        self.sheet = sheet
        self.start = start
        self.end = end
        self.decimal = decimal
        self.notation = notation
        self.headings = [cell.strip() for cell in sheet.head[start - 1]] if start else []
        self._members: dict[int, tuple[Domain, Ints, list[CellFault]]] = {}
        self._indexes: dict[tuple[int, ...], tuple[Index, list[CellFault]]] = {}

    def __len__(self) -> int:
        return self.end - self.start

    def column(self, column: int) -> str:
        rest = self.sheet.grid.columns[column].split("\n", self.start)[-1]
        below = len(self.sheet.grid.lines) - self.end
        return rest.rsplit("\n", below + 1)[0] + "\n" if below else rest

    def line(self, row: int) -> int:
        return int(self.sheet.grid.lines[self.start + row])

    def members(self, column: int) -> tuple[Domain, Ints, list[CellFault]]:
        """The column's members, each row's place among them, and the cells that hold none."""
        if column not in self._members:
            spellings, codes = distinct(self.column(column))
            if (self.decimal or _USUAL_MARKS.get(self.sheet.separator)) == ",":
                spellings = [
                    cell.replace(",", ".") if _WITH_COMMA.fullmatch(cell) else cell for cell in spellings
                ]
            domain, places = Domain.of(self._heading(column), spellings)
            faults = _merged_codes(spellings, codes, [domain.labels[place] for place in places], column)
            codes = places[codes]
            faults += [
                (row, column, formula_fault(label) or "the cell is empty: name a member, or delete the row")
                for place, label in enumerate(domain.labels)
                if not label or (label[0] == "#" and formula_fault(label))
                for row in np.flatnonzero(codes == place).tolist()
            ]
            self._members[column] = domain, codes, faults
        return self._members[column]

    def index(self, columns: Sequence[int]) -> tuple[Index, list[CellFault]]:
        """Each row's members, and the rows that lack one or repeat another row's."""
        if (key := tuple(columns)) not in self._indexes:
            domains, codes, lacking = zip(*map(self.members, columns), strict=True)
            index = Index(domains, np.column_stack(codes))
            faults = [fault for found in lacking for fault in found]
            refused = {row for row, _, _ in faults}
            for earlier, row in index.repeats():
                if row not in refused:
                    repeated = shown(", ".join(index.members(row)))
                    advice = "keep one of them, or add the column that tells them apart to `index`"
                    faults.append((row, columns[0], f"{repeated} repeats row {self.line(earlier)}: {advice}"))
            self._indexes[key] = index, faults
        return self._indexes[key]

    def values(self, columns: Sequence[int]) -> tuple[list[Floats], Mask, list[CellFault]]:
        """Each column's numbers, which cells are empty (by row and column), and which hold no number."""
        read = [self._numbers(self.column(column)) for column in columns]
        pairs = zip(columns, read, strict=True)
        faults = [(row, column, message) for column, numbers in pairs for row, message in numbers.wrong]
        return [each.values for each in read], np.column_stack([each.empty for each in read]), faults

    def _overlong_rows(self) -> list[CellFault]:
        """Rows with more cells than the header, in which a stray separator may have shifted the values."""
        width = len(self.headings)
        long = self.sheet.grid.widths[self.start : self.end] > width
        if self.sheet.separator is None or not long.any():
            return []
        message = (
            f"the row has more than the header's {width} cell{'s' * (width > 1)}: "
            f"put quotes around a name or number that holds {self.sheet.separator!r}"
        )
        named = max((column + 1 for column, heading in enumerate(self.headings) if heading), default=width)
        surplus: dict[int, int] = {}
        for column in range(named, len(self.sheet.grid.columns)):
            for row, cell in enumerate(cells_of(text) if (text := self.column(column)).strip() else ()):
                if cell.strip() and long[row]:
                    surplus.setdefault(row, column)
        return [(row, column, message) for row, column in surplus.items()]

    @cached_property
    def layout_faults(self) -> list[CellFault]:
        return [*self._overlong_rows(), *self._totals_row()]

    def refuse(self, *found: Iterable[CellFault]) -> None:
        """Raise the first faults in reading order, if there are any, and count the others."""
        cells = sorted({fault for faults in found for fault in faults})
        faults = [
            self.sheet.fault(self.start + row, column, self._heading(column), message)
            for row, column, message in islice(cells, MOST_FAULTS)
        ]
        if rest := cells[MOST_FAULTS:]:
            message = f"{len(rest):,} more faults in {self.sheet.title}, from this row on"
            faults.append(Diagnostic(message, Position(self.sheet.path, self.line(rest[0][0]))))
        if faults:
            raise InvalidInput(*faults)

    def _heading(self, column: int) -> str:
        return self.headings[column] if column < len(self.headings) else ""

    def _numbers(self, column: str) -> Numbers:
        return read_numbers(column, self.decimal or self._decimal_mark(column), self.notation)

    def _decimal_mark(self, column: str) -> str | None:
        """What the column proves, else what the table does, else a point unless that is in doubt."""
        if "." not in column and "," not in column:
            return "."
        if own := proven_marks([column]):
            return own.pop() if len(own) == 1 else commoner_mark(column)
        usual = _USUAL_MARKS.get(self.sheet.separator)
        if len(self._proven_marks) == 1:
            (proven,) = self._proven_marks
            # Another column's `1.2` may be a code: too little to turn a usual decimal mark into thousands.
            return None if usual and usual != proven and usual in column else proven
        either = self.sheet.separator in (";", "\t")  # saved in countries with either mark
        return None if "," in column or either or self._proven_marks else "."

    @cached_property
    def _proven_marks(self) -> set[str]:
        return proven_marks(map(self.column, range(len(self.sheet.grid.columns))))

    def _totals_row(self) -> list[CellFault]:
        """A last row that is called a total, and is one, would count everything twice."""
        columns = range(len(self.sheet.grid.columns))
        last = [text[text.rfind("\n", 0, -1) + 1 :].strip() for text in map(self.column, columns)]
        label = next((at for at in columns if _TOTAL.fullmatch(last[at])), None)
        if label is None:
            return []
        for at in columns:
            values = self._numbers(self.column(at)).values[:, 0]
            if values[-1] and np.isclose(np.nansum(values[:-1]), values[-1], rtol=1e-3, atol=0):
                advice = "delete it, or move it up if it is a member like the others"
                return [(len(self) - 1, label, f"{shown(last[label])} sums the rows above it: {advice}")]
        return []
