"""Finding the row that names the wanted columns, below any title, on any sheet."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, listing, quoted, suggestion
from fmolp_cli.base.members import Domain, member_key
from fmolp_cli.files.sheets.matching import date_in_doubt
from fmolp_cli.files.sheets.sheet import Sheet, formula_fault, shown
from fmolp_cli.files.sheets.totals import PLAIN_TOTAL
from fmolp_cli.files.table import Remarks

_REPEATED = "an earlier column has the same heading: rename one"


class Header(NamedTuple):
    sheet: Sheet
    row: int
    places: dict[str, list[int]]  # the columns headed by each wanted name that the row has

    @property
    def cells(self) -> list[str]:
        return [cell.strip() for cell in self.sheet.head[self.row]]

    def column(self, name: str) -> int:
        return self.places[name][0]

    def members_after(self, after: str, name: str, remarks: Remarks) -> Domain:
        """Return the headings that follow a column, up to the first gap, as the set `name`."""
        cells, start = self.cells, self.column(after) + 1
        end = next((at for at in range(start, len(cells)) if not cells[at]), len(cells))
        columns = [at for at in range(start, end) if not PLAIN_TOTAL.fullmatch(cells[at])]
        if left_out := [
            shown(cells[at]) for at in range(start, len(cells)) if cells[at] and at not in columns
        ]:
            say = remarks.warn if any(cells[end:]) else remarks.note
            reason = "it ends at the first empty heading" if any(cells[end:]) else "a total is no member"
            say(f"in {self.sheet.title}, `{name}` leaves out {listing(left_out, most=4)}: {reason}")
        if not columns:
            advice = "no heading follows this one: name the column before the members"
            raise InvalidInput(self.sheet.fault(self.row, start - 1, after, advice))
        members, places = Domain.of(name, (cells[at] for at in columns))
        for count, (at, place) in enumerate(zip(columns, places, strict=True)):
            if fault := formula_fault(cells[at]) or (place != count and _REPEATED):
                raise InvalidInput(self.sheet.fault(self.row, at, cells[at], fault))
        return members

    def with_dates(self, members: Domain) -> "Header":
        """Find the columns of the members that are dates, in whatever spelling."""
        if all(label in self.places for label in members.labels) or not members.date_readings:
            return self
        headings, places = Domain.of("", self.cells)
        found = headings.places_in(members)
        if doubt := date_in_doubt(headings, found < 0, [members]):
            column = int((places == doubt[0]).argmax())
            raise InvalidInput(self.sheet.fault(self.row, column, self.cells[column], doubt[1]))
        dated = {members.labels[at]: np.flatnonzero(found[places] == at).tolist() for at in found[found >= 0]}
        return self._replace(places={**self.places, **dated})

    def with_corner(self, name: str) -> "Header":
        """Take a column with no heading for `name`: a matrix often leaves its corner empty."""
        first = min((columns[0] for columns in self.places.values()), default=0)
        if name in self.places or first == 0 or self.cells[first - 1]:
            return self
        return self._replace(places={**self.places, name: [first - 1]})

    def faults(self, required: Sequence[str], asked_at: Position | None) -> list[Diagnostic]:
        """Report each required column that is missing, and each wanted one that is there twice."""
        faults = [
            self.sheet.fault(self.row, columns[1], name, _REPEATED)
            for name, columns in self.places.items()
            if len(columns) > 1
        ]
        if missing := [name for name in required if name not in self.places]:
            cells, taken = self.cells, {columns[0] for columns in self.places.values()}
            others = [cell for column, cell in enumerate(cells) if cell and column not in taken]
            at = self.sheet.position(self.row)
            row = f" in row {at.line}" if self.sheet.grid.lines[self.row] > 0 else ""
            advice = suggestion(missing[0], others, f"its columns are {quoted(filter(None, cells), most=12)}")
            message = f"{self.sheet.title} has no column {quoted(missing, 'or')}{row}: {advice}"
            faults.append(Diagnostic(message, asked_at or at))
        return faults


def find_header(sheets: Sequence[Sheet], names: Sequence[str]) -> Header | None:
    """Find the first row that has all the names, or else the nearest. Return None without rows."""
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
    """Tell whether the row is a lone word, such as `Plant`, above a header that has that word too."""
    words = [_folded(cell) for cell in header.cells if cell]
    below = header.sheet.head[header.row + 1 : header.row + 4]
    return len(words) == 1 and any(words[0] == _folded(cell) for cells in below for cell in cells)


def _places(cells: Sequence[str], keys: dict[str, str]) -> dict[str, list[int]]:
    """Find each name's columns. Exact matches come first, so that `a` and `A` can both be named."""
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
