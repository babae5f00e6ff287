"""Reading a plan from elsewhere: names with values, in YAML, JSON, a table, or a saved result."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import Diagnostics, Position, invalid, quoted, suggestion
from fmolp_cli.files.text import read_text
from fmolp_cli.language.reading import read_points
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import Block, Node, SourceText, start_of
from fmolp_cli.model.model import Model
from fmolp_cli.problem.building.table_files import number_tables
from fmolp_cli.problem.file.fields import quantity
from fmolp_cli.problem.file.yaml_tree import parse_yaml

Entry = tuple[str, Floats, Position]
GivenPlan = Mapping[str, object] | str | os.PathLike[str]


def read_plan(model: Model, given: GivenPlan) -> tuple[Floats, list[str]]:
    """The model's columns, and a warning about variables that are left out."""
    names, columns, faults = model.problem.variables.names, model.columns, Diagnostics()
    numbered = {name: number for number, name in enumerate(names)}
    x, stated = np.zeros(len(columns.lower)), np.zeros(len(names), dtype=bool)
    for name, points, at in _entries(given, model.problem.scope.spreads, faults):
        variable = numbered[name] if name in numbered else names.find(name.replace("`", ""))
        if variable < 0:
            advice = suggestion(name, numbered, "delete it") if len(faults.found) < 20 else "delete it"
            faults.add(f"the problem has no variable `{name}`: {advice}", at)
        elif stated[variable]:
            faults.add(f"`{name}` is repeated: delete one", at)
        else:
            own, stated[variable] = np.broadcast_to(columns.of_point[variable], 4), True
            x[own] = points
            if (x[own] != points).any():
                form = "a triangle: give it three points" if own[0] != own[3] else "crisp: give it one number"
                faults.add(f"`{name}` is {form}", at)
    faults.raise_any()
    missing = [name for name, number in numbered.items() if not stated[number]]
    return x, [f"the plan leaves out {quoted(missing)}, taken as 0"] if missing else []


def _entries(given: GivenPlan, spreads: bool, faults: Diagnostics) -> Iterator[Entry]:
    if isinstance(given, Mapping):
        for name, value in given.items():
            text = SourceText.of_option(
                "plan", str(value if np.isscalar(value) else tuple(np.ravel(np.array(value)).tolist()))
            )
            with faults.collecting():
                yield str(name), read_points(text, Scope())[0], Position("plan")
    elif Path(given).name.lower().removesuffix(".gz").endswith((".csv", ".tsv", ".xlsx", ".txt")):
        from fmolp_cli.files.tables import TableSource

        yield from number_tables(spreads).pairs(TableSource(os.fspath(given), None, None))
    else:
        plan, saved = _plan_in(parse_yaml(read_text(os.fspath(given)), os.fspath(given), faults))
        scope = Scope(spreads and not saved)  # a result always holds points
        for key, node in plan.items():
            for members, leaf in _leaves(node):
                with faults.collecting():
                    name = f"{key}[{','.join(members)}]" if members else str(key)
                    yield (
                        name,
                        read_points(quantity(leaf), scope)[0],
                        (members[-1] if members else key).position,
                    )


def _plan_in(tree: Node) -> tuple[Block, bool]:
    """The mapping from names to values, and whether it is part of a saved result."""
    keys: dict[str, Node] = {str(key): node for key, node in tree.items()} if isinstance(tree, Block) else {}
    saved = "format" in keys and "status" in keys
    for part in ("solution", "base", "variables") if saved else ("variables",):
        if isinstance(inner := keys.get(part), Block) and (saved or len(keys) == 1):
            return (inner, saved) if part == "variables" and inner else _plan_in(inner)
    if saved or not (isinstance(tree, Block) and tree):
        advice = "write `name: value` lines, or give the JSON of a solve that found a plan"
        raise invalid(f"there is no plan here: {advice}", start_of(tree).position)
    return tree, False


def _leaves(
    node: Node, members: tuple[SourceText, ...] = ()
) -> Iterator[tuple[tuple[SourceText, ...], Node]]:
    if isinstance(node, Block):
        for member, inner in node.items():
            yield from _leaves(inner, (*members, member))
    else:
        yield members, node
