"""The keys that hold numbers. The schema, `--set`, `--param` and the table of rows follow from this list."""

from typing import Literal, NamedTuple

import numpy as np

from fmolp_cli.fuzzy.readings import WAYS
from fmolp_cli.language.reading import Rule

Section = Literal["constraints", "objectives", "variables", "data", "method", "defaults"]
_GOALS: tuple[Section, ...] = ("constraints", "objectives")

DEGREE = Rule(lambda value: (value >= 0) & (value <= 1), "must lie between 0 and 1: write 50% as 0.5")
WIDTH = Rule(lambda value: value >= 0, "is a distance: make it 0 or more")
_POSITIVE = Rule(lambda value: value > 0, "must be above 0: to leave a goal out, remove it")
_TURN = Rule(lambda value: (value >= 1) & (value % 1 == 0), "is a whole number: 1 comes first")
_LOWER = Rule(lambda value: value < np.inf, "cannot be `inf`: for none, write `-inf`", allows_infinity=True)
_UPPER = Rule(lambda value: value > -np.inf, "cannot be `-inf`: for none, write `inf`", allows_infinity=True)


class Key(NamedTuple):
    name: str
    sections: tuple[Section, ...]
    description: str = ""  # a key without one is a parameter only
    rule: Rule | None = None
    of_goal: float | None = None  # the default of a plain number that each goal has; NaN is "not stated"


KEYS = {
    key.name: key
    for key in (
        *(Key(end, ("constraints",)) for end in ("rhs", "low", "high")),
        *(
            Key(
                way.name,
                (*(_GOALS if way.is_measure else _GOALS[:1]), "defaults"),
                f"How to read fuzzy data: {way.description}.",
                DEGREE,
            )
            for way in WAYS
            if way.weights
        ),
        Key("aspiration", ("objectives",), "The value of degree 1. Default: the best of the payoff table."),
        Key(
            "worst",
            ("objectives",),
            "The value of degree 0, instead of `tolerance`; or `anti-ideal` or `nadir`.",
        ),
        Key(
            "tolerance",
            _GOALS,
            "The distance from degree 1 to degree 0, or `10%`. It makes a row flexible.",
            WIDTH,
        ),
        Key("alpha", _GOALS, "The least acceptable degree, in [0, 1]. Default 0.", DEGREE, np.nan),
        Key("weight", _GOALS, "Importance, above 0. Default 1.", _POSITIVE, 1.0),
        Key(
            "priority", _GOALS, "Its turn under a lexicographic method: 1 comes first. Default 1.", _TURN, 1.0
        ),
        Key("reference", _GOALS, "For `reference-point`: the degree to aim at. Default 1.", DEGREE, 1.0),
        Key("steepness", _GOALS, of_goal=np.nan),
        Key(
            "give_up",
            ("objectives",),
            "For `lexicographic`: what later objectives may take, or `10%`.",
            WIDTH,
        ),
        Key(
            "min",
            ("variables", "objectives"),
            "The least value; `-inf` for none. For a variable 0 by default.",
            _LOWER,
        ),
        Key("max", ("variables", "objectives"), "The largest value. Default `inf`.", _UPPER),
        Key("coef", _GOALS),
    )
}
GOAL_NUMBERS = tuple(key for key in KEYS.values() if key.of_goal is not None)


def keys_of(section: Section) -> list[Key]:
    return [key for key in KEYS.values() if section in key.sections]
