"""Sets and data."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from fmolp_cli.base import limits
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import Faults, InvalidInput
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.problem.building.inline_data import inline_data
from fmolp_cli.problem.expressions.reading import read_points
from fmolp_cli.problem.expressions.scope import Data, Scope
from fmolp_cli.problem.expressions.syntax import Reference
from fmolp_cli.problem.file.schema import FileSpec, SetSpec, TableSpec
from fmolp_cli.problem.file.text import Block, Items, Node, Text

if TYPE_CHECKING:
    from fmolp_cli.files.tables import Tables, TableSource

_RANGE = re.compile(r"([+-]?[0-9]{1,18})\s*\.\.\s*([+-]?[0-9]{1,18})")
_FUZZY = re.compile(r"[-+−\s]*(tri|trap|lr)?\s*\((?!\s*[^\W\d])")
_TABLE_FILE = re.compile(r"\.(csv|tsv|txt|xls[xm]?|gz)$", re.IGNORECASE)


def number_tables(spreads: bool) -> Tables:
    """A reader of tables whose cells hold numbers as the problem file writes them."""
    from fmolp_cli.files.tables import Tables

    def parse_cell(cell: str) -> Floats:
        try:
            points: Floats = read_points(Text.of_option("", cell), Scope(spreads))[0]
        except InvalidInput as error:
            message = error.errors[0].message
            raise ValueError(
                message if _FUZZY.match(cell) else "write a number, or a fuzzy one as `tri(1, 2, 3)`"
            ) from None
        return points

    return Tables(parse_cell, spreads)


class DataReader:
    def __init__(self, folder: Path, scope: Scope, faults: Faults) -> None:
        self.folder, self.scope, self.faults = folder, scope, faults
        self.files: list[str] = []
        self._members = limits.Budget(limits.SET_MEMBERS)

    @cached_property
    def _tables(self) -> Tables:
        return number_tables(self.scope.spreads)

    def path(self, file: Text) -> str:
        if "://" in file:
            raise file.wrong("fmolp reads local files only: download this one, and give its path")
        path = self.folder / file
        if not os.path.exists(path):  # noqa: PTH110 (pathlib's raises on a name that is too long)
            path = self.folder / file.replace("\\", "/")  # a path written on Windows
        self.files.append(str(path) if str(path) != "-" else "./-")
        return self.files[-1]

    def _source(self, spec: FileSpec, decimal: Text | None = None) -> TableSource:
        from fmolp_cli.files.tables import TableSource

        assert spec.file
        return TableSource(self.path(spec.file), spec.sheet and str(spec.sheet), spec.file.position, decimal)

    def read_set(self, name: Text, spec: SetSpec) -> Domain:
        if spec.file and spec.column and not spec.members:
            domain = self._tables.members(self._source(spec), str(spec.column), str(name))
            self._members.spend(len(domain), name.position)
            return domain
        if not spec.members or spec.file or spec.column or spec.sheet:
            raise spec.incomplete(
                name, "a set is a list, a range such as `1..12`, or has `file` and `column`"
            )
        if len(spec.members) == 1 and (ends := _RANGE.fullmatch(spec.members[0])):
            first, last = map(int, ends.groups())
            if last < first:
                raise spec.members[0].wrong(f"this range is empty: write `{last}..{first}`")
            self._members.spend(last - first + 1, spec.members[0].position)
            return Domain.of_range(str(name), range(first, last + 1))
        for member in spec.members:
            if member is spec.start or (_RANGE.fullmatch(member) and not member.style):
                raise member.wrong(
                    "list each member, as `[a, b]`, or give one range of whole numbers, as `1..12`"
                )
        self._members.spend(len(spec.members), name.position)
        domain, places = Domain.of(str(name), spec.members)
        if len(domain) < len(places):
            again = spec.members[int((places != np.arange(len(places))).argmax())]
            raise again.wrong(f"`{again}` is in `{name}` already: delete or rename one")
        domain.listed = True
        return domain

    def read_data(self, name: Text, node: Node) -> Callable[[Scope], Data]:
        """How to compute it from the data above it."""
        if isinstance(node, Items):
            advice = (
                "for a fuzzy number write `tri(...)` or `trap(...)`; for a series, "
                "a mapping `{member: value}`"
            )
            raise node.start.wrong(f"a list could mean two things here: {advice}")
        keys: set[str] = set(node) if isinstance(node, Block) else set()
        if len(keys & {"file", "index", "value", "columns"}) > 1 or _names_a_file(node):
            spec = TableSpec.model_validate(node, context=self.faults)
            return partial(_with_default, *self._table(name, spec), spec)
        if isinstance(node, Text) and _TABLE_FILE.search(node):
            raise node.wrong(f"say how to read this table: `{{file: {node}, index: COLUMN, value: COLUMN}}`")
        return partial(inline_data, node)

    def _table(self, name: Text, spec: TableSpec) -> tuple[Index, Floats]:
        if not (spec.file and spec.index) or (spec.value and spec.columns) or spec.refused_a_value:
            raise spec.incomplete(name, "a table has `file`, `index`, and either `value` or `columns`")
        if spec.value and len(spec.value) not in (1, 3, 4):
            raise spec.value[0].wrong("`value` names one column, or the three or four of a fuzzy number")
        source, index = self._source(spec, spec.decimal), list(map(str, spec.index))
        has_default = spec.default is not None
        if spec.columns:
            columns = self.scope.look_up(Reference(0, spec.columns), spec.columns)
            if not isinstance(columns, Domain):
                raise spec.columns.wrong(
                    f"`{spec.columns}` is no set: name the set whose members head the columns"
                )
            return self._tables.matrix(source, index, columns, has_default)
        return self._tables.long(source, index, list(map(str, spec.value or ())), has_default)


def _names_a_file(node: Node) -> bool:
    """`file` alone may be a member too, like the `file` beside a `hammer`."""
    values = (value for key, value in node.items() if key == "file") if isinstance(node, Block) else ()
    return any(isinstance(value, Text) and _TABLE_FILE.search(value) for value in values)


def _with_default(members: Index, values: Floats, spec: TableSpec, scope: Scope) -> Data:
    default = read_points(spec.default, scope) if spec.default else None
    source = f"`{spec.file}`" + (f", sheet `{spec.sheet}`" if spec.sheet else "")
    return Data(members, values, default, not (spec.value or spec.columns or spec.default), source)
