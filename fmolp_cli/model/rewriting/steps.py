"""The rewritings, in the order in which they add their helpers."""

from collections.abc import Sequence

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.bounds import activity_bounds
from fmolp_cli.base.errors import invalid
from fmolp_cli.base.tolerances import ABSOLUTE_NOISE, FEASIBLE
from fmolp_cli.language.linear import Maximum
from fmolp_cli.model.big_m import Ranges
from fmolp_cli.model.blocks import NO_SOURCE, Block, BlockKind, RowBlock
from fmolp_cli.model.rewriting import needs_rewriting
from fmolp_cli.model.rewriting.draft import Draft
from fmolp_cli.model.rewriting.indicators import add_indicators, switched_rows
from fmolp_cli.model.rewriting.maxima import add_choices, add_maxima
from fmolp_cli.model.rewriting.semicontinuous import add_semicontinuous
from fmolp_cli.problem.objective import ANTI_IDEAL
from fmolp_cli.problem.problem import Problem


def rewrite(
    problem: Problem, draft: Draft, helpers: Sequence[Maximum], stretch: Floats, *, wide: bool = False
) -> None:
    """Add the helpers to the draft.

    `stretch` holds how far below and above its ends each row may ever lie.
    """
    maxima, concave = add_maxima(draft, helpers, _directions(problem)) if helpers else ([], [])
    if not (concave or needs_rewriting(problem)):
        return
    always, is_ratio = (
        ~switched_rows(problem, draft),
        problem.constraints.rows["is_ratio"][draft.rows.constraint],
    )

    def ranges_by(chosen: Mask) -> Ranges:
        rows = draft.rows
        low, high = (rows.low - stretch[:, 0])[chosen], (rows.high + stretch[:, 1])[chosen]
        stated = RowBlock(Block(BlockKind.STATED, "", NO_SOURCE), rows.matrix.rows(chosen), low, high)
        return Ranges(draft.columns, problem.variables.names, [stated, *draft.row_blocks], maxima)

    if is_ratio.any():  # a ratio's own row cannot vouch for its denominator
        _refuse_negative_denominators(problem, draft, ranges_by(always & ~is_ratio))
    ranges = ranges_by(always)
    if wide:
        table = problem.variables.table
        ranges.widen(np.concatenate([draft.rows.low, draft.rows.high, table["min"], table["max"]]))
    for own in concave:
        add_choices(draft, own, ranges)
    add_indicators(problem, draft, ranges)
    add_semicontinuous(problem.variables, draft, ranges)


def _directions(problem: Problem) -> Floats:
    """Find whether each objective may gain from being (lower, higher)."""
    forbids = "forbid" in problem.method.options.values()  # passing an aspiration is then a loss
    return np.array(
        [
            (1, 1)
            if forbids
            or one.sense == "target"
            or one.worst == ANTI_IDEAL
            or one.when
            or len(one.aspirations) > 1
            else (one.sign > 0, one.sign < 0)
            for one in problem.objectives
        ],
        dtype=float,
    ).reshape(-1, 2)


def _refuse_negative_denominators(problem: Problem, draft: Draft, ranges: Ranges) -> None:
    """Multiplying out a ratio keeps its sign only if the denominator is not negative."""
    constraints = problem.constraints
    ratios = np.flatnonzero(constraints.rows["is_ratio"])
    matrix, offset = draft.denominators, constraints.rows["denominator_offset"][:, 0]
    least = activity_bounds(matrix, len(offset), ranges.lower, ranges.upper)[0] + offset
    for row in ratios[least[ratios] < -ABSOLUTE_NOISE].tolist():
        _, columns, values = matrix.entries(matrix.row == row)
        lowest = offset[row] - ranges.furthest(columns, -values, margin=0)
        if lowest < -FEASIBLE * max(abs(offset[row]), 1):
            fault = (
                f"the denominator of `{constraints.names[row]}` can be "
                "negative, which would turn its sign round"
            )
            raise invalid(f"{fault}: bound its variables so that it cannot be", constraints.group_of(row).at)
