"""Data written in the problem file: a number, or nested mappings from members to numbers."""

import numpy as np

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.members import SCALAR, Domain, Index
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language.frames import index_of
from fmolp_cli.language.reading import read_points
from fmolp_cli.language.scope import Data, Scope
from fmolp_cli.language.text import Block, Node, SourceText
from fmolp_cli.problem.file.fields import quantity, scalar


def inline_data(node: SourceText | Block, scope: Scope) -> Data:
    if isinstance(node, SourceText):
        return Data(SCALAR, read_points(scalar(node), scope))
    entries: list[tuple[tuple[SourceText, ...], Node]] = [
        ((k,), v) for k, v in node.items() if k != "default"
    ]
    while entries and all(isinstance(value, Block) for _, value in entries):
        entries = [((*keys, k), v) for keys, row in entries if isinstance(row, Block) for k, v in row.items()]
    faults, values = Diagnostics(), []
    for keys, value in entries:
        with faults.collecting():
            if "default" in keys and not scope.is_member("default"):
                raise keys[keys.index("default")].wrong(
                    "a table has one `default`: move it to the first level"
                )
            if isinstance(value, Block):
                raise value.start.wrong(
                    "this entry is nested deeper than the others: give all the same indices"
                )
            values.append(read_points(quantity(value), scope))
    faults.raise_any()
    stated = [read_points(quantity(value), scope) for key, value in node.items() if key == "default"]
    if not entries:
        if not stated:
            raise node.start.wrong("this mapping is empty: write `member: value` pairs")
        return Data(index_of(Domain("member", [])), np.zeros((0, 1)), stated[0])
    columns = zip(*(keys for keys, _ in entries), strict=True)
    domains, places = zip(*(Domain.of("member", column) for column in columns), strict=True)
    members = Index(domains, np.column_stack(places))
    for _, later in members.repeats():
        key = entries[later][0][-1]
        raise key.wrong(f"`{key}` is repeated in another spelling: delete or rename one")
    return Data(members, numbers.joined(values), stated[0] if stated else None)
