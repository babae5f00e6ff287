"""Sets and data from CSV files, workbooks and frames. Each row is used, remarked on, or refused."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Mask
from fmolp_cli.base.errors import InvalidInput, Position, invalid
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.files.sheets.body import Body, CellFaults, faults_where
from fmolp_cli.files.sheets.delimited import delimited_sheets
from fmolp_cli.files.sheets.header import Header, find_header
from fmolp_cli.files.sheets.headings import Headings
from fmolp_cli.files.sheets.keys import KeyColumn, read_index, read_keys
from fmolp_cli.files.sheets.matching import matched, matched_text, warn_of_twins
from fmolp_cli.files.sheets.numbers import Notation
from fmolp_cli.files.sheets.plan_sheets import PlanCells, read_plan_cells
from fmolp_cli.files.sheets.sheet import Sheet
from fmolp_cli.files.sheets.totals import RowKinds
from fmolp_cli.files.sheets.values import DASHES, Values, read_fuzzy_parts, read_values
from fmolp_cli.files.table import Remarks, Table
from fmolp_cli.files.text import read_bytes, text_of
from fmolp_cli.fuzzy.numbers import is_fuzzy

_EMPTY = "the cell is empty: fill it in, or give the table a `default:` for what it leaves out"

_SheetFinder = Callable[[str | None, Position | None], list[Sheet]]


class TableSource(NamedTuple):
    path: str  # for a frame, what messages call it
    sheet: str | None
    asked_at: Position | None
    decimal: str | None = None  # "." or ",", to settle what `1,234` means
    frame: object = None  # a pandas or Polars frame that stands for the file

    @property
    def at(self) -> Position:
        return self.asked_at or Position(self.path)


class Tables:
    """Reads each file once. Values have one column, or four if any of them is fuzzy."""

    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.remarks = Remarks()
        self.headings = Headings()
        self._files: dict[str, _SheetFinder] = {}
        self._frames: dict[int, Sheet] = {}
        self._row_kinds: dict[tuple[Sheet, int, str | None], RowKinds] = {}
        self._bodies: dict[tuple[RowKinds, bytes], Body] = {}
        self._keys: dict[tuple[Body, int], KeyColumn] = {}
        self._indexes: dict[Hashable, tuple[Index, list[CellFaults]]] = {}

    def members(self, source: TableSource, column: str, name: str) -> Domain:
        """Read the set `name`: a column's distinct members in order of appearance."""
        header = self._header(source, [column])
        body = self._body(source, header, [column], [column])
        keys = self._key_column(body, header.column(column))
        body.refuse([*body.overlong_rows, *keys.faults])
        warn_of_twins(body, keys, self.remarks)
        return Domain(name, keys.members.labels)

    def header_members(self, source: TableSource, after: str, name: str) -> Domain:
        """Read the set `name`: the headings that follow the column `after`."""
        header = self._header(source, [after])
        if faults := header.faults([after], source.asked_at):
            raise InvalidInput(*faults)
        return header.members_after(after, name, self.remarks)

    def long(
        self,
        source: TableSource,
        index: Sequence[str],
        value: Sequence[str],
        skip_empty: bool,
        sets: Sequence[Domain] = (),
    ) -> Table:
        """Read one entry a row. Three or four `value` columns are a fuzzy number; with none, each is 1."""
        if not index or len(value) not in (0, 1, 3, 4):
            advice = "name an `index`, and one `value` column or the 3 or 4 of a fuzzy number"
            raise invalid(advice, source.at)
        header = self._header(source, [*index, *value])
        body = self._body(source, header, index, [*index, *value], sets)
        keys, columns = list(map(header.column, index)), list(map(header.column, value))
        if not value:
            body = self._without_gaps(body, keys, sets)
            entries, faults = self._index(body, keys, sets)
            body.refuse(faults)
            return Table(entries, np.ones((len(entries), 1)))
        entries, faults = self._index(body, keys, sets)
        values = (read_values if len(columns) == 1 else read_fuzzy_parts)(body, columns, self.remarks)
        skipped = np.logical_and.reduce(values.empty, axis=1) & skip_empty
        message = "the cell is empty: fill in all parts of the fuzzy number" if skip_empty else _EMPTY
        body.refuse(
            [*faults, *values.faults, *faults_where(values.empty & ~skipped[:, None], columns, message)]
        )
        return _table(body, columns, entries, self._with_text_matched(body, values, sets), skipped)

    def matrix(
        self,
        source: TableSource,
        index: Sequence[str],
        columns: Domain,
        skip_empty: bool,
        sets: Sequence[Domain] = (),
    ) -> Table:
        """Read one entry a cell, in the columns that are named after the members of `columns`."""
        if not index or not len(columns):
            raise invalid("a matrix needs an `index` column, and a set with members for `columns`", source.at)
        header = self._header(source, [*index, *columns.labels]).with_dates(columns).with_corner(index[-1])
        present = [place for place, label in enumerate(columns.labels) if label in header.places]
        required = [*index, *(() if skip_empty and present else columns.labels)]
        body = self._body(source, header, index, required, sets)
        rows, faults = self._index(body, list(map(header.column, index)), sets)
        cells = [header.column(columns.labels[place]) for place in present]
        values = read_values(body, cells, self.remarks)
        body.refuse(
            [*faults, *values.faults, *(() if skip_empty else faults_where(values.empty, cells, _EMPTY))]
        )
        self.headings.add_matrix(header, body, columns, sets, self.remarks)
        codes = np.column_stack([np.repeat(rows.codes, len(cells), axis=0), np.tile(present, len(rows))])
        return _table(
            body,
            cells,
            Index([*rows.domains, columns], codes),
            self._with_text_matched(body, values, sets),
            values.empty.ravel(),
        )

    def pairs(self, source: TableSource, is_variable: Callable[[str], bool] = lambda _: False) -> PlanCells:
        """Read the names and values of a plan."""
        return read_plan_cells(self._sheets(source), self.notation, is_variable, source.at)

    def _sheets(self, source: TableSource) -> list[Sheet]:
        """Return the sheets on which the table may stand, the likeliest first."""
        if source.frame is not None:
            from fmolp_cli.files.sheets.frame import FrameSheet

            if source.sheet is not None:
                raise invalid("a frame has no sheets: remove `sheet`", source.at)
            if id(source.frame) not in self._frames:
                self._frames[id(source.frame)] = FrameSheet(source.frame, source.path, source.at)
            return [self._frames[id(source.frame)]]
        if source.path not in self._files:
            self._files[source.path] = _opened(source.path, source.asked_at)
        return self._files[source.path](source.sheet, source.asked_at)

    def _header(self, source: TableSource, names: Sequence[str]) -> Header:
        sheets = self._sheets(source)
        if header := find_header(sheets, names):
            return header
        sheets[0].grid  # noqa: B018 (raises if there are no rows because the first cannot be read)
        raise invalid(f"{sheets[0].title} is empty: it needs a header and a row for each entry", source.at)

    def _body(
        self,
        source: TableSource,
        header: Header,
        index: Sequence[str],
        required: Sequence[str],
        sets: Sequence[Domain] = (),
    ) -> Body:
        """Return the entries under the header, down to the last that fills a wanted column."""
        if faults := header.faults(required, source.asked_at):
            raise InvalidInput(*faults)
        sheet = header.sheet
        self.headings.add_used(header)
        for note in sheet.notes:
            self.remarks.note(note)
        for warning in sheet.warnings:
            self.remarks.warn(warning)
        if (key := (sheet, header.row, source.decimal)) not in self._row_kinds:
            rows = np.arange(header.row + 1, len(sheet.grid.lines))
            self._row_kinds[key] = RowKinds(Body(sheet, rows, header.cells, source.decimal, self.notation))
        kinds = self._row_kinds[key]
        kept = kinds.entries(list(map(header.column, index)), sets, self.remarks)
        body = kinds.body.only(kept)
        kept[np.flatnonzero(kept)[max(body.filled_rows(header.column(name)) for name in header.places) :]] = (
            False
        )
        if not kept.any():
            raise invalid(f"{sheet.title} has a header but no rows: add them, or export it again", source.at)
        return self._bodies.setdefault((kinds, np.packbits(kept).tobytes()), kinds.body.only(kept))

    def _without_gaps(self, body: Body, columns: Sequence[int], sets: Sequence[Domain]) -> Body:
        """Leave out the rows of a list of combinations that list nothing: a key is empty or a dash."""
        blanks = ["", *(dash for dash in DASHES if all(members.place(dash) < 0 for members in sets))]
        gaps = np.zeros(len(body), dtype=bool)
        for keys in (self._key_column(body, column) for column in columns):
            gaps |= np.isin(keys.places, [keys.members.places.get(blank, -1) for blank in blanks])
        if not gaps.any():
            return body
        body.refuse(body.overlong_rows)
        return body.only(~gaps)

    def _with_text_matched(self, body: Body, values: Values, sets: Sequence[Domain]) -> Values:
        return values._replace(text=values.text and matched_text(body, values.text, sets, self.remarks))

    def _key_column(self, body: Body, column: int) -> KeyColumn:
        if (body, column) not in self._keys:
            self._keys[body, column] = read_keys(body, column)
        return self._keys[body, column]

    def _index(
        self, body: Body, columns: Sequence[int], sets: Sequence[Domain]
    ) -> tuple[Index, list[CellFaults]]:
        if (key := (body, tuple(columns), tuple(sets))) not in self._indexes:
            keys = [matched(body, self._key_column(body, column), sets, self.remarks) for column in columns]
            self._indexes[key] = read_index(body, keys)
        index, faults = self._indexes[key]
        return index, [*body.overlong_rows, *faults]


def _opened(path: str, asked_at: Position | None) -> _SheetFinder:
    """Open a workbook or delimited text, by its content: suffixes are often wrong."""
    data = read_bytes(path, asked_at)
    if data.startswith(b"PK\x03\x04"):
        from fmolp_cli.files.sheets.workbook import Workbook

        return Workbook(data, path, asked_at).sheets
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        message = f"`{path}` is an old or password-protected workbook: save it as xlsx without a password"
        raise invalid(message, asked_at or Position(path))
    readings = delimited_sheets(text_of(data, path, asked_at), path)

    def sheets(name: str | None, at: Position | None) -> list[Sheet]:
        if name is not None:
            raise invalid(
                f"`{path}` is text, and only a workbook has sheets: remove `sheet`", at or Position(path)
            )
        return readings

    return sheets


def _table(body: Body, columns: Sequence[int], entries: Index, values: Values, skipped: Mask) -> Table:
    points = values.points.reshape(len(entries), -1)
    text = values.text and values.text._replace(places=values.text.places.ravel()[~skipped])
    if skipped.any():
        entries, points = Index(entries.domains, entries.codes[~skipped]), points[~skipped]
    row, at = divmod(int(values.empty.argmin()), len(columns))
    return Table(
        entries,
        points if points.shape[1] > 1 and is_fuzzy(points).any() else points[:, :1],
        text,
        values.in_percent,
        first_cell=body.cell_name(row, columns[at]),
    )
