"""Declared data to a number or a table: written in place, read from a file, or derived from other data."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.members import Domain
from fmolp_cli.files.table import Table, TextColumn
from fmolp_cli.fuzzy.numbers import is_fuzzy
from fmolp_cli.language.reading import points_of, read_amounts, read_loops, read_tree
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.symbols import Data, Spread
from fmolp_cli.language.syntax import Reference
from fmolp_cli.language.text import Block, Items, Node, SourceText, Supplied
from fmolp_cli.problem.building.file_access import FileAccess
from fmolp_cli.problem.building.goal_keys import sides_of
from fmolp_cli.problem.building.inline_data import entry_tree, formulas_of, inline_data
from fmolp_cli.problem.data_changes import DataChange, NewSource, changed_data
from fmolp_cli.problem.file.schema import TableSpec
from fmolp_cli.problem.keys import WIDTH

_TABLE_FILE = re.compile(r"\.(csv|tsv|txt|xls[xm]?|gz)$", re.IGNORECASE)
_FORMS = "a table has `file`, `index`, and either `value` or `columns`; or it has `for` and `value`"


def has_options(node: Node) -> bool:
    """Tell a table's keys from its members: `file` alone may be one, like the `file` beside a `hammer`."""
    if not isinstance(node, Block):
        return False
    given = {str(key): value for key, value in node.items()}
    file, loops = given.get("file"), given.get("for")
    return (
        len(given.keys() & {"file", "index", "value", "columns"}) > 1
        or (isinstance(file, SourceText) and bool(_TABLE_FILE.search(file)))
        or (isinstance(loops, SourceText) and bool(re.search(r"\bin\b", loops)))
    )


def data_of(
    name: SourceText, node: Node, changes: Sequence[DataChange], files: FileAccess, scope: Scope
) -> Data:
    source = next((change for change in changes if isinstance(change, NewSource)), None)
    stated = scope.remembered(("data", name), partial(_stated, name, node, source, files, scope), (source,))
    return scope.remembered(("changed data", name), partial(changed_data, stated, changes), (stated, changes))


def _stated(name: SourceText, node: Node, source: NewSource | None, files: FileAccess, scope: Scope) -> Data:
    if isinstance(node, Items):
        advice = (
            "for a fuzzy number write `tri(...)` or `trap(...)`; for a series, a mapping `{member: value}`"
        )
        raise node.start.wrong(f"a list could mean two things here: {advice}")
    if has_options(node):
        faults = Diagnostics()
        spec = TableSpec.model_validate(node, context=faults)
        with faults.collecting():
            data = _with_options(_table(name, spec, source, files, scope), spec, scope)
        faults.raise_any()
        return data
    if supplied := _supplied_table(source.value if source else node):
        defaults = (
            [value for key, value in node.items() if key == "default"] if isinstance(node, Block) else []
        )
        return _with_default(_of_table(name, supplied), defaults[0] if defaults else None, scope)
    if isinstance(node, SourceText) and _TABLE_FILE.search(node):
        raise node.wrong(f"say how to read this table: `{{file: {node}, index: COLUMN, value: COLUMN}}`")
    return inline_data(str(name), node, scope)


def _supplied_table(node: Node) -> Table | None:
    return node.value if isinstance(node, Supplied) and isinstance(node.value, Table) else None


def _table(
    name: SourceText, spec: TableSpec, source: NewSource | None, files: FileAccess, scope: Scope
) -> Data:
    if source and not source.is_file and (supplied := _supplied_table(source.value)):
        return _of_table(name, supplied)
    if spec.loops:
        return _derived(name, spec, spec.loops, scope)
    if not (spec.file and spec.index) or (spec.value and spec.columns) or spec.refused_a_value:
        raise spec.incomplete(name, _FORMS)
    if spec.value and len(spec.value) not in (1, 3, 4):
        raise spec.value[0].wrong("`value` names one column, or the three or four of a fuzzy number")
    if source:
        is_workbook = not isinstance(source.value, Supplied) and ".xls" in Path(source.value).suffix.lower()
        spec = spec.model_copy(update={"file": source.value, "sheet": spec.sheet if is_workbook else None})
    table = scope.remembered(("table", name), partial(_read, name, spec, files, scope), (source,))
    return replace(_of_table(name, table), only_members=not (spec.value or spec.columns or spec.default))


def _read(name: SourceText, spec: TableSpec, files: FileAccess, scope: Scope) -> Table:
    columns = scope.look_up(Reference(0, spec.columns), spec.columns) if spec.columns else None
    if columns is not None and not isinstance(columns, Domain):
        assert spec.columns
        raise spec.columns.wrong(f"`{spec.columns}` is no set: name the set whose members head the columns")
    return files.tables.table(name, spec, columns, scope.sets)


def _of_table(name: SourceText, table: Table) -> Data:
    text = table.text if table.text and np.isnan(table.values).any() else None
    if text:
        text.words.name = str(name)
    return Data(
        str(name),
        table.members,
        table.values,
        text=text,
        in_percent=table.in_percent,
        source=table.source,
        first_cell=table.first_cell,
    )


def _derived(name: SourceText, spec: TableSpec, loops: SourceText, scope: Scope) -> Data:
    if not spec.value or len(spec.value) == 2 or spec.written.keys() & {"file", "index", "columns", "sheet"}:
        raise spec.incomplete(name, _FORMS)
    context = read_loops(loops, scope)
    text = spec.value[0] if len(spec.value) == 1 else spec.value[0].reworded(f"({', '.join(spec.value)})")
    tree = read_tree(text, scope, context)
    values = points_of(tree, text, scope, allows_infinity=True)
    return Data(str(name), context.members(), values, formulas=formulas_of(np.arange(context.size), tree))


def _with_options(data: Data, spec: TableSpec, scope: Scope) -> Data:
    data = _with_default(data, spec.default, scope)
    if not spec.spread:
        return data
    refuse_spread(data, spec.spread.start)
    return replace(data, spread=read_spread(*sides_of(spec.spread, "spread", two_sided=True), scope))


def refuse_spread(data: Data, at: SourceText) -> None:
    if not data.holds_numbers or (data.spread is None and is_fuzzy(data.values).any()):
        fault = "is fuzzy already" if data.holds_numbers else "holds no numbers"
        raise at.wrong(f"`spread` surrounds crisp numbers, and `{data.name}` {fault}: delete it")


def read_spread(below: SourceText | None, above: SourceText | None, scope: Scope) -> Spread:
    left, right = (
        read_amounts("spread", text, scope, rule=WIDTH) if text else (np.zeros(1), False)
        for text in (below, above)
    )
    return Spread((float(left[0][0]), float(right[0][0])), (left[1], right[1]))


def _with_default(data: Data, default: Node | None, scope: Scope) -> Data:
    if not isinstance(default, SourceText):
        return data
    if data.text:
        words, places = Domain.of(data.name, [*data.text.words.labels, default])
        text = TextColumn(words, np.append(data.text.places, places[-1]))
        return replace(data, default=np.full((1, 1), np.nan), text=text)
    tree = entry_tree(default, scope)
    formulas = (*data.formulas, *formulas_of(np.array([len(data.members)]), tree))
    return replace(data, default=points_of(tree, default, scope, allows_infinity=True), formulas=formulas)
