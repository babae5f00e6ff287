"""The flexible constraints as goals, with absolute tolerances."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import quoted
from fmolp_cli.fuzzy.numbers import negated
from fmolp_cli.fuzzy.shapes import Shapes
from fmolp_cli.model.blocks import Sources, SourceType, sources_of
from fmolp_cli.problem.constraints import Constraints
from fmolp_cli.problem.problem import Problem


class Flexible(NamedTuple):
    """An entry for each flexible constraint. Pairs are (below, above)."""

    constraint: Ints
    tolerance: Floats  # 0 on a side that is open or hard
    limits: Floats  # the ranked right-hand sides
    alpha: Floats
    weight: Floats
    priority: Floats
    reference: Floats
    shapes: Shapes

    @property
    def sources(self) -> Sources:
        return sources_of(SourceType.CONSTRAINT, self.constraint)

    @property
    def reach(self) -> Floats:
        """Return the share of its tolerance that each may use."""
        return self.shapes.reach(self.alpha)


def ranked_limits(constraints: Constraints) -> Floats:
    """Return each row's constant at both ends, once variables stand on the left. A ratio keeps its own."""
    rows = constraints.rows
    moved = np.where(rows["is_ratio"][:, None], 0.0, negated(rows["offset"]))
    return constraints.ranked(np.stack([rows["low"], rows["high"]], axis=1) + moved[:, None])


def build_flexible(problem: Problem) -> tuple[Flexible, list[str]]:
    """Return the goals, with a warning where a percentage comes to 0."""
    constraints, rows = problem.constraints, problem.constraints.rows
    limits = whole = ranked_limits(constraints)
    if problem.goals_from is not problem and rows["tolerance_is_share"].any():
        before = problem.goals_from.constraints
        there, whole = constraints.names.places_in(before.names), limits.copy()
        whole[there >= 0] = ranked_limits(before)[there[there >= 0]]
    whole = np.where(np.isfinite(whole), np.abs(whole), 0.0)
    tolerance = np.where(
        np.isfinite(limits), rows["tolerance"] * np.where(rows["tolerance_is_share"], whole, 1), 0.0
    )
    stretches = (tolerance > 0).any(axis=1)
    hardened = np.flatnonzero(constraints.flexible & ~stretches & np.isfinite(limits).any(axis=1))
    warnings = [hardened_warning([constraints.names[row] for row in hardened])] if len(hardened) else []
    chosen = np.flatnonzero(stretches)
    rows = rows[chosen]
    alpha = np.nan_to_num(rows["alpha"])
    shapes = _shapes(constraints, rows["group"], rows["steepness"])
    return Flexible(
        chosen,
        tolerance[chosen],
        limits[chosen],
        alpha,
        rows["weight"],
        rows["priority"],
        rows["reference"],
        shapes,
    ), warnings


def hardened_warning(names: list[str]) -> str:
    return (
        f"a percentage of 0 is 0, so these goals are hard: {quoted(names)}; give them an absolute `tolerance`"
    )


def _shapes(constraints: Constraints, group: Ints, steepness: Floats) -> Shapes:
    shapes = Shapes.of([one.shape for one in constraints.groups]).take(group)
    if np.isnan(steepness).all():
        return shapes
    return Shapes.of(
        [shapes.at(n) if np.isnan(s) else shapes.at(n).steepened(float(s)) for n, s in enumerate(steepness)]
    )
