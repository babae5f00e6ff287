"""The keys that objectives and constraints share."""

from dataclasses import MISSING, fields
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.fuzzy.numbers import from_points
from fmolp_cli.fuzzy.rankings import RANKINGS, Ranking
from fmolp_cli.fuzzy.shapes import SHAPES
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language.frames import Frame
from fmolp_cli.language.reading import read_number, read_numbers
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.file.goal_schema import GoalSpec, MembershipSpec, RankingSpec, Sides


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


def read_feasibility(text: SourceText, compare: SourceText | None, scope: Scope, frame: Frame) -> Floats:
    if compare:
        raise compare.wrong("`compare` and `feasibility` are two ways to read fuzzy data: keep one")
    return read_numbers("feasibility", text, scope, frame)


def sides_of(spec: Sides, key: str, two_sided: bool) -> tuple[SourceText | None, SourceText | None]:
    """The texts for below and above."""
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
