"""The sets and tables that a problem reads from files."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.base.members import Domain
from fmolp_cli.files.table import Remarks, Table
from fmolp_cli.language.reading import read_points
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText, Supplied
from fmolp_cli.problem.file.schema import FileSpec, SetSpec, TableSpec

if TYPE_CHECKING:
    from fmolp_cli.files.tables import Tables, TableSource

_FUZZY = re.compile(r"[-+−\s]*(tri|trap|lr)?\s*\((?!\s*[^\W\d])")


def number_tables(spreads: bool, words: Mapping[str, Floats] | None = None) -> Tables:
    """Make a reader of tables whose cells hold numbers as the problem file writes them."""
    from fmolp_cli.files.sheets.numbers import Notation
    from fmolp_cli.files.tables import Tables

    def parse_cell(cell: str) -> Floats:
        try:
            points: Floats = read_points(SourceText.of_option("", cell), Scope(spreads))[0]
        except InvalidInput as error:
            message = error.errors[0].message
            raise ValueError(
                message if _FUZZY.match(cell) else "write a number, or a fuzzy one as `tri(1, 2, 3)`"
            ) from None
        return points

    return Tables(Notation(parse_cell, spreads, {} if words is None else words))


class _Reading(NamedTuple):
    name: str
    file: SourceText
    remarks: Remarks


class TableFiles:
    """Reads each file once. `words` are the linguistic terms, by their case-folded text."""

    def __init__(self, folder: Path, spreads: bool, words: Mapping[str, Floats]) -> None:
        self.folder, self.spreads, self.words = folder, spreads, words
        self.files: list[str] = []
        self.looped_over: set[str] = set()  # the tables whose own keys the model loops over
        self._readings: list[_Reading] = []

    @cached_property
    def _tables(self) -> Tables:
        return number_tables(self.spreads, self.words)

    @property
    def warnings(self) -> list[tuple[str, SourceText]]:
        """Return each warning with the key that it is about. Ask once the model is built."""
        readings = self._with_unused_columns()
        read = {text for name, _, remarks in readings if name in self.looped_over for text in remarks.unread}
        found: dict[str, SourceText] = {}
        for _, file, remarks in readings:
            for warning in *remarks.warnings, *(text for text in remarks.unread if text not in read):
                found.setdefault(warning, file)
        return list(found.items())

    @property
    def notes(self) -> list[str]:
        """Return what was left out for a good reason, such as a row of totals."""
        return list(
            dict.fromkeys(note for each in self._with_unused_columns() for note in each.remarks.notes)
        )

    def _with_unused_columns(self) -> list[_Reading]:
        unused = self._tables.headings.unused() if self._readings else ()
        readings = {each.remarks: each for each in self._readings}
        return [*self._readings, *(readings[own]._replace(remarks=more) for own, more in unused)]

    def path(self, file: SourceText) -> str:
        if "://" in file:
            raise file.wrong("fmolp reads local files only: download this one, and give its path")
        path = self.folder / file
        if not os.path.exists(path):  # noqa: PTH110 (pathlib's raises on a name that is too long)
            path = self.folder / file.replace("\\", "/")  # a path written on Windows
        self.files.append(str(path) if str(path) != "-" else "./-")
        return self.files[-1]

    def _source(self, name: SourceText, spec: FileSpec, decimal: SourceText | None = None) -> TableSource:
        """Say where the table is, and start to gather remarks on it."""
        from fmolp_cli.files.tables import TableSource

        assert spec.file
        self._tables.remarks = Remarks()
        self._readings.append(_Reading(str(name), spec.file, self._tables.remarks))
        source = TableSource(str(name), spec.sheet and str(spec.sheet), spec.file.position, decimal)
        if not isinstance(spec.file, Supplied):
            return source._replace(path=self.path(spec.file))
        if isinstance(spec.file.value, str | os.PathLike):
            return source._replace(path=self.path(spec.file.reworded(os.fspath(spec.file.value))))
        return source._replace(frame=spec.file.value)

    def members(self, name: SourceText, spec: SetSpec) -> Domain:
        """Read a set from the `column` of its `file`, or from the headings after its `header`."""
        if spec.header:
            return self._tables.header_members(self._source(name, spec), str(spec.header), str(name))
        return self._tables.members(self._source(name, spec), str(spec.column), str(name))

    def table(
        self, name: SourceText, spec: TableSpec, columns: Domain | None, sets: Sequence[Domain]
    ) -> Table:
        """Read a long table, or a matrix headed by `columns`. Its keys are matched with `sets`."""
        source, index = self._source(name, spec, spec.decimal), list(map(str, spec.index or ()))
        has_default = spec.default is not None
        if columns is None:
            table = self._tables.long(source, index, list(map(str, spec.value or ())), has_default, sets)
        else:
            table = self._tables.matrix(source, index, columns, has_default, sets)
        if source.frame is not None:
            return table._replace(source=f"the frame of `{name}`")
        return table._replace(source=f"`{spec.file}`" + (f", sheet `{spec.sheet}`" if spec.sheet else ""))
