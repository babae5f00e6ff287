"""Add the objectives up, each scaled by its own optimum v (Hamadameen; Zeleny, 1973)."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.tolerances import NOISE, SAME
from fmolp_cli.methods.catalogue.signed_optimum import signed_optimum_sum
from fmolp_cli.methods.method import Method, MethodFamily, Option, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.model.blocks import SourceType, sources_of
from fmolp_cli.results.solution import PayoffRow
from fmolp_cli.solving.expression import Expression, objective_value, weighted_objectives
from fmolp_cli.solving.run import Stage, maximise, minimise

OPTIONS = (
    Option(
        "scale",
        "Divide by the absolute `optimum`, the payoff `range`, or Hamadameen's fuzzy `signed-optimum`.",
        default="optimum",
        choices=("optimum", "range", "signed-optimum"),
    ),
    Option("norm", "`max` first minimises the largest scaled distance to the optima.", "sum", ("sum", "max")),
)


def stages(task: Task) -> Iterator[Stage]:
    model, objectives = task.model, task.model.objectives
    rows = [_own_row(task, number) for number in range(len(objectives))]
    optima = [row.values[objective.name] for row, objective in zip(rows, objectives, strict=True)]
    factors = np.array(
        [one.sign * one.weight[0] / _unit(task, n, optima[n]) for n, one in enumerate(objectives)]
    )
    if task.options["norm"] == "max":
        largest = Expression.of(task.run.formulation.add_columns("largest", -np.inf, np.inf))
        for number, (optimum, factor) in enumerate(zip(optima, factors, strict=True)):
            distance = (objective_value(model, number) - optimum) * factor
            task.run.formulation.require(
                "distance", distance - largest, high=0, sources=sources_of(SourceType.OBJECTIVE, number)
            )
        yield minimise("max-distance", largest, balancing=True)
    if task.options["scale"] == "signed-optimum":
        task.proof_lapses = True
        yield maximise("compromise", signed_optimum_sum(model, rows))
    else:
        yield maximise("compromise", weighted_objectives(model, -factors))
    yield maximise("total-degree", task.degrees.total())


def _own_row(task: Task, number: int) -> PayoffRow:
    payoff, there = task.setting.source(number)
    return payoff.rows(task.run.solver, strict=False)[payoff.optimised.index(there)]


def _unit(task: Task, number: int, optimum: float) -> float:
    noise = NOISE * np.abs(task.model.costs[number]).max()
    if task.options["scale"] != "range" and abs(optimum) > noise:
        return abs(optimum)
    payoff, there = task.setting.source(number)
    best, worst = payoff.extremes(task.run.solver, there)
    return abs(best - worst) if abs(best - worst) > noise + SAME * abs(best) else 1.0


METHOD = Method("compromise", stages, MethodFamily.VALUES, Proves.PARETO_OPTIMAL, OPTIONS)
