"""Setting the keys of objectives, from the file and from parameters alike."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fmolp_cli.fuzzy.readings import WAY_NUMBERS, Reading
from fmolp_cli.language.contexts import ONCE, IndexContext
from fmolp_cli.language.reading import read_amounts, read_numbers
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building.goal_keys import sides_of
from fmolp_cli.problem.file.fields import choice
from fmolp_cli.problem.file.goal_schema import AspirationSpec, ObjectiveSpec, ToleranceSpec
from fmolp_cli.problem.keys import Key
from fmolp_cli.problem.objective import ANTI_IDEAL, NADIR, Amount, Objective

# What a key takes the place of, since they say the same thing.
_REPLACES: dict[str, dict[str, Any]] = {
    "tolerance": {"worst": None, "choice_tolerances": ()},
    "worst": {"tolerance": None, "choice_tolerances": ()},
}


def with_stated(
    objectives: list[Objective], key: Key, spec: ObjectiveSpec, scope: Scope, context: IndexContext
) -> list[Objective]:
    """Set a key as the file states it, with a value for each objective of a family."""
    stated = getattr(spec, key.name, None)
    if stated is None or not objectives:
        return objectives
    if isinstance(stated, SourceText):
        return with_key(objectives, key, (stated, stated), scope, context)
    if isinstance(stated, AspirationSpec):
        texts = (stated.value,) if stated.value else stated.one_of
        if not texts or (stated.value and stated.one_of):
            raise stated.incomplete(stated.start, "an aspiration is a number, or `{one_of: [v1, v2, ...]}`")
        return with_key(objectives, key, texts, scope, context)
    if isinstance(stated, ToleranceSpec) and stated.one_of:
        if stated.below or stated.above:
            raise stated.start.wrong("a tolerance has `one_of`, or `below` and `above`: keep one form")
        values = _values(objectives[0], key, stated.one_of, scope, context)
        return [one._replace(choice_tolerances=own) for one, own in zip(objectives, values, strict=True)]
    return with_key(
        objectives, key, sides_of(stated, key.name, objectives[0].sense == "target"), scope, context
    )


def with_key(
    objectives: Sequence[Objective],
    key: Key,
    texts: Sequence[SourceText | None],
    scope: Scope,
    context: IndexContext = ONCE,
) -> list[Objective]:
    """Set a key to `texts`: its values below and above, or the aspirations to choose from."""
    first = texts[0]
    if key.name == "worst" and first and first not in scope and first.lower().startswith(("anti", NADIR)):
        fields = {"worst": str(choice(first, [ANTI_IDEAL, NADIR])), **_REPLACES[key.name]}
        return [objective._replace(**fields) for objective in objectives]
    values = _values(objectives[0], key, texts, scope, context)
    pairs = zip(objectives, values * (len(objectives) // len(values)), strict=True)
    return [one._replace(**_fields(one, key.name, own), **_REPLACES.get(key.name, {})) for one, own in pairs]


def _values(
    objective: Objective, key: Key, texts: Sequence[SourceText | None], scope: Scope, context: IndexContext
) -> list[tuple[Any, ...]]:
    """Read each text for each pass. A side that is left out is hard, and has the default weight."""
    columns: list[list[Any]] = []
    for text in texts:
        if key.name not in ("tolerance", "give_up"):
            numbers = (
                read_numbers(key.name, text, scope, context, objective.ranking, key.rule) if text else None
            )
            columns.append((np.ones(context.size) if numbers is None else numbers).tolist())
        elif text:
            amounts, is_share = read_amounts(key.name, text, scope, context, objective.ranking, key.rule)
            columns.append([Amount(amount, is_share) for amount in amounts.tolist()])
        else:
            columns.append([Amount(0.0)] * context.size)
    return list(zip(*columns, strict=True))


def _fields(objective: Objective, key: str, values: tuple[Any, ...]) -> dict[str, Any]:
    if key in WAY_NUMBERS:
        return {"reading": Reading(WAY_NUMBERS[key], values[0])}
    if key == "aspiration":
        return {"aspirations": values}
    if key == "give_up":
        return {key: values[:1]}
    has_sides = key == "tolerance" or isinstance(getattr(objective, key), tuple)
    return {key: values if has_sides else values[0]}
