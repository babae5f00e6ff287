"""The keys that objectives and constraints share."""

from dataclasses import MISSING, fields
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.fuzzy.numbers import from_points
from fmolp_cli.fuzzy.rankings import RANKINGS, Ranking
from fmolp_cli.fuzzy.readings import WAY_NUMBERS
from fmolp_cli.fuzzy.shapes import SHAPES
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language import nodes
from fmolp_cli.language.binder import Binder
from fmolp_cli.language.contexts import IndexContext
from fmolp_cli.language.reading import read_number, read_numbers, read_syntax, reading
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.syntax import Logic, Reference
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.file.fields import Section
from fmolp_cli.problem.file.goal_schema import GoalSpec, MembershipSpec, RankingSpec, Sides
from fmolp_cli.problem.keys import KEYS


class Style(NamedTuple):
    """How a goal reads fuzzy numbers, and how its degree falls."""

    ranking: Ranking
    shape: Shape

    def under(self, spec: GoalSpec, scope: Scope) -> "Style":
        ranking = read_ranking(spec.ranking, scope) if spec.ranking else self.ranking
        return Style(ranking, read_shape(spec.membership, scope, ranking) if spec.membership else self.shape)


def read_ranking(spec: RankingSpec, scope: Scope) -> Ranking:
    if spec.name and not spec.weights:
        return RANKINGS[spec.name]
    if spec.name or not spec.weights:
        raise spec.incomplete(
            spec.start, "a ranking is a name such as `yager`, or `{weights: [w1, w2, w3, w4]}`"
        )
    weights = [read_number("weights", weight, scope) for weight in spec.weights]
    if len(weights) != 4 or min(weights) < 0 or abs(sum(weights) - 1) > 1e-6:
        found = f"these are {len(weights)}, and sum to {sum(weights):g}"
        raise spec.weights[0].wrong(f"give four ranking `weights` of 0 or more that sum to 1: {found}")
    return Ranking(from_points([weight / sum(weights) for weight in weights]))


def read_shape(spec: MembershipSpec, scope: Scope, ranking: Ranking) -> Shape:
    if not spec.shape or spec.refused_a_value:
        raise spec.incomplete(spec.start, "a membership needs a `shape`, such as `linear` or `exponential`")
    stated: dict[str, object] = {}
    if spec.steepness:
        stated["steepness"] = read_number("steepness", spec.steepness, scope)
    if spec.points is not None:
        stated["points"] = tuple(
            tuple(read_number("points", n, scope, ranking) for n in p) for p in spec.points
        )
    keys = {key.name: key.default is MISSING for key in fields(SHAPES[spec.shape])}
    for key in stated.keys() - keys:
        raise spec.written[key].wrong(
            f"a {spec.shape} membership has no `{key}`: delete it, or change `shape`"
        )
    for key in (key for key, required in keys.items() if required and key not in stated):
        raise spec.incomplete(spec.shape, f"a {spec.shape} membership needs `{key}`: add them")
    try:
        return SHAPES[spec.shape](**stated)
    except ValueError as error:
        raise (spec.steepness or spec.written["points"]).wrong(str(error)) from None


def stated_way(spec: Section) -> SourceText | None:
    """Return the key by which a section reads fuzzy data. It may have one at most."""
    keys = [key for name, key in spec.written.items() if name == "compare" or name in WAY_NUMBERS]
    if len(keys) > 1:
        where = spec.stated(keys[0]) or keys[0]
        raise where.wrong(f"`{keys[0]}` and `{keys[1]}` are two ways to read fuzzy data: keep one")
    return keys[0] if keys else None


def read_way(spec: Section, scope: Scope, context: IndexContext) -> tuple[int, Floats] | None:
    """Return the way of reading that a section states, and its level for each pass."""
    if not ((key := stated_way(spec)) and (text := spec.stated(key))):
        return None
    if key == "compare":
        return WAY_NUMBERS[text], np.zeros(context.size)
    return WAY_NUMBERS[key], read_numbers(key, text, scope, context, rule=KEYS[key].rule)


def read_switches(text: SourceText, scope: Scope, context: IndexContext) -> tuple[Ints, bool]:
    """Return the variable that `when` names for each pass, and the value at which it switches on."""
    node = read_syntax(text, scope)
    negated = isinstance(node, Logic) and node.word == "not"
    with reading(text):
        node = node.parts[0] if isinstance(node, Logic) and negated else node
        tree = Binder(text, scope).tree(node, context) if isinstance(node, Reference) else None
    if not isinstance(tree, nodes.Variables):
        advice = (
            "write `open[d]` or `not open[d]`; to choose rows by data, put `if` after the loops under `for`"
        )
        raise text.wrong(f"`when` names one binary variable: {advice}")
    return tree.numbers, not negated


def sides_of(spec: Sides, key: str, two_sided: bool) -> tuple[SourceText | None, SourceText | None]:
    """Return the texts for below and above."""
    if one_of := spec.written.get("one_of"):
        raise one_of.wrong("only an objective has a tolerance for each of its aspirations: write one number")
    if not (spec.below or spec.above):
        raise spec.incomplete(spec.start, f"`{key}` has no value: give it one, or delete the key")
    if spec.written and not two_sided:
        raise spec.start.wrong(f"`{key}` has one side here: write a single number")
    return spec.below, spec.above


def contradiction(spec: MembershipSpec, key: str, stated: float, given: float) -> InvalidInput | None:
    """Piecewise points give the aspiration and tolerance, so a stated one must agree."""
    if np.isclose(stated, given, rtol=1e-9, atol=0):
        return None
    return spec.start.wrong(
        f"these piecewise points make the {key} {given:g}, not {stated:g}: change one of them"
    )
