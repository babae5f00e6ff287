"""A program as PuLP's objects, and what PuLP's statuses really mean."""

import inspect
import math
import time
from typing import Any

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.engines.engine import Answer, Outcome, Program, Request

_TOLERANCE = 1e-9


def solver_names() -> list[str]:
    import pulp

    return [name for name in pulp.listSolvers(onlyAvailable=True) if name != "PULP_CBC_CMD"]  # that is `cbc`


def solve_through_pulp(pulp_name: str, program: Program, request: Request) -> Answer:
    import pulp

    problem, variables, sides = _problem(program, backwards=request.route > 0)
    left = request.deadline.left
    seconds = int(left) if 1 <= left < 1e6 else None  # some solvers take only whole seconds
    started = time.monotonic()
    problem.solve(_solver(pulp_name, seconds, request.gap))

    # PuLP says `Optimal` when a solver stops on time with a plan, and not always `sol_status` otherwise.
    late = seconds is not None and time.monotonic() - started >= 0.9 * seconds
    proven = problem.sol_status == pulp.LpSolutionOptimal and not late
    x = np.array([variable.varValue or 0.0 for variable in variables])
    if program.integer.any() and problem.status == pulp.LpStatusOptimal:
        bound = float(program.cost @ x - request.gap * abs(program.cost @ x))
        return Answer(Outcome.OPTIMAL, x, bound=bound) if proven else Answer(Outcome.LIMIT, x)
    if proven:
        return Answer(Outcome.OPTIMAL, x, _duals(program, x, sides))
    if late:
        return Answer(Outcome.LIMIT)
    if problem.status == pulp.LpStatusInfeasible:
        return Answer(Outcome.INFEASIBLE)
    if problem.status in (pulp.LpStatusUnbounded, pulp.LpStatusUndefined):  # GLPK's word for either
        return Answer(Outcome.UNBOUNDED if program.cost.any() else Outcome.INFEASIBLE)
    raise RuntimeError(f"it reported {pulp.LpStatus[problem.status]!r}")


def _solver(pulp_name: str, seconds: int | None, gap: float) -> Any:
    import pulp

    kind = type(pulp.getSolver(pulp_name, msg=False))
    exact = {"gapRel": gap} if "gapRel" in inspect.signature(kind).parameters else {}
    solver = kind(msg=False, timeLimit=seconds, **exact)
    solver.tmpDir = "."  # the child's own folder; PuLP splits some commands at a space in the path
    return solver


def _problem(program: Program, backwards: bool) -> tuple[Any, list[Any], list[tuple[int, Any]]]:
    """The problem, its variables, and each side of each row.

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
    """Only duals that prove `x` optimal: some solvers give none, few digits, or the other sign."""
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
    off_bound = np.abs(values - np.where(prices > 0, lower, upper)) > _TOLERANCE * (1 + np.abs(values))
    return None if (off_bound & (np.abs(prices) > _TOLERANCE * np.abs(program.cost).max())).any() else duals
