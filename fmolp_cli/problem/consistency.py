"""What must hold between a problem's parts, however it was changed."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.errors import Diagnostics, suggestion
from fmolp_cli.base.text import counted
from fmolp_cli.fuzzy.readings import WAYS
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.constraints import NOT_STATED
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.problem import Problem
from fmolp_cli.problem.variables import Kind


def check_consistency(problem: Problem, faults: Diagnostics) -> None:
    for objective in problem.objectives:
        if message := _goal_fault(objective):
            faults.add(message, objective.at)
        if objective.when is not None and (message := _switch_fault(problem, objective.when)):
            faults.add(
                message, objective.when.position if isinstance(objective.when, SourceText) else objective.at
            )
    for row, message in _row_faults(problem):
        faults.add(message, problem.constraints.group_of(row).at)
    variables = problem.variables
    for variable in np.flatnonzero(variables.fuzzy & (variables.table["min"] < 0))[:1]:
        advice = "raise its `min` to 0, or write it as the difference of two"
        faults.add(
            f"the fuzzy variable `{variables.names[variable]}` cannot be negative: {advice}",
            variables.position(variable),
        )


def _row_faults(problem: Problem) -> Iterator[tuple[int, str]]:
    """Yield the first row with each kind of fault."""
    names, rows = problem.constraints.names, problem.constraints.rows
    for number, way in enumerate(WAYS):
        if way.equality_level is None:
            for row in np.flatnonzero(rows["equality"] & (rows["way"] == number))[:1]:
                advice = "use `possibility`, or write it as `<=` or `>=`"
                yield row, f"`{names[row]}` is an equality, which cannot hold to a `{way.name}`: {advice}"
    for row in np.flatnonzero(rows["is_ratio"] & rows["has_tolerance"])[:1]:
        advice = "multiply it out, as `a - 0.3 b <= 0`, and give that an absolute `tolerance`"
        yield row, f"the ratio `{names[row]}` is not linear with a `tolerance`: {advice}"
    switched = np.flatnonzero(rows["switch"] != NOT_STATED)
    for row in switched[problem.variables.table["kind"][rows["switch"][switched]] != Kind.BINARY][:1]:
        yield row, _not_binary(problem.variables.names[rows["switch"][row]])


def _not_binary(name: str) -> str:
    return f"`when` needs a binary variable: give `{name}` `type: binary`"


def _goal_fault(objective: Objective) -> str | None:
    name, worst = objective.name, objective.worst
    if objective.min > objective.max:
        return f"the `min` of `{name}`, {objective.min:g}, is above its `max`: lower it, or raise the `max`"
    if objective.choice_tolerances and len(objective.choice_tolerances) != len(objective.aspirations):
        counts = (
            f"{len(objective.choice_tolerances)} tolerances for "
            f"{counted(len(objective.aspirations), 'aspiration')}"
        )
        return f"`{name}` has {counts}: give each value of `aspiration: {{one_of: ...}}` its tolerance"
    if objective.sense == "target":
        if objective.reading:
            return (
                f"the target `{name}` has no side that is worse, so no "
                f"`{objective.reading.way.name}`: delete it"
            )
        if not objective.aspirations:
            return f"the target `{name}` needs an `aspiration`: add the value to come close to"
        if worst is not None:
            return f"the target `{name}` has two sides, so no `worst`: give it a `tolerance`"
    for aspiration in objective.aspirations:
        if isinstance(worst, float) and objective.sign * (worst - aspiration) <= 0:
            side = "below" if objective.sense == "maximize" else "above"
            return (
                f"the `worst` of `{name}`, {worst:g}, is no worse than its aspiration: "
                f"put it {side} {aspiration:g}"
            )
    return None


def _switch_fault(problem: Problem, name: str) -> str | None:
    names, kinds = problem.variables.names, problem.variables.table["kind"]
    if (switch := names.find(name.replace("`", ""))) < 0:
        return (
            f"`when` names no variable `{name}`: {suggestion(name, names, 'declare it with `type: binary`')}"
        )
    return None if kinds[switch] == Kind.BINARY else _not_binary(name)
