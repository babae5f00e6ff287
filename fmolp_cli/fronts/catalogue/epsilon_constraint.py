"""The ε-constraint method (Haimes, Lasdon and Wismer, 1971), for integer models with two objectives.

It finds every non-dominated point, with one subproblem for each: minimise the first objective, with the
second a step better than at the point before. It walks several stretches of the front at once, so that
workers can share them and a run that is cut short covers the whole range.
"""

import numpy as np

from fmolp_cli.fronts.algorithm import Algorithm, ModelKind
from fmolp_cli.fronts.boxes import Box, BoxSolver
from fmolp_cli.fronts.objective_space import Point, losses_of
from fmolp_cli.fronts.search import Search
from fmolp_cli.fronts.starts import Starts

_STRETCHES = 8


def trace(search: Search) -> list[Point]:
    solver = BoxSolver.begin(search)
    starts = Starts(search.space, solver.lattice)
    for optimum in search.points:
        starts.add(optimum)
    highest, lowest = solver.lattice.levels(losses_of(search.points))[:, 1].tolist()
    reached = {highest, lowest}
    bounds = sorted({highest, *np.linspace(lowest, highest, _STRETCHES + 1)[1:-1].round().tolist()})
    searched = set(bounds)
    with search.rounds(solver) as solved:
        while uppers := [np.array([np.inf, bound]) for bound in bounds if bound > lowest + 1]:
            bounds = []
            for _, point in solved([Box(upper, 0, starts.best(upper, 0)) for upper in uppers]):
                if point and (level := float(solver.lattice.levels(point.losses)[1])) not in reached:
                    reached.add(level)
                    starts.add(search.add(point))
                    bounds += [] if level in searched else [level]
    return search.points


ALGORITHM = Algorithm("epsilon-constraint", trace, ModelKind.INTEGER, most_objectives=2)
