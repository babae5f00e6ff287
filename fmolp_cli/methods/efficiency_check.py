"""Turns an evaluated plan into a `Solution`, and tests its feasibility and efficiency."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from fmolp_cli.base.tolerances import FEASIBLE
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.methods import advice
from fmolp_cli.methods.dispatch import Choice
from fmolp_cli.methods.method import Proves
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Checks, Solution
from fmolp_cli.solving.dominance import Unproven, dominating_plan, is_fuzzy_efficient
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver


def violations(plan: Evaluation, choice: Choice) -> dict[str, float]:
    """Return each limit that the plan breaks, and by how much. A feasible plan breaks none."""
    missing, share = _missing_degrees(plan, choice)
    return plan.violations() | ({"method.min_total_degree": missing} if share > FEASIBLE else {})


def _missing_degrees(plan: Evaluation, choice: Choice | None) -> tuple[float, float]:
    """Return how far the constraints' degrees fall short of `min_total_degree`, absolute and relative."""
    least = float(choice.options.get("min_total_degree") or 0) if choice else 0.0
    if not least:
        return 0.0, 0.0
    total = float(np.sum(plan.degrees[len(plan.goals) :]))
    missing = max(least - total, 0.0)
    return missing, missing / (least + total)


def with_plan(solution: Solution, plan: Evaluation, choice: Choice | None = None) -> Solution:
    """Fill in the plan's values. With a `choice`, its `min_total_degree` counts in feasibility."""
    share = _missing_degrees(plan, choice)[1]
    feasible = plan.feasible and share <= FEASIBLE
    efficient = None if feasible else False
    return replace(
        solution,
        satisfaction=plan.satisfaction,
        variables=plan.variables(),
        objectives=plan.objectives(),
        constraints=plan.constraints(),
        expressions=plan.expressions(),
        checks=Checks(max(plan.max_violation, share), feasible, efficient, efficient),
    )


def tested(
    solution: Solution, plan: Evaluation, solver: Solver | None, proven: Proves = Proves.NOTHING
) -> Solution:
    """Test a feasible plan for what is not `proven`. Without a solver, or at its gap, that stays None."""
    pareto_optimal: bool | None = Proves.PARETO_OPTIMAL in proven or None
    fuzzy_efficient: bool | None = Proves.FUZZY_EFFICIENT in proven or not (plan.degrees < 1).any() or None
    try:
        if solver and pareto_optimal is None:
            with suppress(Unproven):
                x = dominating_plan(plan, solver)
                pareto_optimal = x is None
                solution = solution if x is None else _with_better(solution, plan, replace(plan, x=x))
        if solver and fuzzy_efficient is None:
            with suppress(Unproven):
                fuzzy_efficient = is_fuzzy_efficient(plan, solver)
    except Stopped as stop:
        solution = replace(
            solution, status=stop.status, message=f"{stop.message}, while testing the plan for dominance"
        )
    return replace(solution, checks=Checks(plan.max_violation, True, pareto_optimal, fuzzy_efficient))


def _with_better(solution: Solution, plan: Evaluation, better: Evaluation) -> Solution:
    plain = replace(solution, figures={}, warnings=(), given=False, status=Status.EVALUATED, gap=None)
    warnings = (*solution.warnings, advice.dominated(plan, better))
    return replace(solution, better=with_plan(plain, better), warnings=warnings)
