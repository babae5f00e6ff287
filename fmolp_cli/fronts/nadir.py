"""The nadir point: each objective's worst value on the exact front.

An objective is at its worst where the others alone are efficient (Ehrgott and Tenfelde-Podehl, 2003).
So it is enough to trace the front of the others, which is far smaller, and let this one break ties.
"""

from dataclasses import replace

from fmolp_cli.base.errors import invalid
from fmolp_cli.executors.serial import Serial
from fmolp_cli.fronts.algorithm import ModelKind
from fmolp_cli.fronts.objective_space import ObjectiveSpace, optimised
from fmolp_cli.fronts.tracing import exact_front, model_kind, why_mixed
from fmolp_cli.model.model import Model
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan


def nadir_value(model: Model, number: int, solver: Solver) -> float:
    """Return one objective's worst value, with flexible constraints at their `alpha`. Raise `NoPlan`."""
    objective, numbers = model.objectives[number], optimised(model)
    whole = ObjectiveSpace(model, numbers, replace(solver, gap=0.0).remembering(), model.flexible.reach)
    if model_kind(whole) is ModelKind.MIXED:
        raise invalid(
            f"`worst: nadir` needs an exact front, which a mixed model lacks ({why_mixed(whole)}): give "
            f"`{objective.name}` a number as `worst`, or leave it out to take it from the payoff table",
            objective.at,
        )
    # These also show that every objective has a best value.
    points = [whole.lexicographic_optimum(first) for first in range(len(numbers))]
    if len(numbers) > 2:
        others = [other for other in numbers if other != number]
        traced = exact_front(replace(whole, numbers=others, tie_breakers=[number]), Serial())
        if traced.stop:
            raise NoPlan(traced.stop, whole.formulation)
        points = traced.points
        solver.warnings.extend(warning for warning in traced.warnings if warning not in solver.warnings)
    values = [objective.sign * model.values(whole.plan(point))[number] for point in points]
    return float(objective.sign * max(values))
