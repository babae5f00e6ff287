"""Decides which method solves a problem, and with which options."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.errors import Diagnostics, InvalidInput, invalid, quoted, suggestion
from fmolp_cli.language.reading import read_number
from fmolp_cli.language.text import SourceText
from fmolp_cli.methods.catalogue import BY_NAME
from fmolp_cli.methods.catalogue import METHODS as METHODS
from fmolp_cli.methods.method import Method, MethodFamily, Option
from fmolp_cli.methods.task import Options
from fmolp_cli.problem.consistency import check_consistency
from fmolp_cli.problem.file.fields import choice
from fmolp_cli.problem.problem import Problem


class Choice(NamedTuple):
    method: Method
    options: Options
    reason: str | None = None  # why `auto` chose it

    @staticmethod
    def with_defaults(method: Method) -> "Choice":
        return Choice(method, {option.name: option.default for option in method.options})

    @property
    def needs_tolerances(self) -> bool:
        return self.method.family is MethodFamily.DEGREES or self.options.get("scale") == "tolerance"


def choose(problem: Problem, automatic: Choice | None = None) -> Choice:
    """Check the problem and its method. A series passes what `auto` chose for all of it."""
    faults = Diagnostics()
    check_consistency(problem, faults)
    with faults.collecting():
        chosen = stated_choice(problem, automatic)
    faults.raise_any()
    if obstacle := misfit(problem, chosen):
        fitting = [
            name for name, method in METHODS.items() if not misfit(problem, Choice.with_defaults(method))
        ]
        named = problem.method.name
        at = named.position if named else problem.objectives[0].at
        raise invalid(
            f"`{chosen.method.name}` {obstacle}: change that, or choose {quoted(fitting, 'or', 20)}", at
        )
    return chosen


def stated_choice(problem: Problem, automatic: Choice | None = None) -> Choice:
    name = problem.method.name
    if name is None or choice(name, ["auto", *BY_NAME]) == "auto":
        method, _, reason = automatic or _automatic(problem)
    else:
        method, reason = BY_NAME[name], None
    return Choice(method, _options(problem, method, problem.method.options), reason)


def _automatic(problem: Problem) -> Choice:
    objectives, flexible = problem.objectives, problem.constraints.flexible
    if problem.source.imported and problem.source.imported.priorities:
        name, reason = "lexicographic", "the model file gives priorities"
    elif len(objectives) != 1:
        name, reason = "pareto", f"{len(objectives)} objectives"
    elif objectives[0].sense == "target" or objectives[0].states_goal or objectives[0].when:
        name, reason = "pareto", "the objective states a goal"
    elif not flexible.any():
        name, reason = "lp", "one objective, no flexible constraint"
    elif not np.isnan(problem.constraints.rows["alpha"][flexible]).any():
        name, reason = "alpha-cut", "one objective, and each flexible constraint states its alpha"
    else:
        name, reason = "pareto", "one objective against flexible constraints"
    return Choice(METHODS[name], {}, reason)


def _options(problem: Problem, method: Method, stated: Mapping[SourceText, SourceText]) -> Options:
    faults, known = Diagnostics(), {option.name: option for option in method.options}
    options = dict(Choice.with_defaults(method).options)
    for key, value in stated.items():
        with faults.collecting():
            if key not in known:
                raise _unknown_option(key, method)
            options[str(key)] = _option_value(problem, known[key], value)
    faults.raise_any()
    return options


def _unknown_option(key: SourceText, method: Method) -> InvalidInput:
    owners = [name for name, other in METHODS.items() if any(option.name == key for option in other.options)]
    advice = suggestion(key, [option.name for option in method.options]) if method.options else "delete it"
    advice = f"choose the method {quoted(owners, 'or')}" if owners else advice
    return key.wrong(f"`{method.name}` has no option `{key}`: {advice}")


def _option_value(problem: Problem, option: Option, text: SourceText) -> str | float:
    if option.choices:
        return str(choice(text, option.choices))
    value = read_number(option.name, text, problem.scope)
    if not option.least <= value <= option.most:
        allowed = (
            f"between {option.least:g} and {option.most:g}"
            if np.isfinite(option.most)
            else f"{option.least:g} or more"
        )
        raise text.wrong(f"`{option.name}` is {value:g}: make it {allowed}")
    return value


def misfit(problem: Problem, chosen: Choice) -> str | None:
    """Say why the method cannot solve the problem, or return None if it can."""
    objectives = problem.objectives
    if chosen.method.one_objective and len(objectives) > 1:
        return f"takes one objective, and there are {len(objectives)}"
    for one in objectives:
        needs_goal = one.sense == "target" or one.when or len(one.aspirations) > 1
        if needs_goal and chosen.method.family is MethodFamily.VALUES and not chosen.method.takes_targets:
            return f"has no use for the `target`, `when` or `one_of` of `{one.name}`"
        if chosen.needs_tolerances and one.sense == "target" and not (one.tolerance or one.choice_tolerances):
            return f"needs a `tolerance` on the target `{one.name}`"
    return None
