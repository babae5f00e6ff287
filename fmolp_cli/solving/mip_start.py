"""Chooses the known plan from which an integer program starts."""

from collections.abc import Sequence

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import NOISE, violations
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver


def best_start(program: Program, plans: Sequence[Floats], solver: Solver) -> Floats | None:
    """Return the cheapest feasible point whose leading columns are one of the plans."""
    starts = [start for plan in plans if (start := _completed(program, plan, solver)) is not None]
    return min(starts, key=lambda start: float(program.cost @ start), default=None)


def _completed(program: Program, plan: Floats, solver: Solver) -> Floats | None:
    """Fix the plan's columns, and solve for the few that the method has added."""
    _, lower, upper, integer, matrix, low, high = program
    if len(plan) == len(lower):
        return plan if violations(matrix, low, high, plan, integer).max(initial=0) <= NOISE else None
    fixed = program._replace(
        lower=np.append(plan, lower[len(plan) :]), upper=np.append(plan, upper[len(plan) :])
    )
    try:
        return solver.probing().minimise(fixed).x
    except Stopped:
        return None
