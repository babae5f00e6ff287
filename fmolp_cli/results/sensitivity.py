"""The result of `fmolp sensitivity` without `--param`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from fmolp_cli.results.result import Part, Records, Result, finite, interval
from fmolp_cli.results.solution import Solution

Interval = tuple[float, float]  # an open end is infinite
_NUMBERS_OF_PRICE = ("rhs", "slack", "degree", "price_down", "price_up")


class Price(NamedTuple):
    """Says how the first stage's value moves with a right-hand side. An integer model has no prices."""

    rhs: float  # for a range, its nearer end
    slack: float
    degree: float | None
    price_down: float | None = None  # None where the model turns infeasible at once
    price_up: float | None = None
    range: Interval | None = None  # None with non-linear shapes
    # What each objective gains by one more unit, with the other goals no worse; None where they cannot be.
    worth: Mapping[str, float | None] | None = None
    worth_relaxed: Mapping[str, float | None] | None = None  # the same as an inequality loosens by a unit
    relation: Literal["<=", ">=", "="] = "<="
    on_left: bool = False  # the file has the constant among the terms on the left, where it is -rhs


class CoefficientIntervals(NamedTuple):
    value: float
    satisfaction: Interval | None  # None where the objective has no degree
    efficient: Interval | None  # None for a plan that is dominated already


class ObjectiveSensitivity(NamedTuple):
    efficient_without: bool | None
    coefficients: Mapping[str, CoefficientIntervals]
    fuzzy_efficient_without: bool | None = None
    # What each other objective loses for one unit of this one; None where it cannot pay.
    trade_offs: Mapping[str, float | None] | None = None


class DataSensitivity(NamedTuple):
    """Holds the solves with one number, or one whole table, lower and higher. They have no variables."""

    down: Solution
    up: Solution
    section: Literal["data", "constraints"]
    name: str  # of the data or the constraint
    value: float | None  # None for a table of different numbers
    in_objective: bool = False  # it is a price or a cost, which a planner can seldom choose
    in_limit: bool = False  # it is the constant of an inequality, or a variable's `max`


@dataclass(frozen=True, kw_only=True, repr=False)
class Sensitivity(Result):
    solution: Solution
    maximising: bool = True  # whether a higher value of the first stage is better
    by: float = 0.1  # the share by which `data` move
    data: Mapping[str, DataSensitivity] = field(default_factory=dict)
    constraints: Mapping[str, Price] = field(default_factory=dict)
    variables: Mapping[str, float | None] = field(default_factory=dict)  # reduced costs
    objectives: Mapping[str, ObjectiveSensitivity] = field(default_factory=dict)
    notes: tuple[str, ...] = ()  # what is left out, and why

    def parts(self) -> Iterator[Part]:
        yield Part(self.solution)

    def main_table(self) -> Records:
        prices = self.constraints.values()
        columns = {key: [getattr(price, key) for price in prices] for key in _NUMBERS_OF_PRICE}
        for end, heading in enumerate(("range_low", "range_high")):
            columns[heading] = [price.range and price.range[end] for price in prices]
        for name in self.solution.objectives if any(price.worth for price in prices) else ():
            columns[f"worth_{name}"] = [price.worth and price.worth[name] for price in prices]
        return Records({"constraint": list(self.constraints)}, columns)

    def body(self) -> dict[str, Any]:
        return {
            "solution": self.solution.to_dict(),
            "by": self.by,
            "data": {name: _data(one) for name, one in self.data.items()},
            "constraints": {name: _price(price) for name, price in self.constraints.items()},
            "variables": {name: {"reduced_cost": finite(rate)} for name, rate in self.variables.items()},
            "objectives": {name: _objective(objective) for name, objective in self.objectives.items()},
            "notes": list(self.notes),
        }


def _data(one: DataSensitivity) -> dict[str, Any]:
    return {"value": one.value, "down": _outcome(one.down), "up": _outcome(one.up)}


def _outcome(solution: Solution) -> dict[str, Any]:
    kept = ("status", "message", "satisfaction", "objectives", "gap")
    outcome = {key: value for key, value in solution.to_dict().items() if key in kept}
    return outcome | ({"nearest": _outcome(solution.nearest)} if solution.nearest else {})


def _price(price: Price) -> dict[str, Any]:
    numbers = {key: finite(getattr(price, key)) for key in _NUMBERS_OF_PRICE}
    return {**numbers, "range": interval(price.range), "worth": _rates(price.worth)}


def _rates(rates: Mapping[str, float | None] | None) -> dict[str, float | None] | None:
    return None if rates is None else {name: finite(rate) for name, rate in rates.items()}


def _objective(objective: ObjectiveSensitivity) -> dict[str, Any]:
    coefficients = {
        name: {
            "value": finite(value),
            "satisfaction": interval(satisfaction),
            "efficient": interval(efficient),
        }
        for name, (value, satisfaction, efficient) in objective.coefficients.items()
    }
    return {
        "efficient_without": objective.efficient_without,
        "fuzzy_efficient_without": objective.fuzzy_efficient_without,
        "trade_offs": _rates(objective.trade_offs),
        "coefficients": coefficients,
    }
