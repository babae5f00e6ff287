"""Finding the row that names the wanted columns, below any title, on any sheet."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from fmolp_cli.base.errors import Diagnostic, Position, quoted, suggestion
from fmolp_cli.base.members import member_key
from fmolp_cli.files.sheets.sheet import Sheet


class Header(NamedTuple):
    sheet: Sheet
    row: int
    places: dict[str, list[int]]  # the columns headed by each wanted name that the row has

    @property
    def cells(self) -> list[str]:
        return [cell.strip() for cell in self.sheet.head[self.row]]

    def with_corner(self, name: str) -> "Header":
        """A matrix often leaves the cell above its row labels empty: that column is `name`."""
        first = min((columns[0] for columns in self.places.values()), default=0)
        if name in self.places or first == 0 or self.cells[first - 1]:
            return self
        return self._replace(places={**self.places, name: [first - 1]})

    def faults(self, required: Sequence[str], asked_at: Position | None) -> list[Diagnostic]:
        """Each required column that is missing, and each wanted one that is there twice."""
        faults = [
            self.sheet.fault(self.row, columns[1], name, "an earlier column has the same heading: rename one")
            for name, columns in self.places.items()
            if len(columns) > 1
        ]
        if missing := [name for name in required if name not in self.places]:
            cells, taken = self.cells, {columns[0] for columns in self.places.values()}
            others = [cell for column, cell in enumerate(cells) if cell and column not in taken]
            line = int(self.sheet.grid.lines[self.row])
            advice = suggestion(missing[0], others, f"its columns are {quoted(filter(None, cells), most=12)}")
            message = f"{self.sheet.title} has no column {quoted(missing, 'or')} in row {line}: {advice}"
            faults.append(Diagnostic(message, asked_at or Position(self.sheet.path, line)))
        return faults


def find_header(sheets: Sequence[Sheet], names: Sequence[str]) -> Header | None:
    """The first row that has all the names, or else the one that comes nearest. None if there are no rows."""
    keys = {name: member_key(name) for name in names}
    best, best_score = None, (-1, 0)
    for sheet in sheets:
        for row, cells in enumerate(sheet.head):
            header = Header(sheet, row, _places(cells, keys))
            if len(header.places) == len(keys) and not _is_title(header):
                return header
            score = len(header.places), sum(bool(cell.strip()) for cell in cells)
            if score > best_score:
                best, best_score = header, score
    return best


def _is_title(header: Header) -> bool:
    """Whether the row is a lone word, such as `Plant`, above a header that has that word too."""
    words = [_folded(cell) for cell in header.cells if cell]
    below = header.sheet.head[header.row + 1 : header.row + 4]
    return len(words) == 1 and any(words[0] == _folded(cell) for cells in below for cell in cells)


def _places(cells: Sequence[str], keys: dict[str, str]) -> dict[str, list[int]]:
    """Exact matches come first, so that the columns `a` and `A` can both be named."""
    exact, loose = defaultdict(list), defaultdict(list)
    wanted = set(keys.values())
    for column, key in enumerate(map(member_key, cells)):
        if key in wanted:
            exact[key].append(column)
        elif key:
            loose[_folded(key)].append(column)
    found = {name: exact.get(key) or loose.get(_folded(key)) for name, key in keys.items()}
    return {name: columns for name, columns in found.items() if columns}


def _folded(heading: str) -> str:
    return re.sub(r"[\s_]+", "", heading).casefold()
