"""Tiered prices: the total for a quantity q, where each rate applies from its start up to the next.

The total is the sum of (rate[k] - rate[k - 1]) × max(q - start[k], 0). So rising rates are convex, and
each fall of the rate needs a binary where the total is minimised.
"""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.language.functions.function import (
    Application,
    Argument,
    Function,
    Operations,
    Refusal,
    any_in_pass,
    or_zero,
)
from fmolp_cli.language.linear import Linear, Terms


def _total(operations: Operations, call: Application) -> Linear:
    if not call.arguments[0].value.varies:
        return _total_of_data(operations, call)
    quantity, starts, rates = (operations.ranked(argument.value) for argument in call.arguments)
    outer = call.arguments[1].outer
    opens = np.diff(outer, prepend=-1) != 0
    rises = rates.constant - np.where(opens[:, None], 0, np.roll(rates.constant, 1, axis=0))
    beyond = quantity.take(outer).plus(Linear(Terms(), -starts.constant))
    # A tier that starts at 0 covers all of q, so it needs no helper.
    whole, later = (np.flatnonzero(starts.constant.any(axis=1) == kinked) for kinked in (False, True))
    past = or_zero(Argument(beyond.take(later), np.arange(len(later))))
    parts = ((beyond.take(whole), whole), (operations.maximum(past, call._replace(size=len(later))), later))
    first, rest = (
        operations.times(part, rises[tiers]).summed(outer[tiers], call.size) for part, tiers in parts
    )
    return first.plus(rest)


def _total_of_data(operations: Operations, call: Application) -> Linear:
    """Price the part of q that lies in each tier, so that a fuzzy rate counts once and keeps its spread."""
    quantity, starts, rates = call.arguments
    is_last = np.diff(starts.outer, append=-1) != 0
    ends = np.where(is_last[:, None], np.inf, np.roll(starts.points, -1, axis=0))
    reached = operations.extended(np.minimum, quantity.points[starts.outer], ends)
    within = operations.extended(_beyond, reached, starts.points)
    return operations.times(Linear(Terms(), within), rates.points).summed(starts.outer, call.size)


def _beyond(quantity: Floats, start: Floats) -> Floats:
    return np.where(start == 0, quantity, np.maximum(quantity - start, 0))


def _refusals(call: Application) -> Iterator[Refusal]:
    _, starts, rates = call.arguments
    tiers, priced = (np.bincount(argument.outer, minlength=call.size) for argument in (starts, rates))
    yield Refusal(tiers != priced, "the starts and rates differ in number", "give each tier one of each")
    yield Refusal(tiers == 0, "there are no tiers", "list at least one, or filter that pass out")
    follows = np.diff(starts.outer, prepend=-1) == 0
    falls = follows & (starts.points[:, 0] <= np.roll(starts.points[:, -1], 1))
    advice = "list them from the smallest, each once, as in `[0, 300, 600]`"
    yield Refusal(any_in_pass(falls, starts.outer, call.size), "the tiers' starts do not ascend", advice)
    outside = (starts.points[:, 0] < 0) | np.isinf(starts.points[:, -1])
    advice = "give each tier's start, not its end, and start the first at 0"
    yield Refusal(any_in_pass(outside, starts.outer, call.size), "a start is negative or `inf`", advice)


_USAGE = "tiered(q, [0, 300, 600], [10, 9.5, 8.8])"


def _not_piecewise(call: Application) -> Iterator[Refusal]:
    advice = f"give each piece's start and slope, as in `{_USAGE}`"
    yield Refusal(np.ones(call.size, dtype=bool), "`piecewise` is called `tiered` here", advice)


FUNCTIONS = (
    Function(
        "tiered", _USAGE, _total, arguments=(3,), lists=(1, 2), takes_variables=True, refusals=_refusals
    ),
    Function("piecewise", _USAGE, _total, arguments=(), takes_variables=True, refusals=_not_piecewise),
)
