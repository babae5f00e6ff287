"""Mathematics on data. A fuzzy number keeps its spread: the function is applied to its support and core."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fuzzy.numbers import is_fuzzy
from fmolp_cli.language.functions.function import Application, Function, Operations, Refusal
from fmolp_cli.language.linear import Linear, Terms

_DECIMALS = 9  # 0.3 / 0.1 is just under 3 in binary, and its floor must be 3


def _applied(
    function: Callable[[Floats, Floats], Floats], default: float, operations: Operations, call: Application
) -> Linear:
    """Apply `function` to the first argument and the second, which is `default` where it is left out."""
    first, *rest = (argument.points for argument in call.arguments)
    return Linear(
        Terms(), operations.extended(function, first, rest[0] if rest else np.full((1, 1), default))
    )


def _round(value: Floats, digits: Floats) -> Floats:
    """Round halves away from 0, as spreadsheets do."""
    rounded: Floats = np.sign(value) * _floor(np.abs(value) * 10**digits + 0.5, digits) / 10**digits
    return rounded


def _floor(value: Floats, _: Floats) -> Floats:
    return np.floor(np.round(value, _DECIMALS))


def _ceil(value: Floats, _: Floats) -> Floats:
    return np.ceil(np.round(value, _DECIMALS))


def _exp(value: Floats, _: Floats) -> Floats:
    return np.exp(value)


def _log(value: Floats, base: Floats) -> Floats:
    logarithm: Floats = np.log(np.where(value > 0, value, np.nan)) / np.log(base)
    return logarithm


def _only_crisp(call: Application) -> Iterator[Refusal]:
    for argument in call.arguments:
        yield Refusal(
            is_fuzzy(argument.points), f"`{call.name}` takes no fuzzy number", "use its `rank(...)`"
        )


def _monotone_power(call: Application) -> Iterator[Refusal]:
    base, exponent = (argument.points for argument in call.arguments)
    signed = (is_fuzzy(base) | is_fuzzy(exponent)) & (base[:, 0] < 0)
    yield Refusal(signed, "this fuzzy power has a base that can be negative", "use its `rank(...)`")


FUNCTIONS = (
    Function("^", "1.08 ^ t", partial(_applied, np.power, 1), arguments=(2,), refusals=_monotone_power),
    Function("sqrt", "sqrt(area)", partial(_applied, np.power, 0.5)),
    Function("exp", "exp(-rate * t)", partial(_applied, _exp, 0)),
    Function("log", "log(size)", partial(_applied, _log, math.e), arguments=(1, 2)),
    Function("round", "round(price, 2)", partial(_applied, _round, 0), arguments=(1, 2)),
    Function("floor", "floor(hours / 8)", partial(_applied, _floor, 0)),
    Function("ceil", "ceil(hours / 8)", partial(_applied, _ceil, 0)),
    Function("mod", "mod(t, 7)", partial(_applied, np.mod, 1), arguments=(2,), refusals=_only_crisp),
)
