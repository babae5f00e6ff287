"""Reading the text of a key: an expression, loops, or a number with its allowed range."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.language import loops
from fmolp_cli.language.arithmetic import Evaluator
from fmolp_cli.language.frames import ONCE, Frame
from fmolp_cli.language.linear import Linear
from fmolp_cli.language.parser import parse_expression, parse_loops
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.syntax import Expression
from fmolp_cli.language.text import SourceText, Supplied

LARGEST = 1e30  # solvers and model files take this for infinity
PLAIN_NUMBER = re.compile(r"[+-]?([0-9]{1,25}(\.[0-9]*)?|\.[0-9]+)")
_YAML_INFINITY = re.compile(r"([+-]?)\.?inf(inity)?", re.IGNORECASE)


class Rule(NamedTuple):
    holds: Callable[[Floats], Mask]
    advice: str


DEGREE = Rule(lambda value: (value >= 0) & (value <= 1), "must lie between 0 and 1: write 50% as 0.5")
RULES = {
    "alpha": DEGREE,
    "feasibility": DEGREE,
    "reference": DEGREE,
    "give_up": Rule(lambda value: value >= 0, "is a loss: make it 0 or more"),
    "tolerance": Rule(lambda value: value >= 0, "is a distance: make it 0 or more"),
    "max_spread": Rule(lambda value: value >= 0, "is a width: make it 0 or more"),
    "weight": Rule(lambda value: value > 0, "must be above 0: to leave a goal out, remove it"),
    "priority": Rule(lambda value: (value >= 1) & (value % 1 == 0), "is a whole number: 1 comes first"),
    "min": Rule(lambda value: value < np.inf, "cannot be `inf`: for no lower bound, write `-inf`"),
    "max": Rule(lambda value: value > -np.inf, "cannot be `-inf`: for no upper bound, write `inf`"),
}


def read_loops(text: SourceText | None, scope: Scope) -> Frame:
    if text is None:
        return ONCE
    with np.errstate(all="ignore"):
        return loops.expand(Evaluator(text, scope), parse_loops(text, scope.meanings), ONCE)


def read_linear(
    text: SourceText, scope: Scope, frame: Frame = ONCE, part: Expression | None = None
) -> Linear:
    """The value of `text`, or of a `part` that was parsed from it."""
    node = part or parse_expression(text, scope.meanings)
    with np.errstate(all="ignore"):
        value = Evaluator(text, scope).linear(node, frame)
    if not all(np.abs(points).max(initial=0) <= LARGEST for points in (value.terms.points, value.constant)):
        raise text.wrong(
            f"a number here passes {LARGEST:g}: `inf` is for bounds only, so leave it out", node.at
        )
    return value


def read_points(text: SourceText, scope: Scope, frame: Frame = ONCE) -> Floats:
    """A number that may be fuzzy, for each pass."""
    if isinstance(text, Supplied) and isinstance(text.value, np.ndarray):
        return text.value.reshape(1, -1).repeat(frame.size, axis=0)
    if PLAIN_NUMBER.fullmatch(text):
        return np.full((frame.size, 1), float(text))
    if re.fullmatch(r"\.?nan", text, re.IGNORECASE) and text not in scope.meanings:
        raise text.wrong(f"`{text}` is not a number: write one, or delete the key")
    value = read_linear(text, scope, frame)
    if value.varies:
        raise text.wrong("this holds a variable: use only numbers and data here")
    return value.constant


def read_numbers(
    key: str, text: SourceText, scope: Scope, frame: Frame = ONCE, ranking: Ranking | None = None
) -> Floats:
    """The ranked value of `key` for each pass, within the range that the key allows."""
    if key in ("min", "max") and (infinite := _infinite_bound(text)):
        values = np.full(frame.size, infinite)
    else:
        values = (ranking or scope.ranking)(read_points(text, scope, frame))
    if (rule := RULES.get(key)) and not (holds := rule.holds(values)).all():
        wrong = int(holds.argmin())
        raise text.wrong(f"`{key}` is {values[wrong]:g}{frame.describe(wrong)}, but it {rule.advice}")
    return values


def _infinite_bound(text: str) -> float | None:
    word = text.replace("−", "-").replace("∞", "inf").strip()
    try:
        value = float(f"{match[1]}inf" if (match := _YAML_INFINITY.fullmatch(word)) else word)
    except ValueError:
        return None
    return math.copysign(math.inf, value) if abs(value) >= LARGEST else None


def read_number(key: str, text: SourceText, scope: Scope, ranking: Ranking | None = None) -> float:
    return float(read_numbers(key, text, scope, ONCE, ranking)[0])


def read_amounts(
    key: str, text: SourceText, scope: Scope, frame: Frame = ONCE, ranking: Ranking | None = None
) -> tuple[Floats, bool]:
    """Absolute amounts, or shares where the text ends in `%`; and which they are."""
    if text.rstrip().endswith("%"):
        return read_numbers(key, text.reworded(text.rstrip()[:-1]), scope, frame, ranking) / 100, True
    return read_numbers(key, text, scope, frame, ranking), False
