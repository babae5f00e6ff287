"""The keys of objectives and constraints."""

from typing import Annotated

from pydantic import Field

from fmolp_cli.fuzzy.rankings import RANKINGS
from fmolp_cli.fuzzy.shapes import SHAPES
from fmolp_cli.language.text import Items, Node, SourceText, start_of
from fmolp_cli.problem.file.fields import (
    QUANTITY,
    Labelled,
    Quantity,
    Section,
    Word,
    Words,
    checked_by,
    one_of,
    quantity,
    scalars,
    with_keys,
)
from fmolp_cli.problem.keys import GOAL_NUMBERS, KEYS, keys_of

Comparison = Annotated[SourceText | None, *one_of(("rank", "points"))]
COMPARE = "For fuzzy data: `rank` compares ranks, `points` each of the four points."


Pairs = tuple[tuple[SourceText, ...], ...]


def _pairs(node: Node) -> Pairs:
    if not isinstance(node, Items) or any(not isinstance(pair, Items) or len(pair) != 2 for pair in node):
        raise start_of(node).wrong("`points` lists pairs: write [[value, degree], [value, degree], ...]")
    return tuple(map(scalars, node))


def _quantities(node: Node) -> tuple[SourceText, ...]:
    return tuple(map(quantity, node if isinstance(node, Items) and node else scalars(node)))


class MembershipSpec(Section):
    """How a goal's degree falls from 1 to 0."""

    short_keys = ("shape",)
    short_types = ("string",)

    shape: Annotated[SourceText | None, *one_of(SHAPES)] = Field(None, description="The curve.")
    steepness: Word = Field(
        None, description="Of an exponential (default 1) or hyperbolic (default 6) curve."
    )
    points: Annotated[Pairs | None, *checked_by(_pairs, {"type": "array"})] = Field(
        None,
        description="Of a piecewise curve: [value, degree] pairs. They give aspiration and tolerance.",
    )


class RankingSpec(Section):
    """The crisp number that stands for a fuzzy one."""

    short_keys = ("name",)
    short_types = ("string",)

    name: Annotated[SourceText | None, *one_of(RANKINGS)] = Field(None, description="A named ranking.")
    weights: Words = Field(None, description="Four weights, one for each point, that sum to 1.")


class Sides(Section):
    """One value, or one for each side."""

    short_keys = ("below", "above")
    short_types = ("string", "number", "array")

    below: Quantity = Field(None, description="For values that fall short.")
    above: Quantity = Field(None, description="For values that go over.")


class ToleranceSpec(Sides):
    """One value, one for each side, or one for each of an objective's aspirations."""

    one_of: Annotated[
        tuple[SourceText, ...] | None, *checked_by(_quantities, {"type": "array", "items": QUANTITY})
    ] = Field(None, description="A tolerance for each value of `aspiration: {one_of: ...}`, in order.")


class AspirationSpec(Section):
    """One value, or several of which any will do."""

    short_keys = ("value",)
    short_types = ("string", "number", "array")

    value: Quantity = Field(None, description="The value of degree 1.")
    one_of: Annotated[
        tuple[SourceText, ...] | None, *checked_by(_quantities, {"type": "array", "items": QUANTITY})
    ] = Field(None, description="Values of which any one will do.")


@with_keys(GOAL_NUMBERS)
class GoalSpec(Section):
    """The keys of any goal."""

    example = "{tolerance: 5%}"
    tolerance: ToleranceSpec | None = Field(None, description=KEYS["tolerance"].description)
    weight: Sides | None = Field(None, description=KEYS["weight"].description)
    priority: Sides | None = Field(None, description=KEYS["priority"].description)
    membership: MembershipSpec | None = Field(None, description="How the degree falls. Default `linear`.")
    ranking: RankingSpec | None = Field(None, description="How fuzzy numbers become crisp. Default `yager`.")


@with_keys(keys_of("objectives"))
class ObjectiveSpec(GoalSpec, Labelled):
    """An expression to maximise, to minimise or to bring close to a target."""

    example = "profit: {maximize: 3 x + 2 y}"
    maximize: Word = Field(None, description="The expression to make large.")
    maximise: Word = Field(None, description="The same as `maximize`.")
    minimize: Word = Field(None, description="The expression to make small.")
    minimise: Word = Field(None, description="The same as `minimize`.")
    target: Word = Field(None, description="The expression to bring close to `aspiration`, from either side.")
    aspiration: AspirationSpec | None = Field(None, description=KEYS["aspiration"].description)
    loops: Word = Field(None, alias="for", description="One objective for each pass, as in `t in months`.")
    when: Word = Field(None, description="A binary variable: the goal counts only where it is 1.")


@with_keys(keys_of("constraints"))
class ConstraintSpec(GoalSpec, Labelled):
    """A relation such as `3 x + 2 y <= 12`, alone or with keys."""

    short_keys = ("expr",)
    short_types = ("string",)

    expr: Word = Field(None, description="The relation: `<=`, `>=`, `=`, or a range `2 <= x + y <= 8`.")
    loops: Word = Field(
        None, alias="for", description="One row for each pass, as in `p in plants if p != 'A'`."
    )
    compare: Comparison = Field(None, description=COMPARE)
    when: Word = Field(None, description="A binary variable, or `not` and one: the row holds only then.")
