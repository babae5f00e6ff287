"""The kinks of the first stage's value along one parameter, found by intersecting tangents."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.analysis.sensitivity.parametric import (
    Ends,
    multipliers,
    parameter_end,
    parameter_within,
    with_parameter,
)
from fmolp_cli.base.arrays import Floats
from fmolp_cli.engines.engine import Program
from fmolp_cli.fuzzy.shapes import LINEAR
from fmolp_cli.methods.dispatch import Choice
from fmolp_cli.methods.stages import Staging
from fmolp_cli.model.model import Model
from fmolp_cli.problem.parameters import Parameter
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.expression import NOTHING
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver

SECONDS = 30.0
_NOISE = 1e-9


class _Tangent(NamedTuple):
    at: float  # from 0 to 1 along the range
    value: float
    slope: float
    size: float


def may_be_exact(model: Model, parameter: Parameter, choice: Choice, solutions: Sequence[Solution]) -> bool:
    section, key, *_ = parameter
    shapes = {one.shape for one in model.objectives} | {
        group.shape for group in model.problem.constraints.groups
    }
    is_cost = (section, key) == ("objectives", "coef") and not model.columns.fuzzy.any()
    is_limit = section == "data" or key in ("rhs", "low", "high", "min", "max", "alpha")
    targets = [solution.figures["target"] for solution in solutions if "target" in solution.figures]
    return (
        (is_limit or (is_cost and choice.method.name in ("lp", "alpha-cut")))
        and shapes <= {LINEAR}
        and not model.is_integer
        and np.allclose(targets, targets[:1] or 0, rtol=_NOISE)
    )


def find_breakpoints(
    staging_at: Callable[[float], Staging], low: float, high: float, solver: Solver, warnings: list[str]
) -> tuple[float, ...] | None:
    """None unless only the limits, or only the costs, move in proportion to the parameter."""
    try:
        first, middle, last = (_first_program(staging_at(value)) for value in (low, (low + high) / 2, high))
        kinks = _kinks_between(first, middle, last, solver.probing(SECONDS))
    except Stopped as stop:
        if stop.status is Status.LIMIT:
            warnings.append("finding every breakpoint took too long: sweep a narrower range to see them")
        return None
    return None if kinks is None else tuple(float(f"{low + kink * (high - low):.12g}") for kink in kinks)


def _first_program(staging: Staging) -> Program:
    stage = next(staging.stages(), None)
    return staging.task.run.formulation.program(stage.expression * stage.sign if stage else NOTHING)


def _movement(first: Floats, middle: Floats, last: Floats) -> Floats | None:
    """From the first to the last, if the middle lies halfway."""
    if not first.shape == middle.shape == last.shape:
        return None
    with np.errstate(invalid="ignore"):
        move = np.where(np.isclose(first, last, rtol=1e-12, atol=0), 0.0, last - first)
    straight = (
        np.isfinite(move).all() and np.isclose(first + move / 2, middle, _NOISE, _NOISE * np.abs(move)).all()
    )
    return move if straight else None


def _kinks_between(first: Program, middle: Program, last: Program, solver: Solver) -> list[float] | None:
    arrays = ([one.cost, *Ends.of(one), *one.matrix] for one in (first, middle, last))
    moves = [move for three in zip(*arrays, strict=True) if (move := _movement(*three)) is not None]
    if len(moves) < 6 or first.integer.any() or any(move.any() for move in moves[3:]):
        return None
    cost, limits = moves[0], Ends(moves[1], moves[2])
    if cost.any() and (limits.low.any() or limits.high.any()):
        return None
    if cost.any():

        def by_cost(at: float) -> _Tangent:
            x = solver.minimise(first._replace(cost=first.cost + at * cost), "tangent").x
            size = (np.abs(first.cost) + np.abs(cost)) @ np.abs(x)
            return _Tangent(at, -float((first.cost + at * cost) @ x), -float(cost @ x), float(size))

        return _kinks(by_cost, 0.0, 1.0)
    program = with_parameter(first, limits)

    def by_limits(at: float) -> _Tangent:
        fixed = parameter_within(program, at, at)
        optimum = solver.minimise(fixed, "tangent")
        size = np.abs(fixed.cost) @ np.abs(optimum.x)
        return _Tangent(
            at, float(fixed.cost @ optimum.x), float(multipliers(fixed, optimum)[-1]), float(size)
        )

    try:
        start, end = (float(solver.minimise(parameter_end(program, sign, 0, 1)).x[-1]) for sign in (1, -1))
    except Stopped as stop:
        if stop.status is not Status.INFEASIBLE:
            raise
        return []
    return _kinks(by_limits, start, end)


def _kinks(tangent: Callable[[float], _Tangent], start: float, end: float) -> list[float]:
    """Two tangents meet either on a convex broken line, at a kink, or below a new tangent."""
    kinks, spans = [], [(tangent(start), tangent(end))]
    while spans:
        left, right = spans.pop()
        noise = _NOISE * (left.size + right.size)
        if right.slope - left.slope <= _NOISE * (abs(left.slope) + abs(right.slope)):
            continue
        step = (left.value + right.slope * (right.at - left.at) - right.value) / (right.slope - left.slope)
        at = min(max(left.at + step, left.at), right.at)
        if min(at - left.at, right.at - at) > _NOISE:
            middle = tangent(at)
            if middle.value > left.value + left.slope * step + noise / 100:
                spans += [(middle, right), (left, middle)]
                continue
        kinks.append(at)
    inside = [kink for kink in sorted(kinks) if start + 10 * _NOISE < kink < end - 10 * _NOISE]
    return [
        kink for kink, before in zip(inside, [-1.0, *inside], strict=False) if kink - before > 10 * _NOISE
    ]
