"""The kinks of the first stage's value along one parameter, found by intersecting tangents."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.analysis.series.column_generation import ColumnGeneration
from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.tolerances import CANCELLATION, EXACT, NOISE
from fmolp_cli.engines.engine import Program
from fmolp_cli.fuzzy.shapes import LINEAR
from fmolp_cli.methods.dispatch import Choice
from fmolp_cli.methods.stages import Staging
from fmolp_cli.model.model import Model
from fmolp_cli.problem.parameters import Parameter
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import NOTHING
from fmolp_cli.solving.parametric import Ends, parameter_end, with_parameter
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver

SECONDS = 30.0
# The shares of the range at which the program must lie on one line. Round shares would not show `floor`.
_PROBES = (0.0, 1 / np.pi, 1 / np.sqrt(2), 1.0)


class Breakpoints(NamedTuple):
    values: tuple[float, ...] | None = None  # None where they cannot be exact
    idle: Mask | None = None  # the first stage's columns that are 0 in every optimal plan of the range
    out_of_time: bool = False


class _Tangent(NamedTuple):
    at: float  # from 0 to 1 along the range
    value: float
    slope: float
    size: float


def may_be_exact(model: Model, parameter: Parameter, choice: Choice) -> bool:
    section, key, *_ = parameter
    shapes = {one.shape for one in model.objectives} | {
        group.shape for group in model.problem.constraints.groups
    }
    is_cost = (section, key) == ("objectives", "coef") and not model.columns.fuzzy.any()
    is_limit = section == "data" or key in ("rhs", "low", "high", "min", "max", "alpha")
    is_linear = is_limit or (is_cost and choice.method.name in ("lp", "alpha-cut"))
    return is_linear and shapes <= {LINEAR} and not model.is_integer


def find_breakpoints(
    staging_at: Callable[[float], Staging], low: float, high: float, solver: Solver, seconds: float = SECONDS
) -> Breakpoints:
    """Find none unless only the limits, or only the costs, move in proportion to the parameter."""
    try:
        programs = [_first_program(staging_at(low + share * (high - low))) for share in _PROBES]
        found = _kinks_between(programs, solver.probing(seconds))
    except Stopped as stop:
        return Breakpoints(out_of_time=stop.status is Status.LIMIT)
    if found.values is None:
        return found
    return found._replace(values=tuple(float(f"{low + kink * (high - low):.12g}") for kink in found.values))


def _first_program(staging: Staging) -> Program:
    stage = next(staging.stages(), None)
    return staging.task.run.formulation.program(stage.expression * stage.sign if stage else NOTHING)


def _movement(arrays: Sequence[Floats]) -> Floats | None:
    """Return the move from the first array to the last, if all lie on that line."""
    first, last = arrays[0], arrays[-1]
    if any(array.shape != first.shape for array in arrays):
        return None
    with np.errstate(invalid="ignore"):
        move = np.where(np.isclose(first, last, rtol=CANCELLATION, atol=0), 0.0, last - first)
    straight = np.isfinite(move).all() and all(
        np.isclose(first + share * move, array, NOISE, NOISE * np.abs(move)).all()
        for share, array in zip(_PROBES[1:-1], arrays[1:-1], strict=True)
    )
    return move if straight else None


def _kinks_between(programs: Sequence[Program], solver: Solver) -> Breakpoints:
    first, arrays = programs[0], ([one.cost, *Ends.of(one), *one.matrix] for one in programs)
    moves = [move for alike in zip(*arrays, strict=True) if (move := _movement(alike)) is not None]
    if len(moves) < 6 or first.integer.any() or any(move.any() for move in moves[3:]):
        return Breakpoints()
    cost, limits = moves[0], Ends(moves[1], moves[2])
    if cost.any() and (limits.low.any() or limits.high.any()):
        return Breakpoints()
    if cost.any():

        def by_cost(at: float) -> _Tangent:
            x = solver.minimise(first._replace(cost=first.cost + at * cost), "tangent").x
            size = (np.abs(first.cost) + np.abs(cost)) @ np.abs(x)
            return _Tangent(at, -float((first.cost + at * cost) @ x), -float(cost @ x), float(size))

        return Breakpoints(_kinks(by_cost, 0.0, 1.0))
    program = with_parameter(first, limits)
    try:
        return _along_limits(program, 0.0, 1.0, solver)
    except Stopped as stop:
        if stop.status is not Status.INFEASIBLE:
            raise
    try:
        start, end = (float(solver.minimise(parameter_end(program, sign, 0, 1)).x[-1]) for sign in (1, -1))
    except Stopped as stop:
        if stop.status is not Status.INFEASIBLE:
            raise
        return Breakpoints(())
    return _along_limits(program, start, end, solver)


def _along_limits(program: Program, start: float, end: float, solver: Solver) -> Breakpoints:
    """Find the kinks. Each linear piece is some tangent, whose duals tell which columns rest along it."""
    generation = ColumnGeneration(program, solver)

    def tangent(at: float) -> _Tangent:
        optimum, slope = generation.minimise(at)
        terms = program.cost * optimum.x
        return _Tangent(at, float(terms.sum()), slope, float(np.abs(terms).sum()))

    return Breakpoints(_kinks(tangent, start, end), generation.idle)


def _kinks(tangent: Callable[[float], _Tangent], start: float, end: float) -> tuple[float, ...]:
    """Intersect tangents of a convex piecewise-linear function: they meet at a kink, or below a new one."""
    kinks, spans = [], [(tangent(start), tangent(end))]
    while spans:
        left, right = spans.pop()
        noise = EXACT * (left.size + right.size)
        if right.slope - left.slope <= NOISE * (abs(left.slope) + abs(right.slope)):
            continue
        step = (left.value + right.slope * (right.at - left.at) - right.value) / (right.slope - left.slope)
        at = min(max(left.at + step, left.at), right.at)
        if min(at - left.at, right.at - at) > NOISE:
            middle = tangent(at)
            if middle.value > left.value + left.slope * step + noise:
                spans += [(middle, right), (left, middle)]
                continue
        kinks.append(at)
    inside = [kink for kink in sorted(kinks) if start + 10 * NOISE < kink < end - 10 * NOISE]
    pairs = zip(inside, [-1.0, *inside], strict=False)
    return tuple(kink for kink, before in pairs if kink - before > 10 * NOISE)
