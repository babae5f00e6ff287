"""How far costs can shift before another plan is better, found by ever closer competitors (Dinkelbach)."""

import math

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import SAME
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.run import Run, minimise


def cost_range(competitors: Run, x: Floats, lead: Floats, slope: Floats) -> float:
    """Return the least distance at which `lead + distance × slope` favours a step away from `x`.

    The last entry of each is a constant.
    """
    distance, step = math.inf, _best_step(competitors, x, slope)
    while (
        step is not None
        and slope @ step < 0
        and (closer := max(float(lead @ step / -(slope @ step)), 0)) < distance
    ):
        distance = closer
        step = _best_step(competitors, x, lead + distance * slope)
    return distance


def _best_step(competitors: Run, x: Floats, costs: Floats) -> Floats | None:
    """Minimise `costs` over competing plans. Return (x* − x, 1), or (ray, 0) if unbounded."""
    run = competitors.branch("gain")
    try:
        run.optimise(minimise("gain", Expression.dense(costs[:-1])))
    except Stopped as stop:
        if stop.status is Status.INFEASIBLE:
            return None
        if stop.status is not Status.UNBOUNDED or stop.x is None:
            raise
        return np.append(stop.x[: len(x)], 0)
    step = np.append(run.x[: len(x)] - x, 1)
    size = np.abs(costs) @ (np.abs(np.append(x, 0)) + np.abs(step)) + 0.1 * np.abs(costs[:-1]).max()
    return step if costs @ step < -SAME * size else None
