"""A mapping as the tree that a problem file gives. An error names its key, such as `data.cost`."""

import datetime
import math
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from fmolp_cli.base import limits
from fmolp_cli.base.calls import wrong_type
from fmolp_cli.base.errors import Diagnostics, Position, invalid
from fmolp_cli.files.pulp_model import is_lp_problem
from fmolp_cli.files.table import Table
from fmolp_cli.language.text import Block, Items, Node, SourceText, Supplied, block
from fmolp_cli.problem.problem import Setting
from fmolp_cli.problem.python import tables
from fmolp_cli.problem.python.values import (
    Unfit,
    is_a,
    is_fuzzy_number,
    is_number,
    kept_member,
    member_label,
    points_of,
    shown,
)

Keys = tuple[str, ...]  # the path to a value

_LISTS = ("weights", "one_of", "points", "index", "over")  # three numbers here are no fuzzy number
_AS_FILE = '{"file": frame, "index": ..., "value": ...}'
_NO_MEMBERS = "these values have no members: give a dict, a Series or a DataFrame"


def problem_mapping(problem: Any) -> Mapping[Any, Any]:
    """Return a mapping as it is, and a PuLP model as the mapping that imports it."""
    if is_lp_problem(problem):
        return {"name": problem.name, "model": problem}
    if not isinstance(problem, Mapping):
        message = f"{shown(problem)} does not fit: give a path, a mapping or a `pulp.LpProblem`"
        raise wrong_type(message, "path")
    return problem


def problem_tree(problem: Mapping[Any, Any]) -> Block:
    """Convert a mapping. Raise `InvalidInput` with every value that does not fit."""
    if not problem:
        raise invalid("this is empty: give `variables`, `objectives` and `constraints`", Position(_path(())))
    notation = problem.get("notation")
    reader = _Reader(spreads=isinstance(notation, str) and notation == "spreads")
    with _at(()):
        tree = reader.mapping(problem, ())
    reader.faults.raise_any()
    return tree


def settings_of(values: Mapping[Any, object], spreads: bool) -> tuple[Setting, ...]:
    """Convert the argument `set`. Raise `InvalidInput` with every value that does not fit."""
    reader, settings = _Reader(spreads), []
    for parameter, value in values.items():
        if not isinstance(parameter, str):
            raise invalid(f"{shown(parameter)} is no parameter: spell it as a string", Position("set"))
        with reader.faults.collecting(), _at(("set", parameter)):
            given = reader.setting(value, ("set", parameter))
            settings.append(Setting(SourceText.of_option("set", parameter), given))
    reader.faults.raise_any()
    return tuple(settings)


class _Reader:
    """Turns Python values into nodes. `spreads` says that a tuple is a core and its spreads."""

    def __init__(self, spreads: bool) -> None:
        self.spreads = spreads
        self.faults = Diagnostics()
        self._enclosing: list[int] = []  # the identity of each value on the way to the present one

    def node(self, value: Any, keys: Keys) -> Node:
        """Return the value's node, or an empty one after noting its fault."""
        with self.faults.collecting(), _at(keys), self._inside(value, keys):
            match keys:
                case ("sets", _) if not isinstance(value, str | Mapping):
                    return self._members(value, keys)
                case ("sets", _, "members") if not isinstance(value, str):
                    return self._members(value, keys)
                case ("data", _):
                    return self._data(tables.values_of(value), keys)
                case ("scenarios", _, "set", _):
                    return self.setting(value, keys)
            return self._plain(value, keys)
        return _text("", keys)

    @contextmanager
    def _inside(self, value: object, keys: Keys) -> Iterator[None]:
        if id(value) in self._enclosing:
            raise Unfit("this holds itself, and so is nested without end")
        limits.NESTING.check(len(keys), Position(_path(keys)))
        self._enclosing.append(id(value))
        try:
            yield
        finally:
            self._enclosing.pop()

    def setting(self, value: Any, keys: Keys) -> SourceText:
        """Read the value of a parameter: text, a number, a table, or a frame for `NAME.file`."""
        if is_a(value, "polars", "DataFrame", "LazyFrame") and not keys[-1].endswith(".file"):
            advice = f"give a dict, or set `{keys[-1]}.file` if the table has a `file`"
            raise Unfit(f"a Polars frame has no index: {advice}")
        if tables.is_table(value) and not keys[-1].endswith(".file"):
            if isinstance(value, Mapping) and "default" in value:
                raise Unfit("a new table keeps the `default` of the old one: leave that out")
            return _supplied_table(tables.table_of(tables.values_of(value), self.spreads), keys)
        if value is None or (isinstance(value, str) and not value.strip()):
            raise Unfit("this gives no value: write one")
        if not isinstance(node := self._plain(value, keys), SourceText):
            raise Unfit(_NO_MEMBERS)
        return node

    def _data(self, value: Any, keys: Keys) -> Node:
        """Read a number or a table. Text, formulas and defaults are read as in a problem file."""
        if is_a(value, "polars", "DataFrame", "LazyFrame", "Series"):
            raise Unfit(f"a Polars frame has no index: write {_AS_FILE}")
        if tables.has_members_in_columns(value):
            raise Unfit(f"this frame has its members in columns: use `set_index`, or write {_AS_FILE}")
        if isinstance(value, Mapping) and _is_frame(value.get("file")) and "index" not in value:
            raise Unfit(f"say which columns or index levels hold the members: write {_AS_FILE}")
        if isinstance(value, list) and is_fuzzy_number(value):
            raise Unfit("a list could mean two things: give a tuple if it is fuzzy, else a dict or a Series")
        if isinstance(value, list | tuple | np.ndarray) and not (is_number(value) or is_fuzzy_number(value)):
            raise Unfit(_NO_MEMBERS)
        if not tables.is_table(value) or (isinstance(value, Mapping) and _declares(value)):
            return self._plain(value, keys)
        if tables.holds_only_numbers(value) or not _holds_text(value):
            return _supplied_table(tables.table_of(value, self.spreads), keys)
        return self._nested(value, keys)

    def _plain(self, value: Any, keys: Keys) -> Node:
        if value is None or isinstance(value, str | os.PathLike):
            return _text("" if value is None else str(os.fspath(value)), keys)
        if keys[-1].rpartition(".")[2] == "file" and _is_frame(value):
            return Supplied.at(_text("", keys), value, "a frame")
        if keys in (("model",), ("model", "file")) and is_lp_problem(value):
            return Supplied.at(_text("", keys), value, "the LpProblem")
        if is_a(value, "pulp", "LpElement", "LpVariable", "LpAffineExpression", "LpConstraint"):
            raise Unfit('write this as a string, or give the whole `LpProblem` as {"model": problem}')
        if isinstance(value, bool | np.bool_):
            return _text(str(value).lower(), keys)
        if is_number(value) or (is_fuzzy_number(value) and keys[-1] not in _LISTS):
            points = points_of(value, self.spreads)
            if math.isinf(points[0]):
                return _text("inf" if points[0] > 0 else "-inf", keys)
            return Supplied.at(_text("", keys), points, shown(value))
        if isinstance(value, Mapping):
            return self.mapping(value, keys)
        if isinstance(value, datetime.date):
            return _text(member_label(value), keys)
        if tables.is_table(value):
            raise Unfit(f"{shown(value)} cannot stand here: name it under `data`, and write `name[i]` here")
        if isinstance(value, Iterable) and not isinstance(value, bytes):
            return _items((self.node(item, (*keys, str(at))) for at, item in enumerate(value)), keys)
        raise Unfit(f"{shown(value)} cannot stand in a problem: give a string, a number, a list or a mapping")

    def mapping(self, pairs: Mapping[Any, object], keys: Keys) -> Block:
        entries: dict[SourceText, Node] = {}
        for key, value in pairs.items():
            name = member_label(key)
            if name in entries:
                raise Unfit(f"`{name}` is repeated: rename or delete one")
            entries[_text(name, (*keys, name))] = self.node(value, (*keys, name))
        return block(_text("", keys), entries)

    def _members(self, members: Any, keys: Keys) -> Node:
        if (
            not isinstance(members, Iterable)
            or isinstance(members, bytes)
            or getattr(members, "ndim", 1) != 1
        ):
            raise Unfit(f"{shown(members)} is no set: give a list, a range or an index")
        if isinstance(members, Iterator):
            members = list(members)
        if isinstance(next(iter(members), None), tuple):
            rows = [each if isinstance(each, tuple) else (each,) for each in members]
            index = tables.combinations(
                sorted(rows, key=str) if isinstance(members, set | frozenset) else rows
            )
            return Supplied.at(_text("", keys), index, "a list of combinations")
        if isinstance(members, set | frozenset):  # its order would change from run to run
            members = sorted(members, key=lambda one: (0, one, "") if is_number(one) else (1, 0, str(one)))
        pairs: Iterable[tuple[str, object]] = ((member_label(member), member) for member in members)
        if is_a(members, "pandas", "Series", "Index") or is_a(members, "polars", "Series"):
            pairs = dict(pairs).items()  # a column repeats its members, as in a file
        place = SourceText.placed("", _path(keys), (), None, 0)
        return _items((Supplied.at(place, kept_member(member), label) for label, member in pairs), keys)

    def _nested(self, table: Any, keys: Keys) -> Block:
        """Nest a mapping for each index, as a table is written in a problem file."""
        root = block(_text("", keys), {})
        for members, value in tables.entries_of(table):
            *outer, last = labels = tuple(map(member_label, members))
            level: Node = root
            for label in outer:
                if isinstance(level, Block):
                    level = level.setdefault(_text(label, keys), block(root.start, {}))
            if not isinstance(level, Block) or last in level:
                raise Unfit(f"`[{','.join(labels)}]` is repeated, or has more indices than another entry")
            level[_text(last, keys)] = self.node(value, (*keys, *labels))
        return root


def _is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame", "Series") or is_a(value, "polars", "DataFrame", "LazyFrame")


def _declares(mapping: Mapping[Any, object]) -> bool:
    """Tell a table's declaration from its entries, since `file` may be a member too."""
    return any(key in mapping and not is_number(mapping[key]) for key in ("file", "for"))


def _holds_text(table: Any) -> bool:
    has_default = isinstance(table, Mapping) and "default" in table
    return has_default or any(isinstance(value, str) for _, value in tables.entries_of(table))


def _supplied_table(table: Table, keys: Keys) -> Supplied:
    text = f"a table of {len(table.members):,} {'entry' if len(table.members) == 1 else 'entries'}"
    return Supplied.at(_text("", keys), table, text)


def _path(keys: Keys) -> str:
    return ".".join(keys) or "problem"


def _text(text: str, keys: Keys) -> SourceText:
    return SourceText.of_option(_path(keys), text)


def _items(nodes: Iterable[Node], keys: Keys) -> Items:
    items = Items(nodes)
    items.start = _text("", keys)
    return items


@contextmanager
def _at(keys: Keys) -> Iterator[None]:
    try:
        yield
    except Unfit as error:
        raise invalid(str(error), Position(_path(keys))) from None
