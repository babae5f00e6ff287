"""The largest and the least of several values: `max` is convex, and min(e) = -max(-e) is concave."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.language.functions.function import Application, Function, Operations, Refusal
from fmolp_cli.language.linear import Linear


def _maximum(operations: Operations, call: Application) -> Linear:
    return operations.maximum(call.arguments[0], call)


def _minimum(operations: Operations, call: Application) -> Linear:
    value, _ = values = call.arguments[0]
    negated = operations.negated(operations.ranked(value) if value.varies else value)
    return operations.negated(operations.maximum(values._replace(value=negated), call))


def _refusals(call: Application) -> Iterator[Refusal]:
    empty = np.bincount(call.arguments[0].outer, minlength=call.size) == 0
    advice = f"filter that pass out, or add a value that is always there, as in `{call.name}(0, ...)`"
    yield Refusal(empty, f"this `{call.name}` is of no values", advice)


FUNCTIONS = (
    Function("max", "max(x, y)", _maximum, arguments=(), takes_variables=True, refusals=_refusals),
    Function("min", "min(x, y)", _minimum, arguments=(), takes_variables=True, refusals=_refusals),
)
