"""Minimise D = (target - z) + degree_weight × (degree_target - Σ α) (Nasseri, Algorithm 2)."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.text import number
from fmolp_cli.base.tolerances import FEASIBLE
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.methods.catalogue.alpha_cut import MIN_TOTAL_DEGREE, require_total_degree
from fmolp_cli.methods.method import Method, MethodFamily, Option, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, minimise

OPTIONS = (
    Option("target", "The objective's target. Default: its optimum with strict constraints."),
    Option(
        "degree_target", "The target for the sum of degrees. Default: the number of flexible constraints."
    ),
    Option("degree_weight", "What one degree is worth, in units of the objective.", default=1.0, least=0),
    MIN_TOTAL_DEGREE,
)


def stages(task: Task) -> Iterator[Stage]:
    objective, degrees, weight = task.model.objectives[0], task.degrees, task.number("degree_weight")
    degree_target, target = task.number("degree_target", default=len(degrees)), task.number("target")
    if np.isnan(target):
        payoff, there = task.setting.source(0)
        target = payoff.rows(task.run.solver, strict=True)[payoff.optimised.index(there)].values[
            objective.name
        ]

    def figures(plan: Evaluation) -> dict[str, float]:
        d1, d2 = (
            objective.sign * (float(plan.values[0]) - target),
            degree_target - float(plan.degrees[1:].sum()),
        )
        if d1 > FEASIBLE * plan.model.sizes(plan.x)[0]:
            task.warnings.append(
                f"`{objective.name}` misses the method's target of {number(target)} by {number(d1)}"
            )
        parts = {"d1_minus": d1, "d1_plus": -d1, "d2_minus": d2, "d2_plus": -d2}
        return {
            "D": d1 + weight * d2,
            **{name: max(0.0, part) for name, part in parts.items()},
            "target": target,
        }

    task.figures, task.proof_lapses = figures, weight == 0
    task.notes.append(
        f"One degree trades against {weight:g} of {objective.name}, so the plan depends on its units. "
        "The targets only shift D."
    )
    require_total_degree(task)
    shortfall = (task.objective().expression - target) * objective.sign
    deviation = shortfall - (degrees.total(np.ones(len(degrees))) - degree_target) * weight
    yield minimise("deviation", deviation)._replace(is_last=True)


METHOD = Method(
    "mplgp",
    stages,
    MethodFamily.VALUES,
    Proves.PARETO_OPTIMAL,
    OPTIONS,
    one_objective=True,
    reads=("tolerance",),
)
