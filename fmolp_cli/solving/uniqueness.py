"""Decides whether a stage has one optimal plan or several."""

import numpy as np

from fmolp_cli.base.tolerances import FEASIBLE
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.run import NoPlan, Run, Stage

_DIFFERENT = 10 * FEASIBLE  # a plan may move by less within the tolerance of the rows that hold an optimum


def is_unique(run: Run) -> bool | None:
    """Tell whether the last stage's plan is its only optimal one, or return None if that is not proven.

    The optimal plans are searched both ways along one direction. Its entries are pseudo-random, so
    no two plans tie on it, and the two searches end at the plan itself only if there is no other.
    """
    if run.gap or run.cut_short:
        return None
    x = run.x[: len(run.formulation.model.columns.variable)]
    sizes = np.maximum(np.abs(x), 1)
    direction = Expression.dense(np.random.default_rng(0).uniform(1, 2, len(x)) / sizes)
    last = run.held[-1]
    exactly = last._replace(value=last.expression.at(run.x))  # without what it may give up later
    for sign in (1, -1):
        search = run.branch("uniqueness")
        search.held = (*run.held[:-1], exactly)
        try:
            search.optimise(Stage("uniqueness", direction, sign))
        except NoPlan as stop:
            return False if stop.status is Status.UNBOUNDED else None
        if (np.abs(search.x[: len(x)] - x) > _DIFFERENT * sizes).any():
            return False
        if search.gap or search.cut_short:
            return None
    return True
