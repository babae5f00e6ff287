"""The payoff table, `pareto` and `alpha-cut` in plain PuLP, for objectives that are minimised.

Variables, expressions and hard rows are built once and shared by all the solves.
"""

import json
from typing import Any, NamedTuple

import pulp

CBC = pulp.COIN_CMD(path=pulp.apis.coin_api.pulp_cbc_path, msg=False)
# CBC prints eight digits, so an optimum that is held exactly may be infeasible. In a payoff row the
# errors of many terms cancel, and more slack would move the other objectives in their fourth digit.
SLACK, PAYOFF_SLACK = 2e-8, 1e-9


class Goal(NamedTuple):
    """`expression <= aspiration` has degree 1, and it falls to 0 over the tolerance."""

    expression: Any
    aspiration: float
    tolerance: float

    def at_degree(self, degree: Any) -> Any:
        return self.expression <= self.aspiration + self.tolerance * (1 - degree)


def minimise(problem: Any, objective: Any, slack: float = SLACK) -> float:
    """Find the optimum, and hold it for the problem's later stages."""
    problem.setObjective(objective)
    problem.solve(CBC)
    if problem.sol_status != pulp.LpSolutionOptimal:
        raise SystemExit(f"CBC ended with: {pulp.LpSolution[problem.sol_status]}")
    best: float = objective.value()
    problem += objective <= best + slack * abs(best)
    return best


def with_degrees(hard: Any, goals: list[Goal], least: float = 0) -> tuple[Any, list[Any]]:
    problem = hard.copy()
    degrees = [problem.add_variable(f"degree_{number}", least, 1) for number in range(len(goals))]
    for goal, degree in zip(goals, degrees, strict=True):
        problem += goal.at_degree(degree)
    return problem, degrees


def payoff_goals(hard: Any, objectives: list[Any], flexible: list[Goal]) -> list[Goal]:
    table = []
    for degree in (0, 1):
        for first in range(len(objectives)):
            problem = hard.copy()
            for goal in flexible:
                problem += goal.at_degree(degree)
            for objective in objectives[first:] + objectives[:first]:
                minimise(problem, objective, PAYOFF_SLACK)
            table.append([objective.value() for objective in objectives])
    return [
        Goal(objective, min(values), max(values) - min(values))
        for objective, *values in zip(objectives, *table, strict=True)
    ]


def pareto(hard: Any, objectives: list[Any], flexible: list[Goal]) -> None:
    goals = payoff_goals(hard, objectives, flexible)
    problem, degrees = with_degrees(hard, goals + flexible)
    least = problem.add_variable("least", 0, 1)
    for degree in degrees:
        problem += least <= degree
    scale = max(goal.tolerance for goal in goals)  # else reduced costs fall under CBC's tolerance
    stages = {
        "max-min": scale * least,
        "total-degree": scale * pulp.lpSum(degrees),
        "pareto": pulp.lpSum(-scale / goal.tolerance * goal.expression for goal in goals),
    }
    values = {name: -minimise(problem, -expression) / scale for name, expression in stages.items()}
    report(values, variables={variable.name: variable.value() for variable in problem.variables()})


def alpha_cut(hard: Any, objective: Any, flexible: list[Goal], alpha: float) -> None:
    problem, degrees = with_degrees(hard, flexible, alpha)
    best = minimise(problem, objective)
    report({"objective": best, "total-degree": -minimise(problem, -pulp.lpSum(degrees))})


def report(values: dict[str, float], **more: object) -> None:
    stages = [{"name": name, "value": value} for name, value in values.items()]
    print(json.dumps({"status": "optimal", "stages": stages, **more}))
