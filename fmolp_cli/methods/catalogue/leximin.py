"""Raise the least degree, then the second least, and so on (Dubois and Fortemps, 1999)."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.run import Stage, maximise


def stages(task: Task) -> Iterator[Stage]:
    degrees, rising = task.degrees, np.arange(len(task.degrees))
    task.note_idle_weights()
    while len(rising):
        level = degrees.level(among=rising)
        yield maximise("leximin" if task.values else "max-min", level.expression, balancing=True)
        duals = task.run.optimum and task.run.optimum.duals
        if duals is None:
            yield from (_kth_least(task, k) for k in range(len(task.values) + 1, len(degrees) + 1))
            break
        # A goal whose row has a dual value cannot rise further; with no such goal, all are at degree 1.
        stuck = duals[level.rows] != 0 if duals[level.rows].any() else np.ones(len(rising), dtype=bool)
        yield from [maximise("leximin", level.expression)] * (int(stuck.sum()) - 1)
        rising = rising[~stuck]
    yield task.pareto()


def _kth_least(task: Task, k: int) -> Stage:
    """Maximise the k-th least degree of a program that has no duals."""
    degrees = task.degrees
    if not degrees.are_linear:
        return maximise("leximin", degrees.level(excused=k - 1).expression)
    # No binaries needed: the k least degrees sum to the maximum of k r - Σ max(r - degree, 0) (Ogryczak).
    below = task.run.formulation.add_columns("below", 0.0, 1.0, degrees.sources)
    return maximise("leximin", degrees.floor(below) * k - Expression.of(below) - sum(task.values))


METHOD = Method("leximin", stages, MethodFamily.DEGREES, Proves.BOTH, reads=("tolerance",))
