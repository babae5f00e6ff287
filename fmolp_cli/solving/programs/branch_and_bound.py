"""Branch and bound (Land and Doig, 1960) on linear programs whose answers are proven.

It is far slower than an engine's own search, but it has no tolerance for whole numbers and trusts no
presolve or cut. So it decides where engines cannot be believed.
"""

import heapq
from itertools import count

import numpy as np

from fmolp_cli.base.arrays import Floats, max_by
from fmolp_cli.base.tolerances import EXACT, INTEGRALITY
from fmolp_cli.engines.engine import Program
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.incumbent import Incumbent, Minimise
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped, relative_gap


def branch_and_bound(
    program: Program, incumbent: Incumbent, minimise: Minimise, gap: float, nodes: int
) -> Optimum | None:
    """Return the optimum, or None if this many nodes do not prove it. Raise `Stopped` if there is none."""
    relaxed = program._replace(integer=np.zeros_like(program.integer))
    weights = max_by(program.matrix.column, np.abs(program.matrix.value), len(program.cost))
    newest_first = count(step=-1)
    waiting = [(-np.inf, next(newest_first), program.lower, program.upper)]

    def could_improve(bound: float) -> bool:
        cost = incumbent.cost
        return incumbent.x is None or bound < cost - gap * abs(cost) - EXACT * incumbent.size

    while waiting and could_improve(waiting[0][0]):
        if (nodes := nodes - 1) < 0:
            return None
        bound, _, lower, upper = heapq.heappop(waiting)
        try:
            x = minimise(relaxed._replace(lower=lower, upper=upper)).x
        except Stopped as stop:
            if stop.status is Status.INFEASIBLE:
                continue
            if stop.status is Status.LIMIT:
                raise incumbent.out_of_time(bound) from None
            if stop.status is Status.UNBOUNDED and incumbent.x is not None:
                raise
            return None
        bound, fractions = float(program.cost @ x), np.abs(x - np.round(x)) * program.integer
        if fractions.max() <= INTEGRALITY and could_improve(bound):
            incumbent.offer(x, doubtful=bool(fractions.any()))
        if (free := program.integer & (lower < upper)).any():
            column = int(np.argmax(np.where(free, fractions * weights, -1)))
            for half in _halves(lower, upper, column, x[column]):
                heapq.heappush(waiting, (bound, next(newest_first), *half))
    if incumbent.x is None:
        raise Stopped(Status.INFEASIBLE)
    reached = relative_gap(incumbent.cost, waiting[0][0]) if waiting and gap else None
    return Optimum(incumbent.x, gap=reached or 0.0)


def _halves(lower: Floats, upper: Floats, column: int, value: float) -> list[tuple[Floats, Floats]]:
    raised, lowered = lower.copy(), upper.copy()
    lowered[column] = min(np.floor(value), upper[column] - 1)
    raised[column] = lowered[column] + 1
    return [(lower, lowered), (raised, upper)]
