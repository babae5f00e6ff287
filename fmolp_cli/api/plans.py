"""The arguments that are plans: `plan`, `fix` and `against`."""

import os
from typing import Any

from fmolp_cli.analysis.plans.against import solve_against
from fmolp_cli.analysis.plans.fixing import solve_fixed
from fmolp_cli.analysis.plans.given_plan import GivenPlan
from fmolp_cli.base.calls import wrong_type
from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.methods.solve import Solved, solve_problem
from fmolp_cli.problem.problem import Problem
from fmolp_cli.problem.python.tables import entries_of, is_table, values_of
from fmolp_cli.problem.python.values import Unfit, member_label, shown
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.programs.solver import Solver


def solve_with_plans(
    problem: Problem, solver: Solver, *, fix: object, against: object, steps: bool
) -> Solution:
    def solve() -> Solved:
        if fix is None:
            return solve_problem(problem, solver, steps=steps)
        return solve_fixed(problem, given_plan(fix, "fix"), solver, steps)

    if against is None:
        return solve().solution
    return solve_against(problem, given_plan(against, "against"), solver, solve)


def given_plan(plan: Any, argument: str) -> GivenPlan:
    """Take a path, a `Solution`, a frame from `to_frame()`, or a mapping in which a family may be a table."""
    if isinstance(plan, str | os.PathLike):
        return plan
    if isinstance(plan, Solution):
        if not plan.has_plan:
            raise invalid(f"this solution has no plan: its status is `{plan.status}`", Position(argument))
        return plan.variables.to_dict()
    if not is_table(plan):
        message = f"{shown(plan)} does not fit: give a path, a Solution, or names with their values"
        raise wrong_type(message, argument)
    values: dict[str, object] = {}
    try:
        for family, table in values_of(plan).items():
            for members, value in entries_of(values_of(table)) if is_table(table) else [((), table)]:
                name = f"{family}[{','.join(map(member_label, members))}]" if members else str(family)
                if name in values:
                    raise Unfit(f"`{name}` is repeated: delete one")
                values[name] = value
    except Unfit as error:
        raise invalid(str(error), Position(argument)) from None
    return values
