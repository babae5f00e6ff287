"""The sets and tables that a problem reads from files."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.base.members import Domain
from fmolp_cli.files.table import Table
from fmolp_cli.language.reading import read_points
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.file.schema import FileSpec, SetSpec, TableSpec

if TYPE_CHECKING:
    from fmolp_cli.files.tables import Tables, TableSource

_FUZZY = re.compile(r"[-+−\s]*(tri|trap|lr)?\s*\((?!\s*[^\W\d])")


def number_tables(spreads: bool) -> Tables:
    """A reader of tables whose cells hold numbers as the problem file writes them."""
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

    return Tables(parse_cell, spreads)


class TableFiles:
    """Reads each file once. `words` are the linguistic terms, by their case-folded text."""

    def __init__(self, folder: Path, spreads: bool, words: Mapping[str, Floats]) -> None:
        self.folder, self.spreads, self.words = folder, spreads, words
        self.files: list[str] = []
        self.warnings: list[tuple[str, SourceText]] = []  # each with the key that it is about
        self.notes: list[str] = []  # what was left out for a good reason, such as a row of totals

    @cached_property
    def _tables(self) -> Tables:
        return number_tables(self.spreads)

    def path(self, file: SourceText) -> str:
        if "://" in file:
            raise file.wrong("fmolp reads local files only: download this one, and give its path")
        path = self.folder / file
        if not os.path.exists(path):  # noqa: PTH110 (pathlib's raises on a name that is too long)
            path = self.folder / file.replace("\\", "/")  # a path written on Windows
        self.files.append(str(path) if str(path) != "-" else "./-")
        return self.files[-1]

    def _source(self, spec: FileSpec, decimal: SourceText | None = None) -> TableSource:
        from fmolp_cli.files.tables import TableSource

        assert spec.file
        return TableSource(self.path(spec.file), spec.sheet and str(spec.sheet), spec.file.position, decimal)

    def members(self, name: SourceText, spec: SetSpec) -> Domain:
        """Read a set from the `column` of its `file`, or from the headings after its `header`."""
        return self._tables.members(self._source(spec), str(spec.column), str(name))

    def table(
        self, name: SourceText, spec: TableSpec, columns: Domain | None, sets: Sequence[Domain]
    ) -> Table:
        """Read a long table, or a matrix headed by `columns`. Its keys are matched with `sets`."""
        source, index = self._source(spec, spec.decimal), list(map(str, spec.index or ()))
        has_default = spec.default is not None
        if columns is None:
            members, values = self._tables.long(source, index, list(map(str, spec.value or ())), has_default)
        else:
            members, values = self._tables.matrix(source, index, columns, has_default)
        return Table(
            members, values, source=f"`{spec.file}`" + (f", sheet `{spec.sheet}`" if spec.sheet else "")
        )
