"""From a parameter's spelling to the parameter, or to advice on what to write instead."""

import re
from itertools import islice

from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.errors import listing, quoted, suggestion
from fmolp_cli.base.names import Family, Names
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.keys import Section, keys_of
from fmolp_cli.problem.parameters import (
    OWNING_SECTIONS,
    TABLE_ASPECTS,
    Parameter,
    meanings,
    members_named,
    misfit,
)
from fmolp_cli.problem.problem import Problem


def resolve(problem: Problem, spelling: SourceText) -> Parameter:
    word = spelling.replace("`", "").strip()
    found = meanings(problem, word, spelling)
    if len(found) > 1:
        spellings = (f"{'constraints' if one.section == 'defaults' else one.section}.{word}" for one in found)
        raise spelling.wrong(f"`{word}` has two meanings: write {quoted(spellings, 'or')}")
    if not found:
        raise spelling.wrong(f"unknown parameter `{word}`: {_advice(problem, word)}")
    if fault := misfit(problem, found[0]):
        raise spelling.wrong(f"`{word}` cannot be set: {fault}")
    return found[0]


def _advice(problem: Problem, word: str) -> str:
    constraints = problem.constraints
    groups = [constraints.groups[group].name for group in constraints.flexible_groups()]
    if re.fullmatch("alpha[0-9]*", word):
        if not groups:
            return "no constraint is flexible, so give one a `tolerance` first"
        return "choose " + listing((f"`alpha{n}` ({name})" for n, name in enumerate(groups, 1)), "or", 12)
    owner = word.partition(".coef[")[0] if ".coef[" in word else word.rpartition(".")[0] or word
    spellings = [
        "alpha",
        *(key.name for key in keys_of("defaults")),
        *(f"alpha{n + 1}" for n in range(len(groups))),
    ]
    for name, data in problem.scope.data.items():
        spellings += [name, *(Family(name, data.members).labels() if word.startswith(f"{name}[") else ())]
        spellings += [f"{name}.{aspect}" for aspect in TABLE_ASPECTS if name == owner]
    for section in OWNING_SECTIONS:
        if len(members := members_named(problem, section, owner)):
            return _advice_on_key(problem, section, owner, word[len(owner) + 1 :], members)
        names = _names(problem, section)
        for name in islice(names if "[" in owner else names.declared, 200):
            if len(members := names.select(name)):
                spellings += [f"{name}.{key}" for key in _settable(problem, section, members)]
    return suggestion(word, spellings, "write `NAME.rhs`, `NAME.tolerance`, `alpha1`, `x.max` or a data name")


def _advice_on_key(problem: Problem, section: Section, owner: str, key: str, members: Ints) -> str:
    if section != "variables" and problem.variables.names.find(key) >= 0:
        return f"did you mean `{owner}.coef[{key}]`?"
    keys = _settable(problem, section, members)
    choices = f"choose {quoted((f'{owner}.{one}' for one in keys), 'or', 20)}"
    # The shared name would make every choice look near, so the keys are compared alone.
    near = suggestion(key, keys, choices)
    return near if near == choices else re.sub("`([^`]*)`", lambda found: f"`{owner}.{found[1]}`", near)


def _names(problem: Problem, section: Section) -> Names:
    if section == "objectives":
        return Names(Family(objective.name) for objective in problem.objectives)
    return problem.constraints.names if section == "constraints" else problem.variables.names


def _settable(problem: Problem, section: Section, members: Ints) -> list[str]:
    keys = (
        key.name for key in keys_of(section) if not misfit(problem, Parameter(section, key.name, members))
    )
    return [key.replace("coef", "coef[VARIABLE]") for key in keys]
