"""The least degree as a column, for any mix of shapes.

At a fixed level λ, each goal is the linear row t <= reach(weight × λ). With linear shapes that is
linear in λ too. Otherwise a search finds the best λ, and the rows are the tangents there, so that
the stage lands on it and its shadow prices are true derivatives.
"""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.fuzzy.shapes import LINEAR, Shapes
from fmolp_cli.model.blocks import Sources
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.run import Run, maximise

_BRACKET = 1e-7  # the tangents then square the error
_WAIVED = 2.0  # more than any t, with room for a tangent that dips below 0


class Level(NamedTuple):
    expression: Expression
    rows: Ints  # one for each goal
    most: Floats  # no goal's t will pass this


def add_level(
    run: Run, t: Ints, shapes: Shapes, weights: Floats, sources: Sources, excused: int = 0
) -> Level:
    """The level that all goals reach, except for any `excused` of them."""
    top, ones = 1 / weights.max(), np.ones(len(t))
    shortfalls = Matrix(np.arange(len(t)), t, ones)
    if excused:
        waivers = run.formulation.add_columns("excused", 0.0, 1.0, sources, integer=True)
        run.formulation.require("excused", Expression.of(waivers), high=excused)
        shortfalls = Matrix.joined([shortfalls, Matrix(np.arange(len(t)), waivers, -_WAIVED * ones)])
    if shapes.used() <= {LINEAR}:
        return Level(*_line(run.formulation, shortfalls, ones, weights, 0.0, top, sources), ones)
    level = _search(run, shortfalls, shapes, weights, sources)
    before, after = max(level - 10 * _BRACKET * top, 0), min(level + 10 * _BRACKET * top, top)
    slopes = (shapes.reach(weights * before) - shapes.reach(weights * after)) / (after - before)
    most = shapes.reach(weights * level)
    line = _line(run.formulation, shortfalls, most + slopes * level, slopes, -np.inf, top, sources)
    return Level(*line, ones if excused else most)


def _line(
    formulation: Formulation,
    t: Matrix,
    starts: Floats,
    slopes: Floats,
    least: float,
    most: float,
    sources: Sources,
) -> tuple[Expression, Ints]:
    """A column λ, and the rows t <= start - slope × λ."""
    level = formulation.add_columns("lambda", least, most)
    matrix = Matrix.joined([t, Matrix(np.arange(len(slopes)), level.repeat(len(slopes)), slopes)])
    return Expression.of(level), formulation.add_rows("level", matrix, -np.inf, starts, sources)


def _search(run: Run, t: Matrix, shapes: Shapes, weights: Floats, sources: Sources) -> float:
    """Go as far as possible along the chord between two levels, where the goals' own bracket the best.

    Equal shapes agree at once, and others close in quadratically.
    """
    low, high = 0.0, 1 / weights.max()
    width, aim = high, high
    while high - low > _BRACKET / weights.max():
        trial, start = run.branch(f"level {low:.3f}"), shapes.reach(weights * low)
        fall = start - shapes.reach(weights * aim)
        way = _line(trial.formulation, t, start, fall, -1.0, 1.0, sources)[0]
        share = trial.optimise(maximise("max-min", way, balancing=True))
        if share > 1 - 1e-12 or not fall.any():
            low = aim
        else:
            levels = (shapes.curve(start - max(share, 0) * fall) / weights)[fall > 0]
            low, high = float(np.clip(levels.min(), low, aim)), float(np.clip(levels.max(), low, aim))
        aim = high if high - low < width / 2 else (low + high) / 2
        width = high - low
    return low
