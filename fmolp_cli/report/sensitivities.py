"""The ranking of sensitivities: what matters most, for the words, tables and charts alike."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import FEASIBLE
from fmolp_cli.report.effects import Effect
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.result import Status
from fmolp_cli.results.sensitivity import CoefficientIntervals, Interval, Price, Sensitivity


class Swing(NamedTuple):
    """Holds a bar of the tornado: the effects of one number or table, lower and higher."""

    parameter: str
    label: str
    down: Effect
    up: Effect

    @property
    def effects(self) -> tuple[Effect, Effect]:
        return self.down, self.up

    @property
    def size(self) -> float:
        return max(self.down.size, self.up.size)

    @property
    def matters(self) -> bool:
        return any(
            one.size or one.solution.status not in (Status.OPTIMAL, Status.INVALID) or one.satisfaction_change
            for one in self.effects
        )


def swings(result: Sensitivity) -> list[Swing]:
    """Return every input's swing, the widest first."""
    words, found = Vocabulary.of(result), []
    for parameter, one in result.data.items():
        label = words.label(one.section, one.name) + " (limit)" * (one.section == "constraints")
        found.append(
            Swing(parameter, label, Effect(result.solution, one.down), Effect(result.solution, one.up))
        )
    return sorted(found, key=lambda swing: (-round(swing.size, 9), not swing.matters))


def tornado(result: Sensitivity) -> list[Swing]:
    """Return the swings that matter, without a limit's where it only repeats that of the data in it."""
    found = [swing for swing in swings(result) if swing.matters]
    of_data = [swing for swing in found if result.data[swing.parameter].section == "data"]
    named = {swing.parameter for swing in of_data}
    return [
        swing
        for swing in found
        if swing.parameter in named or not any(_alike(swing, other) for other in of_data)
    ]


def _alike(swing: Swing, other: Swing) -> bool:
    return all(
        ours.solution.status is theirs.solution.status
        and ours.changes.keys() == theirs.changes.keys()
        and not difference(list(ours.changes.values()), list(theirs.changes.values())).any()
        for ours, theirs in zip(swing.effects, other.effects, strict=True)
    )


def as_written(price: Price) -> Price:
    """Return the figures for the limit with the sign that the file gives it."""
    if not price.on_left:
        return price

    def negated(number: float | None) -> float | None:
        return None if number is None else 0.0 - number

    return price._replace(
        rhs=0.0 - price.rhs,
        price_down=negated(price.price_up),
        price_up=negated(price.price_down),
        range=price.range and (0.0 - price.range[1], 0.0 - price.range[0]),
    )


class CoefficientRow(NamedTuple):
    objective: str
    variable: str
    intervals: CoefficientIntervals

    @property
    def margin(self) -> float:
        """Return the share by which it may move before it leaves an interval."""
        value, satisfaction, efficient = self.intervals
        return min(margin(value, satisfaction), margin(value, efficient))


def margin(value: float, interval: Interval | None) -> float:
    if interval is None or value == 0:
        return np.inf
    return max(min(value - interval[0], interval[1] - value), 0.0) / abs(value)


def coefficients(result: Sensitivity) -> list[CoefficientRow]:
    return [
        CoefficientRow(objective, variable, intervals)
        for objective, sensitivity in result.objectives.items()
        for variable, intervals in sensitivity.coefficients.items()
    ]


def gains(result: Sensitivity) -> Floats:
    """Return what the first stage gains as each limit falls by a unit, and as it rises by one."""
    prices = np.array(
        [(price.price_down, price.price_up) for price in result.constraints.values()], dtype=float
    )
    return denoised(np.nan_to_num(prices).reshape(-1, 2)) * ([-1, 1] if result.maximising else [1, -1])


def priced(result: Sensitivity) -> str:
    """Name the first stage's value, as the user knows it."""
    solution = result.solution
    if not solution.stages:
        return "the result"
    name, value = solution.stages[0]
    if name == "objective" and len(solution.objectives) == 1:
        return Vocabulary.of(result).label("objectives", next(iter(solution.objectives)))
    if (
        name == "max-min"
        and solution.satisfaction is not None
        and abs(value - solution.satisfaction) < FEASIBLE
    ):
        return "satisfaction"
    return f"the {name} value"
