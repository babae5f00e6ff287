"""Models non-linear degrees as piecewise-linear functions, filled segment by segment."""

from functools import lru_cache

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.fuzzy.shapes import LINEAR, Shapes
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.model.blocks import BlockKind, Sources
from fmolp_cli.solving.formulation import Formulation

MOST_NON_CONCAVE = 50


@lru_cache(maxsize=256)
def _segments(shape: Shape, end: float) -> tuple[Floats, Floats, Ints]:
    """Return each segment's width, its fall, and the concave stretch that it belongs to."""
    t, degrees = shape.knots(end)
    widths, falls = np.diff(t), -np.diff(degrees)
    flattens = falls[1:] * widths[:-1] < falls[:-1] * widths[1:] * (1 - NOISE)
    return widths, falls, np.cumsum(np.append(0, flattens))


def piecewise_linear_degrees(
    formulation: Formulation, t: Ints, shapes: Shapes, most: Floats, sources: Sources, notes: list[str]
) -> Matrix:
    """Return A such that degree[g] = 1 + (A x)[g]."""
    curved = [goal for goal in range(len(t)) if shapes.at(goal) != LINEAR and most[goal] > NOISE]
    lines = {goal: _segments(shapes.at(goal), float(most[goal])) for goal in curved}
    if (non_concave := sum(stretches[-1] > 0 for *_, stretches in lines.values())) > MOST_NON_CONCAVE:
        notes.append(
            f"{non_concave} goals have a non-concave membership, so sums of degrees count each as 1 - t. "
            "The plan is efficient either way, and the degrees shown are exact."
        )
        lines = {goal: line for goal, line in lines.items() if line[2][-1] == 0}
    straight = np.setdiff1d(np.arange(len(t)), list(lines), assume_unique=True)
    degrees = [Matrix(straight, t[straight], -np.ones(len(straight)))]
    if not lines:
        return degrees[0]
    goals = np.array(list(lines))
    widths, falls, stretch = map(np.concatenate, zip(*lines.values(), strict=True))
    line = np.arange(len(goals)).repeat([len(widths) for widths, *_ in lines.values()])
    filled = formulation.add_columns("segment", 0.0, 1.0, sources[goals][line], kind=BlockKind.SEGMENT)
    covers = [Matrix(line, filled, widths), Matrix(np.arange(len(goals)), t[goals], -np.ones(len(goals)))]
    formulation.add_rows("segments", Matrix.joined(covers), 0.0, np.inf, sources[goals])
    _fill_in_order(formulation, filled, line, stretch)
    return Matrix.joined([*degrees, Matrix(goals[line], filled, -falls)])


def _fill_in_order(formulation: Formulation, filled: Ints, line: Ints, stretch: Ints) -> None:
    """Within a concave stretch the cheap segments come first by themselves; between two, a binary decides."""
    opens = np.append(True, (np.diff(line) != 0) | (np.diff(stretch) != 0))
    block = np.cumsum(opens) - 1
    follows = np.append(stretch[opens] > 0, False)  # for each block, whether one of its line comes before it
    if not follows.any():
        return
    entered = np.zeros(len(follows), dtype=np.intp)
    entered[follows] = formulation.add_columns("entered", np.zeros(follows.sum()), 1.0, integer=True)
    later, earlier = follows[block], follows[block + 1]
    smaller = np.append(filled[later], entered[block[earlier] + 1])
    larger = np.append(entered[block[later]], filled[earlier])
    rows = np.arange(len(smaller))
    matrix = Matrix(np.tile(rows, 2), np.append(smaller, larger), np.repeat([1.0, -1.0], len(rows)))
    formulation.add_rows("in_order", matrix, -np.inf, np.zeros(len(rows)))
