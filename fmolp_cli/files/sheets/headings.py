"""The columns of a matrix that nothing reads."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fmolp_cli.base.errors import listing
from fmolp_cli.base.members import Domain
from fmolp_cli.files.sheets.body import Body
from fmolp_cli.files.sheets.header import Header
from fmolp_cli.files.sheets.matching import nearest_member
from fmolp_cli.files.sheets.sheet import Sheet, shown
from fmolp_cli.files.sheets.spelling import holds_a_number
from fmolp_cli.files.sheets.totals import PLAIN_TOTAL
from fmolp_cli.files.table import Remarks

_MOST_NAMED = 5


class _MatrixReading(NamedTuple):
    header: Header
    body: Body
    columns: Domain
    sets: Sequence[Domain]
    remarks: Remarks  # those of the reading that it belongs to


class Headings:
    """Several tables may share a sheet, so a column is known to be unused only once all are read."""

    def __init__(self) -> None:
        self._used: dict[Sheet, set[int]] = defaultdict(set)
        self._matrices: list[_MatrixReading] = []

    def add_used(self, header: Header) -> None:
        self._used[header.sheet].update(map(header.column, header.places))

    def add_matrix(
        self, header: Header, body: Body, columns: Domain, sets: Sequence[Domain], remarks: Remarks
    ) -> None:
        self._matrices.append(_MatrixReading(header, body, columns, sets, remarks))

    def unused(self) -> Iterator[tuple[Remarks, Remarks]]:
        """Yield for each matrix the remarks of its reading, and what there is to say of its other columns."""
        seen: dict[Sheet, set[int]] = {sheet: set(columns) for sheet, columns in self._used.items()}
        for matrix in self._matrices:
            cells, known = matrix.header.cells, seen[matrix.header.sheet]
            columns = [
                column
                for column, cell in enumerate(cells)
                if column not in known
                and not any(members.place(cell) >= 0 for members in matrix.sets)
                and matrix.body.filled_rows(column)
            ]
            known.update(columns)
            yield matrix.remarks, _remarks(matrix, columns)


def _remarks(matrix: _MatrixReading, unused: Sequence[int]) -> Remarks:
    """Warn of a column that may be a member's. One of text, or before the members', only gets a note."""
    header, body, members = matrix[:3]
    remarks, title = Remarks(), body.sheet.title
    missing = [label for label in members.labels if label not in header.places]
    first = min(header.column(label) for label in members.labels if label in header.places)
    strays, others = list[str](), list[str]()
    for column in unused:
        heading = body.heading(column)
        name = shown(heading) if heading else f"{column + 1} (no heading)"
        few = len(strays) + len(remarks.warnings) < _MOST_NAMED
        if PLAIN_TOTAL.fullmatch(heading):
            others.append(name)
        elif few and (near := nearest_member(heading, missing)):
            fault = f"the column {name} is not in `{members.name}`, and is not read"
            remarks.warn(f"in {title}, {fault}: did you mean `{near}`?")
        elif missing or (column > first and holds_a_number(body.column(column))):
            strays.append(name)
        else:
            others.append(name)
    if strays:
        lacking = f"; there is none for {listing(map(shown, missing), most=_MOST_NAMED)}" if missing else ""
        remarks.warn(
            f"in {title}, {_columns(strays)} not in `{members.name}`, and not read{lacking}: "
            "correct the heading, add it to the set, or delete the column"
        )
    if others:
        remarks.note(f"in {title}, {_columns(others)} not read")
    return remarks


def _columns(names: Sequence[str]) -> str:
    return f"the columns {listing(names, most=_MOST_NAMED)} are" if names[1:] else f"the column {names[0]} is"
