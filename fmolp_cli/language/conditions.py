"""Conditions on data and members, for filters and for `a if condition else b`."""

import operator
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.errors import quoted, suggestion
from fmolp_cli.base.members import Domain
from fmolp_cli.files.table import TRUTH_VALUES
from fmolp_cli.language import members as member_expressions
from fmolp_cli.language import syntax
from fmolp_cli.language.binding import Binding
from fmolp_cli.language.contexts import IndexContext, Members, index_of
from fmolp_cli.language.loops import range_ends, wrong_indices
from fmolp_cli.language.steps import sequence_of
from fmolp_cli.language.syntax import Expression

_COMPARISONS: dict[str, Callable[[Any, Any], Mask]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


def holds(binding: Binding, node: Expression, context: IndexContext) -> Mask:
    if isinstance(node, syntax.Logic):
        return _logic(binding, node, context)
    if isinstance(node, syntax.Relation):
        binding.scope.spend(context.size * len(node.signs), binding.text)
        pairs = zip(node.signs, pairwise(node.sides), strict=True)
        each = [_compared(binding, sides, sign, context) for (_, sign), sides in pairs]
        return np.asarray(np.all(each, axis=0))
    binding.scope.spend(context.size, binding.text)
    if isinstance(node, syntax.Containment):
        return _contained(binding, node, context)
    return np.asarray(binding.ranked(node, context) != 0)


def _logic(binding: Binding, node: syntax.Logic, context: IndexContext) -> Mask:
    if node.word == "not":
        return ~holds(binding, node.parts[0], context)
    # A later part sees only undecided passes, so `t > 1 and stock[t - 1] > 0` never steps off the end.
    undecided = node.word == "and"
    result = np.full(context.size, undecided)
    for part in node.parts:
        passes = np.flatnonzero(result == undecided)
        result[passes] = holds(binding, part, context.passes(passes))
    return result


def _contained(binding: Binding, node: syntax.Containment, context: IndexContext) -> Mask:
    items, collection = node.items, node.collection
    if len(items) > 1 and not isinstance(collection, syntax.Reference):
        raise binding.text.wrong("this holds single members: name a table of combinations", collection.at)
    if isinstance(collection, syntax.Call):
        value, (first, last) = binding.ranked(items[0], context), range_ends(binding, collection, context)
        return np.asarray((first <= value) & (value <= last) & (value == np.round(value)))
    if isinstance(collection, syntax.List):
        each = [_compared(binding, (items[0], other), "=", context) for other in collection.items]
        return np.asarray(np.any(each, axis=0))
    symbol = binding.scope.look_up(collection, binding.text)
    table = index_of(symbol if isinstance(symbol, Domain) else symbol.members)
    if len(items) != len(table.domains):
        fault = wrong_indices(collection.name, len(table.domains), len(items))
        raise binding.text.wrong(f"{fault}: write it like `d in weekend` or `(d, c) in rate`", node.at)
    places = [
        member_expressions.subscript(binding, item, context, keys).places_in(keys)
        for item, keys in zip(items, table.domains, strict=True)
    ]
    return table.find(places) >= 0


def _compared(
    binding: Binding, sides: tuple[Expression, Expression], sign: str, context: IndexContext
) -> Mask:
    """Compare numbers where both sides are, and else places in the members' set."""
    ordered = sign not in ("=", "!=")
    left, right = named = _members(binding, sides, context)
    if left and right and np.isnan(np.concatenate([left.domain.numbers, right.domain.numbers])).any():
        operands = _places(binding, (left, right), sides[0].at, context, ordered)
    else:
        pairs = zip(sides, named, strict=True)
        operands = [_number(binding, side, members, context, ordered) for side, members in pairs]
    return _COMPARISONS[sign](*operands)


def _members(
    binding: Binding, sides: tuple[Expression, Expression], context: IndexContext
) -> list[Members | None]:
    found = [member_expressions.named_members(binding, side, context) for side in sides]
    for this, side in enumerate(sides):
        opposite = found[1 - this]
        if isinstance(side, syntax.Reference) and member_expressions.is_bare_member(binding, side, context):
            word = side.name.casefold()
            has_meaning = word in binding.scope.words or (word in TRUTH_VALUES and len(word) > 1)
            is_member = opposite and (
                opposite.domain.place(side.name) >= 0 or binding.scope.is_member(side.name)
            )
            found[this] = (
                member_expressions.one_member(side.name, context) if has_meaning or is_member else None
            )
        elif opposite and not found[this] and np.isnan(opposite.domain.numbers).any():
            found[this] = member_expressions.step(binding, side, context, None)
    return found


def _number(
    binding: Binding, side: Expression, members: Members | None, context: IndexContext, ordered: bool
) -> Floats:
    if members:
        values = _meanings(binding, members.domain)
        if not (ordered and np.isnan(values).any()):
            return values[members.places]
    return binding.ranked(side, context)


def _meanings(binding: Binding, domain: Domain) -> Floats:
    """Return each member as a number: data that was written as yes, no or a term equals its word."""
    values, scope = domain.numbers.copy(), binding.scope
    for place in np.flatnonzero(np.isnan(values)).tolist():
        if (word := domain.labels[place].casefold()) in scope.words:
            values[place] = scope.ranking(scope.words[word].reshape(1, -1))[0]
        elif word in TRUTH_VALUES:
            values[place] = TRUTH_VALUES[word]
    return values


def _places(
    binding: Binding, sides: tuple[Members, Members], at: int, context: IndexContext, ordered: bool
) -> list[Any]:
    own, other = sides if sides[0].domain.name else sides[::-1]
    order = binding.scope.order_of(own.domain)
    outside = (own.places_in(order) < 0) | (other.places_in(order) < 0)
    is_text = not any(
        own.domain is bound.domain for bound in context.bound.values()
    ) and own.domain is not binding.scope.symbols.get(own.domain.name)
    in_no_set = is_text and order is own.domain
    if (outside.any() or in_no_set) and (dates := _dates(sides)):
        return dates
    # Two loop names may follow their rows' order, where the members are only labels such as `P3`.
    are_labels = np.isnan(order.numbers).any() and not order.date_readings
    if ordered and not (are_labels and other.domain.name):
        sequence_of(binding, own.domain, at)
    if ordered and in_no_set and own.domain.name:
        fault = f"{quoted(order.labels, most=4)} are compared in the order of their rows in `{order.name}`"
        binding.warn(f"{fault}: list them under `sets`, from the least to the greatest", at)
    if is_text and own.domain.name and not ordered:
        # This week's data may well lack a word, so one that never occurs is only suspect.
        for word in other.domain.labels if outside.any() and not other.domain.name else ():
            advice = suggestion(word, order.labels, "check its spelling")
            binding.warn(f"no entry of `{order.name}` is `{word}`: {advice}", at)
    elif ordered or not (other.domain.name or all(map(binding.scope.is_member, other.domain.labels))):
        binding.refuse(
            outside,
            context,
            at,
            f"a side is no member of `{order.name}`",
            "check its spelling, and write dates as `2025-01-31`",
        )
    return [side.places_in(order) for side in sides]


def _dates(sides: tuple[Members, Members]) -> list[Any]:
    """Return both sides as dates, if all their members are."""
    dates = [side.domain.dates for side in sides]
    days = [found[side.places] for found, side in zip(dates, sides, strict=True) if found is not None]
    return days if len(days) == 2 and not np.isnan(days).any() else []
