"""The proofs that a linear program is infeasible or unbounded. Solvers mix these up, and err on both."""

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import ROUNDING
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.programs.certificate import denoised, reduced_costs


def proves_infeasible(program: Program, duals: Floats, accuracy: float) -> bool:
    """Check Farkas's proof: the rows, weighted by `duals`, add up to one that the bounds rule out.

    A coefficient of that sum is 0 where its terms cancel to the share `accuracy` of themselves.
    """
    _, lower, upper, _, _, low, high = program
    if duals.shape != low.shape or not np.isfinite(duals).all():
        return False
    for weights in denoised(np.where(np.isfinite(np.where(duals > 0, low, high)), duals, 0.0)):
        prices, sizes = reduced_costs(program._replace(cost=np.zeros(len(lower))), weights)
        ends = np.where(prices > 0, lower, upper)
        ends[np.abs(prices) <= np.where(np.isinf(ends), accuracy, ROUNDING) * sizes] = 0
        limits = np.where(weights == 0, 0.0, np.where(weights > 0, low, high))
        excess = weights @ limits + prices @ ends
        if excess > ROUNDING * (np.abs(weights) @ np.abs(limits) + sizes @ np.abs(ends)):
            return True
    return False


def recession_program(program: Program) -> Program:
    """Return the program of the directions, within a unit box, in which a plan can move without end."""
    cost, lower, upper, integer, matrix, low, high = program
    low, high = np.where(np.isinf(low), low, 0.0), np.where(np.isinf(high), high, 0.0)
    return Program(
        cost, -1.0 * np.isinf(lower), 1.0 * np.isinf(upper), np.zeros_like(integer), matrix, low, high
    )
