"""Expanding `for` and `if`."""

from __future__ import annotations

import operator
from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.members import Domain
from fmolp_cli.language.frames import Frame, Members, index_of
from fmolp_cli.language.subscripts import named_members, sequence_of
from fmolp_cli.language.syntax import Clauses, Expression, Logic, Loop, Relation

if TYPE_CHECKING:
    from fmolp_cli.language.arithmetic import Evaluator

_COMPARISONS: dict[str, Callable[[Any, Any], Mask]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


def expand(evaluator: Evaluator, clauses: Clauses, outer: Frame) -> Frame:
    frame = outer.restarted()
    for clause in clauses:
        if isinstance(clause, Loop):
            frame = _loop(evaluator, clause, frame)
        else:
            frame = frame.passes(np.flatnonzero(_holds(evaluator, clause, frame)))
    return frame


def _loop(evaluator: Evaluator, loop: Loop, frame: Frame) -> Frame:
    text, scope, source = evaluator.text, evaluator.scope, loop.source
    meaning = scope.look_up(source, text)
    table = index_of(meaning if isinstance(meaning, Domain) else meaning.members)
    names = [name.name for name in loop.names]
    if len(names) != len(table.domains):
        advice = (
            f"give the loop {len(table.domains)} names" if table.domains else "loop over a set or a table"
        )
        raise text.wrong(
            f"`{source.name}` has {len(table.domains)} indices, not {len(names)}: {advice}", source.at
        )
    for number, (at, name, _) in enumerate(loop.names):
        rebound = name in frame.bound and isinstance(meaning, Domain)
        if rebound or name in scope.meanings or name in names[:number]:
            raise text.wrong(f"`{name}` has a meaning here already: choose another loop name", at)
    return frame.joined(names, table, lambda passes: scope.spend(passes, text))


def _holds(evaluator: Evaluator, node: Expression, frame: Frame) -> Mask:
    if isinstance(node, Relation):
        evaluator.scope.spend(frame.size * len(node.signs), evaluator.text)
        pairs = zip(node.signs, pairwise(node.sides), strict=True)
        holds = [_COMPARISONS[sign](*_operands(evaluator, sides, sign, frame)) for (_, sign), sides in pairs]
        return np.asarray(np.all(holds, axis=0))
    if not isinstance(node, Logic):
        raise evaluator.text.wrong("a filter compares: write something like `if cost[i] > 0`", node.at)
    if node.word == "not":
        return ~_holds(evaluator, node.parts[0], frame)
    # A later part sees only undecided passes, so `t > 1 and stock[t - 1] > 0` never steps off the end.
    undecided = node.word == "and"
    result = np.full(frame.size, undecided)
    for part in node.parts:
        passes = np.flatnonzero(result == undecided)
        result[passes] = _holds(evaluator, part, frame.passes(passes))
    return result


def _operands(
    evaluator: Evaluator, sides: tuple[Expression, Expression], sign: str, frame: Frame
) -> list[Any]:
    """Numbers where both sides are; else places in the members' set."""
    left, right = members = [named_members(side, frame) for side in sides]
    if left and right and np.isnan(np.concatenate([left.domain.numbers, right.domain.numbers])).any():
        return _places(evaluator, left, right, sides[0].at, frame, ordered=sign not in ("=", "!="))

    def value(side: Expression, named: Members | None) -> Floats:
        if named and (sign in ("=", "!=") or not np.isnan(named.domain.numbers).any()):
            return named.domain.numbers[named.places]
        return evaluator.scope.ranking(evaluator.constant(side, frame))

    return [value(side, named) for side, named in zip(sides, members, strict=True)]


def _places(
    evaluator: Evaluator, left: Members, right: Members, at: int, frame: Frame, ordered: bool
) -> list[Any]:
    domain = left.domain if left.domain.name else right.domain
    order = sequence_of(evaluator, domain, at) if ordered else evaluator.scope.order_of(domain)
    places = [left.places_in(order), right.places_in(order)]
    if ordered or not (left.domain.name and right.domain.name):
        outside = np.minimum(*places) < 0
        evaluator.refuse(outside, frame, at, f"a side is no member of `{order.name}`", "check its spelling")
    return places
