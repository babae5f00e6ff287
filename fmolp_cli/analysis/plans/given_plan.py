"""Reading a plan from elsewhere: names with values, in YAML, JSON, a table, or a saved result."""

import os
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import compress, pairwise
from pathlib import Path

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.errors import Diagnostic, Diagnostics, InvalidInput, Position, invalid, quoted, suggestion
from fmolp_cli.files.text import read_text
from fmolp_cli.language.reading import read_points
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import Block, Node, SourceText, start_of
from fmolp_cli.model.model import Model
from fmolp_cli.problem.building.table_files import number_tables
from fmolp_cli.problem.file.fields import quantity
from fmolp_cli.problem.file.yaml_tree import parse_yaml

GivenPlan = Mapping[str, object] | str | os.PathLike[str]

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_MOST_FAULTS = 20


def read_plan(model: Model, given: GivenPlan, notes: list[str] | None = None) -> tuple[Floats, list[str]]:
    """Return the model's columns, and a warning about variables that are left out."""
    x, stated = read_partial_plan(model, given, notes=notes)
    if stated.all():
        return x, []
    names = model.problem.variables.names
    warning = f"the plan leaves out {quoted(compress(names, ~stated))}, taken as 0"
    if any(start < end and not stated[start:end].any() for start, end in pairwise(names.starts)):
        warning += ": to optimise them instead, use `fmolp solve --fix PLAN`"
    return x, [warning]


def read_partial_plan(
    model: Model, given: GivenPlan, option: str = "plan", notes: list[str] | None = None
) -> tuple[Floats, Mask]:
    """Return the model's columns, and for each variable whether the plan states it.

    `option` names a mapping in messages. `notes` gains what a table holds that was not read.
    """
    plan = _PlanValues(model)
    if isinstance(given, Mapping):
        _read_mapping(plan, given, option)
    elif Path(given).name.lower().removesuffix(".gz").endswith(_TABLES):
        _read_tables(plan, os.fspath(given), [] if notes is None else notes)
    else:
        _read_yaml(plan, os.fspath(given))
    if plan.unshown:
        plan.faults.add(f"the plan has {plan.unshown:,} more such faults")
    plan.faults.raise_any()
    x, stated = np.zeros(len(model.columns.lower)), ~np.isnan(plan.points[:, 0])
    x[plan.columns[stated]] = plan.points[stated]
    return x, stated


class _PlanValues:
    """Gathers the variables' values, and what is wrong with them."""

    def __init__(self, model: Model) -> None:
        self.names, self.spreads = model.problem.variables.names, model.problem.scope.spreads
        self.labels = model.problem.labels
        self.numbers = {name: number for number, name in enumerate(self.names)}
        self.columns = np.broadcast_to(model.columns.of_point[: len(self.names)], (len(self.names), 4))
        self.points = np.full((len(self.names), 4), np.nan)
        self.faults, self.unshown = Diagnostics(), 0
        self._places: dict[int, Callable[[str], Diagnostic]] = {}

    def find(self, name: str) -> int:
        return self.numbers[name] if name in self.numbers else self.names.find(name.replace("`", ""))

    def state(self, name: str, points: Floats, fault: Callable[[str], Diagnostic]) -> None:
        """Give a variable its value. `fault` places a message where the value stands."""
        variable = self.find(name)
        if variable >= 0 and variable not in self._places and self._fits(variable, points):
            self.points[variable], self._places[variable] = points, fault
        elif len(self.faults.found) < _MOST_FAULTS:
            self.faults.found.append(fault(self._why_refused(name, variable)))
        else:
            self.unshown += 1

    def _fits(self, variable: int, points: Floats) -> bool:
        if points[0] == points[-1]:
            return True
        columns = self.columns[variable]
        return not ((columns[1:] == columns[:-1]) & (points[1:] != points[:-1])).any()

    def _advice(self, name: str) -> str:
        """Suggest a name. Reports show labels, so a reader may well have written one."""
        written = name.partition("[")[0]
        for (section, declared), label in self.labels.items():
            if section == "variables" and label.text == written != declared:
                return f"`{written}` is a label, so write `{declared}`"
        return suggestion(name, self.numbers, "delete it")

    def _why_refused(self, name: str, variable: int) -> str:
        if variable < 0:
            return f"the problem has no variable `{name}`: {self._advice(name)}"
        if variable in self._places:
            earlier = self._places[variable]("")
            place = earlier.message.removesuffix(": ") or earlier.position
            return f"`{name}` is repeated, after {place}: delete one"
        if self.columns[variable, 0] == self.columns[variable, 3]:
            return f"`{name}` is crisp: give it one number"
        return f"`{name}` is a triangle: give it three points"


def _read_mapping(plan: _PlanValues, given: Mapping[str, object], option: str) -> None:
    fault = partial(Diagnostic, position=Position(option))
    for name, value in given.items():
        with plan.faults.collecting():
            if (points := _points_of(value)) is None:
                advice = "give a finite number, or three or four ascending points"
                raise InvalidInput(fault(f"`{name}` cannot be `{str(value)[:60]}`: {advice}"))
            plan.state(str(name), points, fault)


def _points_of(value: object) -> Floats | None:
    """Return the points of a number, of a tuple, or of text such as `tri(1, 2, 3)`."""
    try:
        if isinstance(value, str):
            written: Floats = read_points(SourceText.of_option("plan", value), Scope())[0]
            return written
        points = np.ravel(np.asarray(value, dtype=float))
    except (TypeError, ValueError, OverflowError):
        return None
    if len(points) not in (1, 3, 4) or not np.isfinite(points).all() or (np.diff(points) < 0).any():
        return None
    return points[[0, 1, 1, 2]] if len(points) == 3 else points


def _read_tables(plan: _PlanValues, path: str, notes: list[str]) -> None:
    from fmolp_cli.files.tables import TableSource

    source = TableSource(path, None, None)
    found = number_tables(plan.spreads).pairs(source, lambda name: plan.find(name) >= 0)
    notes += found.notes
    for pairs in found.pairs:
        for entry, (name, points) in enumerate(zip(pairs.names, pairs.points, strict=True)):
            plan.state(name, points, partial(pairs.fault, entry))


def _read_yaml(plan: _PlanValues, path: str) -> None:
    values, saved = _plan_in(parse_yaml(read_text(path), path, plan.faults))
    scope = Scope(plan.spreads and not saved)  # a result always holds points
    for key, node in values.items():
        for members, leaf in _leaves(node):
            with plan.faults.collecting():
                name = f"{key}[{','.join(members)}]" if members else str(key)
                fault = partial(Diagnostic, position=(members[-1] if members else key).position)
                plan.state(name, read_points(quantity(leaf), scope)[0], fault)


def _plan_in(tree: Node) -> tuple[Block, bool]:
    """Return the mapping from names to values, and whether it is part of a saved result."""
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
