"""What a parameter's spelling points at. One spelling serves `--set`, `--param` and scenarios."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Ints
from fmolp_cli.base.errors import suggestion
from fmolp_cli.base.members import Domain
from fmolp_cli.base.names import Family, Names, splits, unquoted
from fmolp_cli.fuzzy.readings import WAY_NUMBERS, WAYS
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language.symbols import Data
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.keys import KEYS, Section
from fmolp_cli.problem.problem import Problem

OWNING_SECTIONS: tuple[Section, ...] = ("constraints", "objectives", "variables")
SIDES = ("below", "above")
TABLE_ASPECTS = ("scale", "spread", "file")
_COEFFICIENT = re.compile(r"(.*?)\.coef\[(.*)\]", re.DOTALL)


class Parameter(NamedTuple):
    section: Section
    key: str  # for data, its name
    members: Ints = NO_INTS  # rows, objectives, variables or entries
    variable: int = -1  # of a coefficient
    aspect: str = ""  # one of `SIDES` for a tolerance, or of `TABLE_ASPECTS` for data
    entry: tuple[str, ...] = ()  # the members of one entry of data, which the table need not list


def meanings(problem: Problem, word: str, spelling: SourceText) -> list[Parameter]:
    """Return all that `word` can mean, with or without a section before it."""
    qualifier, _, rest = word.partition(".")
    found = _unhidden(list(_meanings(problem, word, spelling)))
    if found or qualifier not in (*OWNING_SECTIONS, "data"):
        return found
    sections = (qualifier, "defaults") if qualifier == "constraints" else (qualifier,)
    return _unhidden([one for one in _meanings(problem, rest, spelling) if one.section in sections])


def _unhidden(found: list[Parameter]) -> list[Parameter]:
    """The user's own variables and data hide an objective, a measure or an aspect of the same spelling."""

    def yields(parameter: Parameter) -> bool:
        if parameter.section == "defaults":
            return WAYS[WAY_NUMBERS[parameter.key]].is_measure
        return bool(parameter.aspect) or (
            parameter.section == "objectives" and parameter.key in ("min", "max")
        )

    return [parameter for parameter in found if not yields(parameter)] or found


def members_named(problem: Problem, section: Section, name: str) -> Ints:
    if section == "objectives":
        return np.flatnonzero([name in (one.name, one.family) for one in problem.objectives])
    return (problem.constraints.names if section == "constraints" else problem.variables.names).select(name)


def _meanings(problem: Problem, word: str, spelling: SourceText) -> Iterator[Parameter]:
    if word in KEYS and "defaults" in KEYS[word].sections:
        yield Parameter("defaults", word)
    yield from _alphas(problem, word)
    yield from _data(problem, word)
    coefficient = _COEFFICIENT.fullmatch(word)
    owner, key = (coefficient[1], "coef") if coefficient else word.rpartition(".")[::2]
    side = ""
    if key in SIDES and owner.endswith(".tolerance"):
        owner, key, side = owner.removesuffix(".tolerance"), "tolerance", key
    owned = False
    for section in OWNING_SECTIONS if key in KEYS and (key == "coef") == bool(coefficient) else ():
        if section in KEYS[key].sections and len(members := members_named(problem, section, owner)):
            variable = problem.variables.names.find(coefficient[2]) if coefficient else -1
            if coefficient and variable < 0:
                advice = suggestion(coefficient[2], problem.variables.names, "name one variable")
                raise spelling.wrong(f"there is no variable `{coefficient[2]}`: {advice}")
            owned = True
            yield Parameter(section, key, members, variable, side)
    if owner == "method" and not owned:
        yield Parameter("method", key)


def _alphas(problem: Problem, word: str) -> Iterator[Parameter]:
    """Yield `alpha` of all flexible constraints, or `alpha2` of the second."""
    if not (nth := re.fullmatch("alpha([1-9][0-9]{0,8})?", word)):
        return
    rows, groups = problem.constraints.rows, problem.constraints.flexible_groups()
    chosen = groups[int(nth[1]) - 1 : int(nth[1])] if nth[1] else groups
    if len(chosen):
        yield Parameter(
            "constraints", "alpha", np.flatnonzero(np.isin(rows["group"], chosen) & rows["has_tolerance"])
        )


def _data(problem: Problem, word: str) -> Iterator[Parameter]:
    symbols = problem.scope.symbols
    name, _, aspect = word.rpartition(".")
    if aspect in TABLE_ASPECTS and isinstance(data := symbols.get(name), Data):
        yield Parameter("data", name, np.arange(len(data.members)), aspect=aspect)
    name, _, subscript = (word, "", "") if word in symbols else word.partition("[")
    if not isinstance(data := symbols.get(name), Data):
        return
    entries = Names([Family(name, data.members)]).select(word)
    if not subscript:
        yield Parameter("data", name, entries)
    elif len(entries):
        yield Parameter("data", name, entries, entry=tuple(data.members.members(int(entries[0]))))
    elif data.default is not None and subscript.endswith("]"):
        for entry in _unlisted(data, subscript[:-1], problem.scope.sets):
            yield Parameter("data", name, np.array([len(data.members)]), entry=entry)
            return


def _unlisted(data: Data, subscript: str, sets: Sequence[Domain]) -> Iterator[tuple[str, ...]]:
    """Yield the members of an entry that only the default covers, if the sets of its indices have them."""

    def is_known(label: str, keys: Domain) -> bool:
        related = (members for members in sets if not len(keys) or (keys.places_in(members) >= 0).any())
        return any(members.place(label) >= 0 for members in (keys, *related))

    for parts in splits(subscript, len(data.members.domains)):
        if all(map(is_known, labels := tuple(map(unquoted, parts)), data.members.domains)):
            yield labels


def misfit(problem: Problem, parameter: Parameter) -> str | None:
    """Say why a parameter that exists cannot be set."""
    section, key, members, _, side, _ = parameter
    if section == "data":
        return _data_misfit(problem, parameter)
    if section == "objectives":
        objective = problem.objectives[members[0]]
        if side and objective.sense != "target":
            return "only a target has two sides, so use `.tolerance`"
        return _lacks_steepness(objective.shape) if key == "steepness" else None
    if section != "constraints":
        return None
    rows = problem.constraints.rows[members]
    two_ends = rows["has_end"].all(axis=1)
    ranged = two_ends & ~rows["equality"]
    if key == "rhs" and ranged.any():
        return "a range has two ends, so use `.low` or `.high`"
    if key in ("low", "high") and not ranged.all():
        return "only a range has two ends, so use `.rhs`"
    if side and not two_ends.all():
        return "only an equality or a range has two sides, so use `.tolerance`"
    if KEYS[key].of_goal is not None and not rows["has_tolerance"].any():
        return "the constraint is hard, so set its `.tolerance` first"
    return _lacks_steepness(problem.constraints.group_of(members[0]).shape) if key == "steepness" else None


def _data_misfit(problem: Problem, parameter: Parameter) -> str | None:
    data = problem.scope.symbols[parameter.key]
    assert isinstance(data, Data)
    if parameter.aspect == "file":
        declared = problem.source.spec.data.get(SourceText(parameter.key))
        return None if data.source and isinstance(declared, dict) else "this data is not read from a file"
    return "this table holds no numbers" if parameter.aspect and not data.holds_numbers else None


def _lacks_steepness(shape: Shape) -> str | None:
    if "steepness" in (field.name for field in fields(shape)):
        return None
    return f"a {shape.name} membership has no steepness, so give the goal an exponential or hyperbolic one"
