"""What must hold between a problem's parts, however it was changed."""

import numpy as np

from fmolp_cli.base.errors import Diagnostics, suggestion
from fmolp_cli.language.text import SourceText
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
    variables = problem.variables
    for variable in np.flatnonzero(variables.fuzzy & (variables.table["min"] < 0))[:1]:
        advice = "raise its `min` to 0, or write it as the difference of two"
        faults.add(
            f"the fuzzy variable `{variables.names[variable]}` cannot be negative: {advice}",
            variables.position(variable),
        )


def _goal_fault(objective: Objective) -> str | None:
    name, worst = objective.name, objective.worst
    if objective.sense == "target":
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
    return (
        None
        if kinds[switch] == Kind.BINARY
        else f"`when` needs a binary variable: give `{name}` `type: binary`"
    )
