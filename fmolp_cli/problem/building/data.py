"""Sets and data."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from fmolp_cli.base import limits
from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.members import Domain
from fmolp_cli.files.table import Table
from fmolp_cli.language.reading import read_points
from fmolp_cli.language.scope import Data, Scope
from fmolp_cli.language.syntax import Reference
from fmolp_cli.language.text import Block, Items, Node, SourceText
from fmolp_cli.problem.building.inline_data import inline_data
from fmolp_cli.problem.building.table_files import TableFiles
from fmolp_cli.problem.file.schema import SetSpec, TableSpec

_RANGE = re.compile(r"([+-]?[0-9]{1,18})\s*\.\.\s*([+-]?[0-9]{1,18})")
_TABLE_FILE = re.compile(r"\.(csv|tsv|txt|xls[xm]?|gz)$", re.IGNORECASE)


class DataReader:
    def __init__(self, folder: Path, scope: Scope, faults: Diagnostics) -> None:
        self.scope, self.faults = scope, faults
        self.tables = TableFiles(folder, scope.spreads, {})
        self._members = limits.Budget(limits.SET_MEMBERS)

    def read_set(self, name: SourceText, spec: SetSpec) -> Domain:
        if spec.file and spec.column and not spec.members:
            domain = self.tables.members(name, spec)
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

    def read_data(self, name: SourceText, node: Node) -> Callable[[Scope], Data]:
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
            return partial(_with_default, self._table(name, spec), spec)
        if isinstance(node, SourceText) and _TABLE_FILE.search(node):
            raise node.wrong(f"say how to read this table: `{{file: {node}, index: COLUMN, value: COLUMN}}`")
        return partial(inline_data, node)

    def _table(self, name: SourceText, spec: TableSpec) -> Table:
        if not (spec.file and spec.index) or (spec.value and spec.columns) or spec.refused_a_value:
            raise spec.incomplete(name, "a table has `file`, `index`, and either `value` or `columns`")
        if spec.value and len(spec.value) not in (1, 3, 4):
            raise spec.value[0].wrong("`value` names one column, or the three or four of a fuzzy number")
        if not spec.columns:
            return self.tables.table(name, spec, None, self.scope.sets)
        columns = self.scope.look_up(Reference(0, spec.columns), spec.columns)
        if not isinstance(columns, Domain):
            raise spec.columns.wrong(
                f"`{spec.columns}` is no set: name the set whose members head the columns"
            )
        return self.tables.table(name, spec, columns, self.scope.sets)


def _names_a_file(node: Node) -> bool:
    """`file` alone may be a member too, like the `file` beside a `hammer`."""
    values = (value for key, value in node.items() if key == "file") if isinstance(node, Block) else ()
    return any(isinstance(value, SourceText) and _TABLE_FILE.search(value) for value in values)


def _with_default(table: Table, spec: TableSpec, scope: Scope) -> Data:
    default = read_points(spec.default, scope) if spec.default else None
    return Data(
        table.members, table.values, default, not (spec.value or spec.columns or spec.default), table.source
    )
