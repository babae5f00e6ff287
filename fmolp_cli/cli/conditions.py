"""The text of a `--require` condition: `profit >= 100`, `0.2 <= x <= 0.8`, `pareto_optimal`."""

import math
import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple

from fmolp_cli.base.errors import InvalidInput, Position, invalid
from fmolp_cli.base.tolerances import FEASIBLE

# Quoted names and subscripts are matched too, so that a sign inside one is passed over.
_RELATION = re.compile(r"`[^`]*`|\[[^\[\]]*\]|([<>=!≤≥≠]+)")
_DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"([+-]?{_DECIMAL})(?:/({_DECIMAL}))?")
_TRUTH = {"true": 1.0, "false": 0.0}

# The sides of its bound on which a relation holds: -1 below, 0 at and 1 above.
_SIDES = {
    ">=": {0, 1},
    "≥": {0, 1},
    "<=": {-1, 0},
    "≤": {-1, 0},
    "=": {0},
    "==": {0},
    "!=": {-1, 1},
    "≠": {-1, 1},
    ">": {1},
    "<": {-1},
}


class _Comparison(NamedTuple):
    sides: frozenset[int]
    bound: float

    def holds(self, value: float) -> bool:
        excess = value - self.bound
        at_bound = abs(excess) <= FEASIBLE * max(1, abs(self.bound))
        return not math.isnan(value) and (0 if at_bound else math.copysign(1, excess)) in self.sides


IS_TRUE = _Comparison(frozenset({0}), _TRUTH["true"])


class Condition(NamedTuple):
    text: str
    quantity: str
    position: Position  # of the quantity
    comparisons: tuple[_Comparison, ...]  # none after a bare name


class _Piece(NamedTuple):
    text: str
    position: Position


def parse_condition(text: str) -> Condition:
    """Read the condition, or raise `InvalidInput`."""
    text = unicodedata.normalize("NFC", text)
    match _pieces(text):
        case [quantity]:
            comparisons = []
        case [left, relation, right] if _number(left.text) is not None and _number(right.text) is None:
            quantity, comparisons = right, [_comparison(relation, left, mirrored=True)]
        case [quantity, relation, bound]:
            comparisons = [_comparison(relation, bound)]
        case [low, first, quantity, second, high] if _number(low.text) is not None:
            comparisons = [_comparison(first, low, mirrored=True), _comparison(second, high)]
        case pieces:
            raise _fault("this is more than one condition: give each its own --require", pieces[3])
    if not quantity.text or _number(quantity.text) is not None:
        raise _fault("a name is missing: write a condition such as `satisfaction >= 0.6`", quantity)
    return Condition(text.strip(), quantity.text, quantity.position, tuple(comparisons))


def _pieces(text: str) -> list[_Piece]:
    """Return the operands and the relations between them, in turn."""
    cuts = [0, *(end for found in _RELATION.finditer(text) if found[1] for end in found.span()), len(text)]
    return [
        _Piece(
            text[start:end].strip(),
            Position("--require", None, end - len(text[start:end].lstrip()) + 1, text),
        )
        for start, end in pairwise(cuts)
    ]


def _comparison(relation: _Piece, bound: _Piece, mirrored: bool = False) -> _Comparison:
    if relation.text not in _SIDES:
        raise _fault(f"`{relation.text}` is no comparison: use `>=`, `<=`, `=`, `>`, `<` or `!=`", relation)
    number = _number(bound.text)
    if number is None or not math.isfinite(number):
        raise _fault("a number is expected here, such as `0.6`, `1e4` or `2/3`", bound)
    return _Comparison(frozenset(-side if mirrored else side for side in _SIDES[relation.text]), number)


def _number(text: str) -> float | None:
    if not (found := _NUMBER.fullmatch(text.replace("−", "-"))):
        return _TRUTH.get(text.lower())
    divisor = float(found[2] or 1)
    return float(found[1]) / divisor if divisor else math.nan


def _fault(message: str, piece: _Piece) -> InvalidInput:
    return invalid(message, piece.position)
