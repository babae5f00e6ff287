"""Scenarios, `--method` and `--set`: each gives a changed copy of the problem."""

import os
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np

from fmolp_cli.base.errors import Diagnostics, suggestion
from fmolp_cli.files.table import Table
from fmolp_cli.language.reading import points_of, read_number
from fmolp_cli.language.symbols import Data
from fmolp_cli.language.text import SourceText, Supplied
from fmolp_cli.problem.building.assembly import expand
from fmolp_cli.problem.building.data import read_spread, refuse_spread
from fmolp_cli.problem.building.inline_data import entry_tree
from fmolp_cli.problem.data_changes import DataChange, NewEntry, NewSource, Scale, with_change
from fmolp_cli.problem.edits import with_value, without
from fmolp_cli.problem.file.schema import Declarations, ScenarioSpec
from fmolp_cli.problem.parameters import OWNING_SECTIONS, Parameter
from fmolp_cli.problem.problem import Changes, MethodChoice, Problem, Removal, Setting, Source
from fmolp_cli.problem.spellings import resolve

SECTIONS = ("variables", "expressions", "objectives", "constraints")
_PARAMETER = re.compile(r"(?:`[^`]*`|\[[^\]]*\]|[^=])*+")


def changed(origin: Problem, changes: Changes) -> Problem:
    """Apply the changes to `origin`, the problem as its file states it."""
    problem = replace(origin, origin=origin, changes=changes)
    if changes.scenario is not None:
        problem = _in_scenario(
            problem, _scenario(origin, SourceText.of_option("--scenario", changes.scenario))
        )
    if changes.method is not None and changes.method != (problem.method.name or "auto"):
        problem = replace(problem, method=MethodChoice(SourceText.of_option("--method", changes.method), {}))
    return edited(problem, map(_setting, changes.settings))


def split_at_equals(option: SourceText) -> tuple[SourceText, SourceText | None]:
    """Return `P` and `VALUE` of `P=VALUE`. A member's name may hold `=` too."""
    match = _PARAMETER.match(option)
    end = match.end() if match else 0
    return option.reworded(option[:end].strip()), option.after(end + 1) if end < len(option) else None


def _setting(setting: Setting | str) -> Setting:
    if isinstance(setting, Setting):
        return setting
    option = SourceText.of_option("--set", setting)
    parameter, value = split_at_equals(option)
    if value is None or not value.strip():
        raise option.wrong("this gives no value: write `PARAMETER=VALUE`, as in `--set wood.rhs=900`")
    value = value.after(len(value) - len(value.lstrip()))
    return Setting(parameter, value.reworded(re.sub(r"^\[(.*)\]$", r"(\1)", value.rstrip())))


def edited(problem: Problem, edits: Iterable[Setting | Removal]) -> Problem:
    faults = Diagnostics()
    for edit in edits:
        with faults.collecting():
            problem = _edited(problem, edit)
    faults.raise_any()
    return problem


def _edited(problem: Problem, edit: Setting | Removal) -> Problem:
    if isinstance(edit, Removal):
        return replace(without(problem, edit), edits=(*problem.edits, edit))
    parameter = resolve(problem, edit.parameter)
    if parameter.section == "data":
        return _with_data(problem, parameter.key, _data_change(problem, parameter, edit.value))
    if parameter.section != "method":
        return replace(with_value(problem, parameter, edit.value), edits=(*problem.edits, edit))
    if parameter.key == "name":
        return replace(
            problem,
            method=problem.method if edit.value == problem.method.name else MethodChoice(edit.value, {}),
        )
    options = {key: value for key, value in problem.method.options.items() if key != parameter.key}
    options[edit.parameter.reworded(parameter.key)] = edit.value
    return replace(problem, method=problem.method._replace(options=options))


def number_setting(parameter: SourceText, value: float, unit: str = "") -> Setting:
    """Set a parameter to a number, or with the unit `%` to that many hundredths."""
    points = np.array([value / 100 if unit else value], dtype=float)
    return Setting(parameter, Supplied.at(parameter, points, f"{value:.15g}{unit}"))


def scaled(problem: Problem, name: str, factor: float) -> Problem:
    """Multiply a number or a whole table as it stands, on top of any `NAME.scale`."""
    return _with_data(problem, name, Scale(factor, is_parameter=False))


def _data_change(problem: Problem, parameter: Parameter, value: SourceText) -> DataChange:
    scope, data = problem.scope, problem.scope.symbols[parameter.key]
    assert isinstance(data, Data)
    if parameter.aspect == "scale":
        return Scale(read_number("scale", value, scope))
    if parameter.aspect == "spread":
        refuse_spread(data, value)
        return read_spread(value, value, scope)
    if parameter.aspect == "file":
        return NewSource(_from_here(value), is_file=True)
    if isinstance(value, Supplied) and isinstance(value.value, Table):
        if parameter.entry:
            raise value.wrong("one entry takes one number: give a table to the table's name alone")
        had, has = len(data.members.domains), len(value.value.members.domains)
        if had != has and len(data.members):
            raise value.wrong(f"this has {has} indices, where `{data.name}` has {had}: give it as many")
        return NewSource(value, is_file=False)
    if data.text:
        return NewEntry(parameter.entry, str(value))
    return NewEntry(parameter.entry, points_of(entry_tree(value, scope), value, scope, allows_infinity=True))


def _from_here(path: SourceText) -> SourceText:
    """A path that is typed in a shell may start at the current folder, as well as at the problem's."""
    is_here = path.line is None and not isinstance(path, Supplied) and os.path.isfile(path)  # noqa: PTH113
    return path.reworded(str(Path(path).absolute())) if is_here else path


def _with_data(problem: Problem, name: str, change: DataChange) -> Problem:
    source = problem.source
    changes = {**source.data_changes, name: with_change(source.data_changes.get(name, ()), change)}
    return _expanded_again(problem, source._replace(data_changes=changes))


def _expanded_again(problem: Problem, source: Source) -> Problem:
    faults = Diagnostics()
    expanded = expand(source, faults)
    faults.raise_any()
    kept = {field: getattr(problem, field) for field in ("name", "method", "origin", "changes")}
    return edited(replace(expanded, **kept), problem.edits)


def _scenario(problem: Problem, name: SourceText) -> ScenarioSpec:
    scenarios = problem.source.spec.scenarios
    if name not in scenarios:
        advice = (
            suggestion(name, scenarios) if scenarios else "the file has none, so add one under `scenarios`"
        )
        raise name.wrong(f"unknown scenario `{name}`: {advice}")
    return scenarios[name]


def scenario_edits(scenario: ScenarioSpec) -> list[Setting | Removal]:
    settings = [Setting(parameter, value) for parameter, value in scenario.set.items() if value]
    removals = [
        Removal(section, name)
        for section in OWNING_SECTIONS[::-1]
        for name in getattr(scenario.remove, section, None) or ()
    ]
    return [*settings, *removals]


def _in_scenario(problem: Problem, scenario: ScenarioSpec) -> Problem:
    if scenario.add:
        spec, faults = problem.source.spec, Diagnostics()
        added = {section: _merged(section, spec, scenario.add, faults) for section in SECTIONS}
        with faults.collecting():
            problem = _expanded_again(problem, problem.source._replace(spec=spec.model_copy(update=added)))
        faults.raise_any()
    return edited(problem, scenario_edits(scenario))


def _merged(
    section: str, present: Declarations, added: Declarations, faults: Diagnostics
) -> dict[SourceText, object]:
    merged: dict[SourceText, object] = dict(getattr(present, section))
    for name, declaration in getattr(added, section).items():
        if section == "constraints" and name.position == declaration.start.position:
            number = len(merged) + 1  # a plain list's numbers go on from the file's
            name = name.reworded(
                next(f"c{n}" for n in range(number, 2 * number + 1) if f"c{n}" not in merged)
            )
        if name in merged:
            advice = "use another name, or change it with `set`"
            faults.add(f"`{name}` is among the {section} already: {advice}", name.position)
        merged.setdefault(name, declaration)
    return merged
