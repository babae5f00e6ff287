"""What a parameter's spelling points at. One spelling serves `--set`, `--param` and scenarios."""

import re
from collections.abc import Iterator
from dataclasses import fields
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Ints
from fmolp_cli.base.errors import listing, quoted, suggestion
from fmolp_cli.base.names import Family, Names
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language.scope import Data
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.problem import Problem

Section = Literal["constraints", "objectives", "variables", "data", "method", "defaults"]

_GOAL_KEYS = ("tolerance", "reference", "alpha", "weight", "priority", "steepness", "coef")
_KEYS: dict[Section, tuple[str, ...]] = {
    "constraints": ("rhs", "low", "high", "feasibility", *_GOAL_KEYS),
    "objectives": ("aspiration", "worst", "give_up", *_GOAL_KEYS),
    "variables": ("min", "max"),
}
_QUALIFIERS = ("constraints", "objectives", "variables", "data")
_COEFFICIENT = re.compile(r"(.*?)\.coef\[(.*)\]", re.DOTALL)


class Parameter(NamedTuple):
    section: Section
    key: str  # for data, its name
    members: Ints = NO_INTS  # rows, objectives, variables or entries
    variable: int = -1  # of a coefficient


def resolve(problem: Problem, spelling: SourceText) -> Parameter:
    word = spelling.replace("`", "").strip()
    qualifier, _, rest = word.partition(".")
    found = list(_meanings(problem, word, spelling))
    if not found and qualifier in _QUALIFIERS:
        sections = (qualifier, "defaults") if qualifier == "constraints" else (qualifier,)
        found = [
            meaning for meaning in _meanings(problem, rest, spelling, sections) if meaning.section in sections
        ]
    if len(found) > 1:
        spellings = (f"{'constraints' if one.section == 'defaults' else one.section}.{word}" for one in found)
        raise spelling.wrong(f"`{word}` has two meanings: write {quoted(spellings, 'or')}")
    if not found:
        raise spelling.wrong(f"unknown parameter `{word}`: {_advice(problem, word)}")
    if fault := _misfit(problem, found[0]):
        raise spelling.wrong(f"`{word}` cannot be set: {fault}")
    return found[0]


def _names(problem: Problem, section: Section) -> Names:
    if section == "objectives":
        return Names(Family(objective.name) for objective in problem.objectives)
    return problem.constraints.names if section == "constraints" else problem.variables.names


def _meanings(
    problem: Problem, word: str, spelling: SourceText, among: tuple[str, ...] = ()
) -> Iterator[Parameter]:
    constraints = problem.constraints
    if word == "feasibility":
        yield Parameter("defaults", word)
    elif word == "alpha" and constraints.rows["has_tolerance"].any():
        yield Parameter("constraints", word, np.flatnonzero(constraints.rows["has_tolerance"]))
    elif (nth := re.fullmatch("alpha([1-9][0-9]{0,8})", word)) and int(nth[1]) <= len(
        constraints.flexible_groups()
    ):
        in_group = constraints.rows["group"] == constraints.flexible_groups()[int(nth[1]) - 1]
        yield Parameter("constraints", "alpha", np.flatnonzero(in_group & constraints.rows["has_tolerance"]))
    yield from _data_meaning(problem, word)
    coefficient = _COEFFICIENT.fullmatch(word)
    owner, key = (coefficient[1], "coef") if coefficient else word.rpartition(".")[::2]
    owned = False
    for section, keys in _KEYS.items():
        if (
            key in keys
            and (key == "coef") == bool(coefficient)
            and len(members := _names(problem, section).select(owner))
        ):
            variable = problem.variables.names.find(coefficient[2]) if coefficient else -1
            if coefficient and variable < 0:
                advice = suggestion(coefficient[2], problem.variables.names, "name one variable")
                raise spelling.wrong(f"there is no variable `{coefficient[2]}`: {advice}")
            owned = True
            yield Parameter(section, key, members, variable)
    if owner == "method" and not owned:
        yield Parameter("method", key)


def _data_meaning(problem: Problem, word: str) -> Iterator[Parameter]:
    name = word if word in problem.scope.meanings else word.partition("[")[0]
    data = problem.scope.meanings.get(name)
    if isinstance(data, Data) and len(entries := Names([Family(name, data.members)]).select(word)):
        yield Parameter("data", name, entries)


def _misfit(problem: Problem, parameter: Parameter) -> str | None:
    section, key, members, _ = parameter
    if section == "objectives":
        return _lacks_steepness([problem.objectives[members[0]].shape]) if key == "steepness" else None
    if section != "constraints":
        return None
    rows = problem.constraints.rows[members]
    ranged = np.isfinite(rows["low"][:, 0]) & np.isfinite(rows["high"][:, 0]) & ~rows["equality"]
    if key == "rhs" and ranged.any():
        return "a range has two ends, so use `.low` or `.high`"
    if key in ("low", "high") and not ranged.all():
        return "only a range has two ends, so use `.rhs`"
    if key in ("alpha", "weight", "priority", "steepness") and not rows["has_tolerance"].any():
        return "the constraint is hard, so set its `.tolerance` first"
    return _lacks_steepness([problem.constraints.group_of(members[0]).shape]) if key == "steepness" else None


def _lacks_steepness(shapes: list[Shape]) -> str | None:
    for shape in shapes:
        if "steepness" not in (field.name for field in fields(shape)):
            return (
                f"a {shape.name} membership has no steepness, "
                "so give the goal an exponential or hyperbolic one"
            )
    return None


def _advice(problem: Problem, word: str) -> str:
    constraints = problem.constraints
    groups = [constraints.groups[group].name for group in constraints.flexible_groups()]
    if re.fullmatch("alpha[0-9]*", word):
        if not groups:
            return "no constraint is flexible, so give one a `tolerance` first"
        return "choose " + listing((f"`alpha{n}` ({name})" for n, name in enumerate(groups, 1)), "or", 12)
    owner = word.partition(".coef[")[0] if ".coef[" in word else word.rpartition(".")[0] or word
    spellings = ["alpha", "feasibility", *(f"alpha{number + 1}" for number in range(len(groups)))]
    for name, meaning in problem.scope.meanings.items():
        if isinstance(meaning, Data):
            spellings += [
                name,
                *(Family(name, meaning.members).labels() if word.startswith(f"{name}[") else ()),
            ]
    for section in _KEYS:
        names = _names(problem, section)
        if len(members := names.select(owner)):
            choices = _spellings(problem, section, owner, members)
            if owner == word:
                return f"choose {quoted(choices, 'or', 20)}"
            key = word[len(owner) + 1 :]
            if section != "variables" and problem.variables.names.find(key) >= 0:
                return f"did you mean `{owner}.coef[{key}]`?"
            # The shared name would make every choice look near.
            near = suggestion(key, (choice[len(owner) + 1 :] for choice in choices))
            return re.sub("`([^`]*)`", lambda found: f"`{owner}.{found[1]}`", near)
        for name in islice(names if "[" in owner else names.declared, 200):
            if len(members := names.select(name)):
                spellings += _spellings(problem, section, name, members)
    return suggestion(word, spellings, "write `NAME.rhs`, `NAME.tolerance`, `alpha1`, `x.max` or a data name")


def _spellings(problem: Problem, section: Section, owner: str, members: Ints) -> list[str]:
    """Those that can be set."""
    keys = (key for key in _KEYS[section] if not _misfit(problem, Parameter(section, key, members)))
    return [f"{owner}.{key.replace('coef', 'coef[VARIABLE]')}" for key in keys]
