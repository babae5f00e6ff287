"""Sets and data from CSV files and xlsx workbooks. What is doubtful is an error that names its cell."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.errors import InvalidInput, Position, invalid
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.files.sheets.body import Body, CellFault, faults_where
from fmolp_cli.files.sheets.delimited import delimited_sheets
from fmolp_cli.files.sheets.header import Header, find_header
from fmolp_cli.files.sheets.numbers import Notation, trapezoids
from fmolp_cli.files.sheets.sheet import Sheet
from fmolp_cli.files.text import read_bytes, text_of
from fmolp_cli.fuzzy.numbers import is_fuzzy, widened

_EMPTY = "the cell is empty: write a number, or give the table a `default:` for what it leaves out"

_SheetFinder = Callable[[str | None, Position | None], list[Sheet]]


class TableSource(NamedTuple):
    path: str
    sheet: str | None
    asked_at: Position | None
    decimal: str | None = None  # "." or ",", to settle what `1,234` means

    @property
    def at(self) -> Position:
        return self.asked_at or Position(self.path)


class Tables:
    """Reads each file once. Values have one column, or four if any of them is fuzzy."""

    def __init__(self, parse_cell: Callable[[str], Floats], spreads: bool) -> None:
        self._notation = Notation(parse_cell, spreads)
        self._files: dict[str, _SheetFinder] = {}
        self._bodies: dict[tuple[Sheet, int, int, str | None], Body] = {}

    def members(self, source: TableSource, column: str, name: str) -> Domain:
        """The set `name`: a column's distinct members in order of appearance."""
        body, places = self._body(source, self._header(source, [column]), [column])
        found, _, faults = body.members(places[column])
        body.refuse(body.layout_faults, faults)
        domain = Domain(name, found.labels)
        domain.places = found.places
        return domain

    def long(
        self, source: TableSource, index: Sequence[str], value: Sequence[str], skip_empty: bool
    ) -> tuple[Index, Floats]:
        """One entry a row. Three or four `value` columns are a fuzzy number; with none, each value is 1."""
        if not index or len(value) not in (0, 1, 3, 4):
            raise invalid(
                "name an `index`, and one `value` column or the 3 or 4 of a fuzzy number", source.at
            )
        names = [*index, *value]
        body, places = self._body(source, self._header(source, names), names)
        entries, faults = body.index([places[name] for name in index])
        if not value:
            body.refuse(body.layout_faults, faults)
            return entries, np.ones((len(entries), 1))
        columns = [places[name] for name in value]
        parts, empty, wrong = body.values(columns)
        skipped = np.logical_and.reduce(empty, axis=1) & skip_empty
        message = "the cell is empty: fill in all parts of the fuzzy number" if skip_empty else _EMPTY
        wrong += faults_where(empty & ~skipped[:, None], columns, message)
        values, misshapen = (parts[0], []) if len(parts) == 1 else self._fuzzy(parts, columns)
        body.refuse(body.layout_faults, faults, wrong, misshapen)
        return _without(skipped, entries, values)

    def matrix(
        self, source: TableSource, index: Sequence[str], columns: Domain, skip_empty: bool
    ) -> tuple[Index, Floats]:
        """One entry a cell, in the columns that are named after the members of `columns`."""
        if not index or not len(columns):
            raise invalid("a matrix needs an `index` column, and a set with members for `columns`", source.at)
        header = self._header(source, [*index, *columns.labels]).with_corner(index[-1])
        present = [place for place, label in enumerate(columns.labels) if label in header.places]
        required = [*index, *(() if skip_empty and present else columns.labels)]
        body, places = self._body(source, header, required)
        rows, faults = body.index([places[name] for name in index])
        cells = [places[columns.labels[place]] for place in present]
        parts, empty, wrong = body.values(cells)
        body.refuse(
            body.layout_faults, faults, wrong, () if skip_empty else faults_where(empty, cells, _EMPTY)
        )
        fuzzy = any(part.shape[1] > 1 for part in parts)
        values = np.stack([widened(part) if fuzzy else part for part in parts], axis=1)
        codes = np.column_stack([np.repeat(rows.codes, len(cells), axis=0), np.tile(present, len(rows))])
        return _without(empty.ravel(), Index([*rows.domains, columns], codes), values.reshape(len(codes), -1))

    def pairs(self, source: TableSource) -> list[tuple[str, Floats, Position]]:
        """Two columns, of names and of values, with or without a header."""
        from fmolp_cli.files.sheets.pairs import read_pairs

        return read_pairs(self._sheets(source), source.decimal, self._notation, source.at)

    def _sheets(self, source: TableSource) -> list[Sheet]:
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
        self, source: TableSource, header: Header, required: Sequence[str]
    ) -> tuple[Body, dict[str, int]]:
        """The rows under the header, down to the last that fills a wanted column; and those columns."""
        if faults := header.faults(required, source.asked_at):
            raise InvalidInput(*faults)
        sheet, places = header.sheet, {name: columns[0] for name, columns in header.places.items()}
        wanted = (sheet.grid.columns[column] for column in places.values())
        end = len(sheet.grid.lines) + 1 - min(text.count("\n", len(text.rstrip())) for text in wanted)
        if end <= header.row + 1:
            raise invalid(f"{sheet.title} has a header but no rows: add them, or export it again", source.at)
        key = sheet, header.row + 1, end, source.decimal
        if key not in self._bodies:
            self._bodies[key] = Body(*key, self._notation)
        return self._bodies[key], places

    def _fuzzy(self, parts: Sequence[Floats], columns: Sequence[int]) -> tuple[Floats, list[CellFault]]:
        """The fuzzy numbers whose parts stand in three or four columns."""
        crisp = np.column_stack([part[:, 0] for part in parts])
        nested = np.column_stack([part[:, 0] < part[:, -1] for part in parts])
        faults = faults_where(nested, columns, "this is one part of a fuzzy number: write a crisp number")
        points, ascending = trapezoids(crisp, self._notation.spreads)
        advice = (
            "is not a core and two spreads: make the core ascend, and the spreads 0 or more"
            if self._notation.spreads
            else "does not ascend: correct it, or write `notation: spreads` for a core and its spreads"
        )
        for row in np.flatnonzero(~ascending & ~np.isnan(crisp).any(axis=1)).tolist():
            faults.append((row, columns[0], f"({', '.join(f'{part:.15g}' for part in crisp[row])}) {advice}"))
        return points, faults


def _opened(path: str, asked_at: Position | None) -> _SheetFinder:
    """A workbook or delimited text, by its content: suffixes are often wrong."""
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


def _without(skipped: Mask, entries: Index, values: Floats) -> tuple[Index, Floats]:
    if skipped.any():
        entries, values = Index(entries.domains, entries.codes[~skipped]), values[~skipped]
    return entries, values if is_fuzzy(values).any() else values[:, :1]
