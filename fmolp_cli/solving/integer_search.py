"""Prepares the search of an integer stage: where it starts, how it branches, and whether it is needed."""

from collections.abc import Sequence

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import NOISE, bound_violations, violations
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver

_FEW_INTEGERS = 30
_MANY_COLUMNS = 200


def best_start(program: Program, plans: Sequence[Floats], solver: Solver) -> Floats | None:
    """Return the cheapest feasible point whose leading columns are one of the plans."""
    starts = [start for plan in plans if (start := _completed(program, plan, solver)) is not None]
    return min(starts, key=lambda start: float(program.cost @ start), default=None)


def is_settled(program: Program, x: Floats) -> bool:
    """Tell whether a feasible plan has every column with a cost at its cheaper bound, so none is better."""
    costly = np.flatnonzero(program.cost)
    cheapest = np.where(program.cost > 0, program.lower, program.upper)
    return bool((x[costly] == cheapest[costly]).all()) and _is_feasible(program, x)


def has_small_tree(program: Program) -> bool:
    """Tell whether a few integers steer a large LP. Cuts and heuristics then cost more than they save."""
    free = program.integer & (program.lower < program.upper)
    return bool(free.sum() <= _FEW_INTEGERS and len(free) >= _MANY_COLUMNS)


def with_constant(program: Program, constant: float) -> tuple[Program, float]:
    """Add a last column whose cost is the constant, and return its value. A gap is then of the whole sum."""
    price = float(np.abs(program.cost).max()) or 1.0
    value = constant / price
    extended = program._replace(
        cost=np.append(program.cost, price),
        lower=np.append(program.lower, value),
        upper=np.append(program.upper, value + 1 + abs(value)),  # a fixed column would never reach the engine
        integer=np.append(program.integer, False),
    )
    return extended, value


def _is_feasible(program: Program, x: Floats) -> bool:
    _, lower, upper, integer, matrix, low, high = program
    within_bounds = bound_violations(lower, upper, x, integer).max(initial=0) <= NOISE
    return bool(within_bounds and violations(matrix, low, high, x, integer).max(initial=0) <= NOISE)


def _completed(program: Program, plan: Floats, solver: Solver) -> Floats | None:
    """Fix the plan's columns, and solve for the few that the method has added."""
    lower, upper = program.lower, program.upper
    if len(plan) == len(lower):
        return plan if _is_feasible(program, plan) else None
    fixed = program._replace(
        lower=np.append(plan, lower[len(plan) :]), upper=np.append(plan, upper[len(plan) :])
    )
    try:
        return solver.probing().minimise(fixed).x
    except Stopped:
        return None
