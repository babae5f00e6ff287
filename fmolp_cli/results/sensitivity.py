"""The result of `fmolp sensitivity` without `--param`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fmolp_cli.results.result import Part, Records, Result, finite, interval
from fmolp_cli.results.solution import Solution

Interval = tuple[float, float]  # an open end is infinite


class Price(NamedTuple):
    """How the first stage's value moves with a right-hand side. An integer model has no prices."""

    rhs: float  # for a range, its nearer end
    slack: float
    degree: float | None
    price_down: float | None  # None where the model turns infeasible at once
    price_up: float | None
    range: Interval | None  # None with non-linear shapes


class CoefficientIntervals(NamedTuple):
    value: float
    satisfaction: Interval | None  # None where the objective has no degree
    efficient: Interval | None  # None for a plan that is dominated already


class ObjectiveSensitivity(NamedTuple):
    efficient_without: bool | None
    coefficients: Mapping[str, CoefficientIntervals]


@dataclass(frozen=True, kw_only=True, repr=False)
class Sensitivity(Result):
    solution: Solution
    maximising: bool = True  # whether a higher value of the first stage is better
    constraints: Mapping[str, Price] = field(default_factory=dict)
    variables: Mapping[str, float | None] = field(default_factory=dict)  # reduced costs
    objectives: Mapping[str, ObjectiveSensitivity] = field(default_factory=dict)
    notes: tuple[str, ...] = ()  # what is left out, and why

    def parts(self) -> Iterator[Part]:
        yield Part(self.solution)

    def main_table(self) -> Records:
        prices = self.constraints.values()
        fields = ("rhs", "slack", "degree", "price_down", "price_up")
        columns = {field: [getattr(price, field) for price in prices] for field in fields}
        for end, heading in enumerate(("range_low", "range_high")):
            columns[heading] = [price.range and price.range[end] for price in prices]
        return Records({"constraint": list(self.constraints)}, columns)

    def body(self) -> dict[str, Any]:
        return {
            "solution": self.solution.to_dict(),
            "constraints": {name: _price(price) for name, price in self.constraints.items()},
            "variables": {name: {"reduced_cost": finite(rate)} for name, rate in self.variables.items()},
            "objectives": {name: _objective(objective) for name, objective in self.objectives.items()},
            "notes": list(self.notes),
        }


def _price(price: Price) -> dict[str, Any]:
    numbers = {key: finite(number) for key, number in price._asdict().items() if key != "range"}
    return {**numbers, "range": interval(price.range)}


def _objective(objective: ObjectiveSensitivity) -> dict[str, Any]:
    coefficients = {
        name: {
            "value": finite(value),
            "satisfaction": interval(satisfaction),
            "efficient": interval(efficient),
        }
        for name, (value, satisfaction, efficient) in objective.coefficients.items()
    }
    return {"efficient_without": objective.efficient_without, "coefficients": coefficients}
