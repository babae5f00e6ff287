"""Sets and data."""

from __future__ import annotations

import re
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from fmolp_cli.base import limits
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import Faults, InvalidInput
from fmolp_cli.base.members import Domain
from fmolp_cli.problem.building.inline_data import inline_data
from fmolp_cli.problem.expressions.reading import read_points
from fmolp_cli.problem.expressions.scope import Data, Scope
from fmolp_cli.problem.expressions.syntax import Reference
from fmolp_cli.problem.file.schema import FileSpec, SetSpec, TableSpec
from fmolp_cli.problem.file.text import Block, Items, Node, Text

if TYPE_CHECKING:
    from fmolp_cli.files.tables import Tables, TableSource

_RANGE = re.compile(r"([+-]?[0-9]{1,18})\s*\.\.\s*([+-]?[0-9]{1,18})")


def number_tables(spreads: bool) -> Tables:
    """A reader of tables whose cells hold numbers as the problem file writes them."""
    from fmolp_cli.files.tables import Tables

    def parse_cell(cell: str) -> Floats:
        try:
            points: Floats = read_points(Text.of_option("", cell), Scope(spreads))[0]
        except InvalidInput as error:
            message = error.errors[0].message
            raise ValueError(
                message if "(" in cell else "write a number, or a fuzzy one as `tri(1, 2, 3)`"
            ) from None
        return points

    return Tables(parse_cell, spreads)


class DataReader:
    def __init__(self, folder: Path, scope: Scope, faults: Faults) -> None:
        self.folder, self.scope, self.faults = folder, scope, faults
        self.files: list[str] = []

    @cached_property
    def _tables(self) -> Tables:
        return number_tables(self.scope.spreads)

    def path(self, file: Text) -> str:
        if "://" in file:
            raise file.wrong("fmolp reads local files only: download this one, and give its path")
        path = self.folder / file
        if not path.exists():  # a path written on Windows
            path = self.folder / file.replace("\\", "/")
        self.files.append(str(path) if str(path) != "-" else "./-")
        return self.files[-1]

    def _source(self, spec: FileSpec, decimal: Text | None = None) -> TableSource:
        from fmolp_cli.files.tables import TableSource

        assert spec.file
        return TableSource(self.path(spec.file), spec.sheet and str(spec.sheet), spec.file.position, decimal)

    def read_set(self, name: Text, spec: SetSpec) -> Domain:
        if spec.file and spec.column and not spec.members:
            domain = self._tables.members(self._source(spec), str(spec.column), str(name))
            limits.SET_MEMBERS.check(len(domain), name.position)
            return domain
        if not spec.members or spec.file or spec.column or spec.sheet:
            raise spec.incomplete(
                name, "a set is a list, a range such as `1..12`, or has `file` and `column`"
            )
        if len(spec.members) == 1 and (ends := _RANGE.fullmatch(spec.members[0])):
            first, last = map(int, ends.groups())
            limits.SET_MEMBERS.check(last - first + 1, spec.members[0].position)
            if last < first:
                raise spec.members[0].wrong(f"this range is empty: write `{last}..{first}`")
            return Domain.of_range(str(name), range(first, last + 1))
        if spec.members[0] is spec.start and re.search(r",|\.\.", spec.start):
            raise spec.start.wrong(
                "write a list in brackets, as `[a, b]`, or a range of whole numbers, as `1..12`"
            )
        limits.SET_MEMBERS.check(len(spec.members), name.position)
        domain, places = Domain.of(str(name), spec.members)
        if len(domain) < len(places):
            again = spec.members[int((places != np.arange(len(places))).argmax())]
            raise again.wrong(f"`{again}` is in `{name}` already: delete or rename one")
        return domain

    def read_data(self, name: Text, node: Node) -> Data:
        if isinstance(node, Items):
            advice = (
                "for a fuzzy number write `tri(...)` or `trap(...)`; for a series, "
                "a mapping `{member: value}`"
            )
            raise node.start.wrong(f"a list could mean two things here: {advice}")
        keys: set[str] = set(node) if isinstance(node, Block) else set()
        if len(keys & {"file", "index", "value", "columns"}) > 1 or keys == {"file"}:
            return self._table(name, TableSpec.model_validate(node, context=self.faults))
        formula = partial(inline_data, node)
        self.scope.formulas[name] = formula
        return self.scope.remembered(("data", name), partial(formula, self.scope))

    def _table(self, name: Text, spec: TableSpec) -> Data:
        if not (spec.file and spec.index) or (spec.value and spec.columns) or spec.refused_a_value:
            raise spec.incomplete(name, "a table has `file`, `index`, and either `value` or `columns`")
        if spec.value and len(spec.value) not in (1, 3, 4):
            raise spec.value[0].wrong("`value` names one column, or the three or four of a fuzzy number")
        source, index = self._source(spec, spec.decimal), list(map(str, spec.index))
        default = read_points(spec.default, self.scope) if spec.default else None
        if spec.columns:
            columns = self.scope.look_up(Reference(0, spec.columns), spec.columns)
            if not isinstance(columns, Domain):
                raise spec.columns.wrong(
                    f"`{spec.columns}` is no set: name the set whose members head the columns"
                )
            return Data(*self._tables.matrix(source, index, columns, default is not None), default)
        return Data(
            *self._tables.long(source, index, list(map(str, spec.value or ())), default is not None), default
        )
