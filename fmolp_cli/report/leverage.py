"""What matters most in a sensitivity analysis, for its words, tables and chart alike."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.report.noise import denoised
from fmolp_cli.results.sensitivity import CoefficientIntervals, Interval, Sensitivity


class Coefficient(NamedTuple):
    objective: str
    variable: str
    intervals: CoefficientIntervals

    @property
    def margin(self) -> float:
        """The share by which it may move before it leaves an interval."""
        value, satisfaction, efficient = self.intervals
        return min(margin(value, satisfaction), margin(value, efficient))


def margin(value: float, interval: Interval | None) -> float:
    if interval is None or value == 0:
        return np.inf
    return max(min(value - interval[0], interval[1] - value), 0.0) / abs(value)


def coefficients(result: Sensitivity) -> list[Coefficient]:
    return [
        Coefficient(objective, variable, intervals)
        for objective, sensitivity in result.objectives.items()
        for variable, intervals in sensitivity.coefficients.items()
    ]


def gains(result: Sensitivity) -> Floats:
    """For each constraint, what the first stage gains by a unit off its limit, and by a unit on it."""
    prices = np.array(
        [(price.price_down, price.price_up) for price in result.constraints.values()], dtype=float
    )
    return denoised(np.nan_to_num(prices).reshape(-1, 2)) * ([-1, 1] if result.maximising else [1, -1])


def priced(result: Sensitivity) -> str:
    """The first stage's value, as the user knows it."""
    solution = result.solution
    if not solution.stages:
        return "the result"
    name, value = solution.stages[0]
    if name == "objective" and len(solution.objectives) == 1:
        return next(iter(solution.objectives))
    if name == "max-min" and solution.satisfaction is not None and abs(value - solution.satisfaction) < 1e-6:
        return "satisfaction"
    return f"the {name} value"
