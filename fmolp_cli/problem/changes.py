"""Scenarios, `--method` and `--set`: each gives a changed copy of the problem."""

import re
from collections.abc import Iterable
from dataclasses import replace

from fmolp_cli.base.errors import Diagnostics, suggestion
from fmolp_cli.language.reading import read_points
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building.assembly import expand
from fmolp_cli.problem.edits import with_value, without
from fmolp_cli.problem.file.schema import Declarations, ScenarioSpec
from fmolp_cli.problem.parameters import Parameter, resolve
from fmolp_cli.problem.problem import Changes, MethodChoice, Problem, Removal, Setting, Source

SECTIONS = ("variables", "objectives", "constraints")
_PARAMETER = re.compile(r"(?:`[^`]*`|\[[^\]]*\]|[^=])*+")


def changed(origin: Problem, changes: Changes) -> Problem:
    """`origin` is the file's problem."""
    problem = replace(origin, origin=origin, changes=changes)
    if changes.scenario is not None:
        problem = _in_scenario(
            problem, _scenario(origin, SourceText.of_option("--scenario", changes.scenario))
        )
    if changes.method is not None and changes.method != (problem.method.name or "auto"):
        problem = replace(problem, method=MethodChoice(SourceText.of_option("--method", changes.method), {}))
    return edited(problem, (_setting(SourceText.of_option("--set", setting)) for setting in changes.settings))


def split_at_equals(option: SourceText) -> tuple[SourceText, SourceText | None]:
    """`P` and `VALUE` of `P=VALUE`; a member's name may hold `=` too."""
    match = _PARAMETER.match(option)
    end = match.end() if match else 0
    return option.reworded(option[:end].strip()), option.after(end + 1) if end < len(option) else None


def _setting(option: SourceText) -> Setting:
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
        return _with_data(problem, parameter, edit.value)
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


def _with_data(problem: Problem, parameter: Parameter, value: SourceText) -> Problem:
    scope = problem.source.scope.copy()
    scope.override(parameter.key, parameter.members, read_points(value, problem.scope))
    return _expanded_again(problem, problem.source._replace(scope=scope))


def _expanded_again(problem: Problem, source: Source) -> Problem:
    faults = Diagnostics()
    expanded = expand(source, faults)
    faults.raise_any()
    return edited(replace(problem, edits=(), **expanded._asdict()), problem.edits)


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
        for section in SECTIONS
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
        if (
            name.column == declaration.start.column
            and name.line == declaration.start.line
            and section == "constraints"
        ):
            number = len(merged) + 1  # a plain list's numbers go on from the file's
            name = name.reworded(
                next(f"c{n}" for n in range(number, 2 * number + 1) if f"c{n}" not in merged)
            )
        if name in merged:
            advice = "use another name, or change it with `set`"
            faults.add(f"`{name}` is among the {section} already: {advice}", name.position)
        merged.setdefault(name, declaration)
    return merged
