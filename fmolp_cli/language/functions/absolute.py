"""The absolute value: |e| = max(e, -e). It is convex, so minimising it needs no binaries."""

from fmolp_cli.language.functions.function import Application, Function, Operations, interleaved, or_zero
from fmolp_cli.language.linear import Linear


def _absolute(operations: Operations, call: Application) -> Linear:
    (given,) = call.arguments
    if given.value.varies:
        given = given._replace(value=operations.ranked(given.value))
    negated = given._replace(value=operations.negated(given.value))
    # A fuzzy number that spans 0 has an absolute value that starts at 0.
    return operations.maximum(interleaved([given, negated if given.value.varies else or_zero(negated)]), call)


FUNCTIONS = (Function("abs", "abs(x - y)", _absolute, takes_variables=True),)
