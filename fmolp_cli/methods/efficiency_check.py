"""A judged plan as a `Solution`, with its tests of dominance."""

from dataclasses import replace

from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.methods import advice
from fmolp_cli.methods.method import Proves
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Checks, Solution
from fmolp_cli.solving.dominance import dominating_plan, is_fuzzy_efficient
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver


def with_plan(solution: Solution, plan: Evaluation) -> Solution:
    efficient = None if plan.feasible else False
    return replace(
        solution,
        satisfaction=plan.satisfaction,
        variables=plan.variables(),
        objectives=plan.objectives(),
        constraints=plan.constraints(),
        checks=Checks(plan.max_violation, plan.feasible, efficient, efficient),
    )


def tested(
    solution: Solution, plan: Evaluation, solver: Solver | None, proven: Proves = Proves.NOTHING
) -> Solution:
    """For a feasible plan. Without a solver, only what is `proven` is known."""
    pareto_optimal: bool | None = Proves.PARETO_OPTIMAL in proven or None
    fuzzy_efficient: bool | None = Proves.FUZZY_EFFICIENT in proven or not (plan.degrees < 1).any() or None
    try:
        if solver and pareto_optimal is None:
            x = dominating_plan(plan, replace(solver, gap=0.0))
            pareto_optimal = x is None
            if x is not None:
                better = replace(plan, x=x)
                rival = replace(
                    with_plan(solution, better),
                    figures={},
                    warnings=(),
                    given=False,
                    status=Status.EVALUATED,
                    gap=None,
                )
                solution = replace(
                    solution, better=rival, warnings=(*solution.warnings, advice.dominated(plan, better))
                )
        if solver and fuzzy_efficient is None:
            fuzzy_efficient = is_fuzzy_efficient(plan, replace(solver, gap=0.0))
    except Stopped as stop:
        solution = replace(
            solution, status=stop.status, message=f"{stop.message}, while testing the plan for dominance"
        )
    return replace(solution, checks=Checks(plan.max_violation, True, pareto_optimal, fuzzy_efficient))
