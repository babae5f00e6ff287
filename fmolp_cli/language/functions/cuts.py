"""Crisp readings of a fuzzy expression: the ends of its cut at a height h, and its rank.

The cut of (a, b, c, d) runs from lower = a + h (b - a) to upper = d - h (d - c).
"""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language.defuzzifying import negative_part_terms, ranked_linear, weighed
from fmolp_cli.language.functions.function import (
    Application,
    Argument,
    Function,
    Operations,
    Refusal,
    or_zero,
)
from fmolp_cli.language.linear import Linear, Terms


def _end_of_cut(operations: Operations, call: Application) -> Linear:
    height = call.arguments[1].points[:, :1] if len(call.arguments) > 1 else np.zeros((call.size, 1))
    weights = [1, 0, 0, 0] + height * [-1, 1, 0, 0]
    return _weighted_points(operations, call, weights if call.name == "lower" else weights[:, ::-1])


def _weighted_points(operations: Operations, call: Application, weights: Floats) -> Linear:
    terms, constant = call.arguments[0].value
    crisp = terms._replace(points=weighed(terms.points, weights, terms.row)[:, None])
    value = Linear(crisp, weighed(constant, weights, np.arange(call.size))[:, None])
    signed = negative_part_terms(terms, weights)
    if not len(signed.row):
        return value
    variables, which = np.unique(signed.variable, return_inverse=True)
    each = np.arange(len(variables))
    negated = Linear(Terms(each, variables, -np.ones((len(each), 1))), np.zeros((len(each), 1)))
    parts = operations.maximum(
        or_zero(Argument(negated, each)), call._replace(size=len(each)), is_negative_part=True
    )
    return value.plus(operations.times(parts.take(which), signed.points).summed(signed.row, call.size))


def _rank(operations: Operations, call: Application) -> Linear:
    return ranked_linear(call.arguments[0].value, operations.file_ranking)


def _refusals(call: Application) -> Iterator[Refusal]:
    for height in call.arguments[1:]:
        wrong = numbers.is_fuzzy(height.points) | (height.points[:, 0] < 0) | (height.points[:, 0] > 1)
        yield Refusal(wrong, "this is no height of a cut", "give a crisp number from 0 to 1")


FUNCTIONS = (
    *(
        Function(
            name,
            f"{name}(cost, 0.5)",
            _end_of_cut,
            arguments=(1, 2),
            takes_variables=True,
            defuzzifies=True,
            refusals=_refusals,
        )
        for name in ("lower", "upper")
    ),
    Function("rank", "rank(cost)", _rank, takes_variables=True, defuzzifies=True),
)
