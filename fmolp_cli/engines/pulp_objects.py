"""A program as PuLP's objects, and what PuLP's statuses really mean."""

import inspect
import math
import time
from typing import Any

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import NOISE, SAME
from fmolp_cli.engines.engine import Answer, Outcome, Program, Request
from fmolp_cli.engines.pulp_bounds import proven_bound, search_options


def solver_names() -> list[str]:
    import pulp

    return [name for name in pulp.listSolvers(onlyAvailable=True) if name != "PULP_CBC_CMD"]  # That is `cbc`.


def solve_through_pulp(pulp_name: str, program: Program, request: Request) -> Answer:
    import pulp

    problem, variables, sides = _problem(program, backwards=request.retry > 0)
    left = request.deadline.left
    seconds = max(int(left), 1) if left < 1e6 else None  # Some solvers take only whole seconds.
    started = time.monotonic()
    problem.solve(_solver(pulp_name, seconds, request.gap))

    # PuLP says `Optimal` when some solvers stop on time with a plan, and `Not Solved` when others do.
    late = seconds is not None and time.monotonic() - started >= 0.9 * seconds
    proven = problem.sol_status == pulp.LpSolutionOptimal and not late
    values = [variable.varValue for variable in variables]
    x = np.array([value or 0.0 for value in values])
    stopped_with_plan = problem.status == pulp.LpStatusNotSolved and None not in values
    if program.integer.any() and (problem.status == pulp.LpStatusOptimal or stopped_with_plan):
        cost, bound = float(program.cost @ x), proven_bound(pulp_name, problem)
        if bound is None and proven:
            bound = cost - request.gap * abs(cost)
        elif bound is not None and not proven:
            proven = cost - bound <= (request.gap + SAME) * max(abs(cost), abs(bound))
        return Answer(Outcome.OPTIMAL if proven else Outcome.LIMIT, x, bound=bound)
    if proven:
        return Answer(Outcome.OPTIMAL, x, _duals(program, x, sides))
    if late:
        return Answer(Outcome.LIMIT)
    if problem.status == pulp.LpStatusInfeasible:
        return Answer(Outcome.INFEASIBLE)
    if program.cost.any():  # Each solver has another word for "infeasible or unbounded".
        return Answer(Outcome.UNBOUNDED)
    if problem.status in (pulp.LpStatusUnbounded, pulp.LpStatusUndefined):
        return Answer(Outcome.INFEASIBLE)
    raise RuntimeError(f"it reported {pulp.LpStatus[problem.status]!r}")


def _solver(pulp_name: str, seconds: int | None, gap: float) -> Any:
    import pulp

    kind = type(pulp.getSolver(pulp_name, msg=False))
    options = search_options(pulp_name, set(inspect.signature(kind).parameters), gap)
    solver = kind(msg=False, timeLimit=seconds, **options)
    solver.tmpDir = "."  # This is the child's own folder. PuLP splits some commands at a space in the path.
    return solver


def _problem(program: Program, backwards: bool) -> tuple[Any, list[Any], list[tuple[int, Any]]]:
    """Return the problem, its variables, and each side of each row.

    Writing it backwards leads a solver along another path, whatever its options are called.
    """
    import pulp

    problem = pulp.LpProblem("fmolp", pulp.LpMinimize)
    lower = np.where(program.integer, np.ceil(program.lower), program.lower).tolist()
    upper = np.where(program.integer, np.floor(program.upper), program.upper).tolist()
    variables = [
        problem.add_variable(
            f"C{len(lower) - column if backwards else column:08}",
            low if low > -math.inf else None,
            high if high < math.inf else None,
            pulp.LpInteger if integer else pulp.LpContinuous,
        )
        for column, (low, high, integer) in enumerate(zip(lower, upper, program.integer, strict=True))
    ]
    problem.setObjective(pulp.LpAffineExpression(zip(variables, program.cost.tolist(), strict=True)))

    terms: list[dict[Any, float]] = [{} for _ in program.row_lower]
    for row, column, value in zip(*(part.tolist() for part in program.matrix), strict=True):
        terms[row][variables[column]] = value
    sides: list[tuple[int, Any]] = []
    for row in range(len(terms))[:: -1 if backwards else 1]:
        low, high = float(program.row_lower[row]), float(program.row_upper[row])
        limits = {pulp.LpConstraintGE: low, pulp.LpConstraintLE: high}
        for sense, rhs in ({pulp.LpConstraintEQ: low} if low == high else limits).items():
            if math.isfinite(rhs):
                left_side = pulp.LpAffineExpression(terms[row] or {variables[0]: 0.0})
                sides.append((row, pulp.LpConstraint(left_side, sense, f"R{len(sides):08}", rhs)))
                problem.addConstraint(sides[-1][1])
    if not sides:  # an LP file needs one
        problem.addConstraint(pulp.LpConstraint(pulp.LpAffineExpression({variables[0]: 0.0}), rhs=0))
    return problem, variables, sides


def _duals(program: Program, x: Floats, sides: list[tuple[int, Any]]) -> Floats | None:
    """Return only duals that prove `x` optimal: some solvers give none, few digits, or the other sign."""
    duals = np.zeros(len(program.row_lower))
    for row, constraint in sides:
        if constraint.pi is None:
            return None
        duals[row] += constraint.pi
    reduced_costs = program.cost - program.matrix.transposed().times(duals, len(x))
    prices = np.concatenate([reduced_costs, duals])
    values = np.concatenate([x, program.matrix.times(x, len(duals))])
    lower = np.concatenate([program.lower, program.row_lower])
    upper = np.concatenate([program.upper, program.row_upper])
    off_bound = np.abs(values - np.where(prices > 0, lower, upper)) > NOISE * (1 + np.abs(values))
    return None if (off_bound & (np.abs(prices) > NOISE * np.abs(program.cost).max())).any() else duals
