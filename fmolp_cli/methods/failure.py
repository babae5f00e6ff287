"""Explains, in the user's names, why a solve has no plan."""

from dataclasses import replace
from itertools import groupby

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import quoted
from fmolp_cli.base.text import grouped
from fmolp_cli.base.tolerances import FEASIBLE
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.model.blocks import SourceType
from fmolp_cli.model.model import Model
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Conflict, Solution
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan

_MOST_MEMBERS = 8
_MOST_GOALS = 4
_MOST_RUNAWAY = 1000


def explained(solution: Solution, stop: NoPlan, solver: Solver | None) -> Solution:
    """Give the solution the stop's status and its reason. Only with a `solver` is a conflict sought."""
    solution = replace(solution, status=stop.status, message=stop.message)
    if stop.status is Status.UNBOUNDED and stop.x is not None:
        runaway = _unbounded_ray(stop.formulation.model, stop.x)
        effect = (
            stop.message or "the plan can improve without end; add the bound or constraint that is missing"
        )
        return replace(solution, runaway=runaway, message=f"nothing limits {quoted(runaway)}, so {effect}")
    if stop.status is Status.ERROR and (rows := _row_names(stop)):
        return replace(solution, message=f"{stop.message}: {quoted(rows)}")
    if stop.status is not Status.INFEASIBLE:
        return solution
    if solver is None:
        return replace(solution, message="no plan meets every constraint and goal")
    from fmolp_cli.solving.conflict import find_conflict

    if (conflict := find_conflict(stop.formulation, solver, stop.rows)) is None:
        message = (
            f"the solver {solver.engine.name} failed: it finds no plan where there is one; "
            "try another `--solver`"
        )
        return replace(solution, status=Status.ERROR, message=message)
    return replace(solution, conflict=conflict, message=conflict_message(conflict))


def conflict_message(conflict: Conflict) -> str:
    how = " together" * (len(conflict.members) > 1) + " in whole numbers" * conflict.whole_numbers
    return f"{_summary(conflict)} cannot hold{how}"


def out_of_reach(nearest: Evaluation) -> str | None:
    """Say which objectives the nearest plan leaves short of what is acceptable, and by how much."""
    names, misses = [], []
    for number, objective in enumerate(nearest.model.objectives):
        goal, attainment = nearest.goals[number], nearest.attainments[number]
        reach = float(objective.shape.reach(np.array(objective.alpha)))
        if not (goal and attainment and attainment.t > reach + FEASIBLE):
            continue
        value, aspiration = float(nearest.values[number]), float(goal.aspirations[attainment.choice])
        below, above = goal.tolerances[attainment.choice].tolist()
        limit = aspiration + reach * above if value > aspiration else aspiration - reach * below
        side = "above the most" if value > aspiration else "below the least"
        names.append(objective.name)
        misses.append(
            f"`{objective.name}` is {grouped(value)}, which is {grouped(abs(value - limit))} {side} "
            f"acceptable, {grouped(limit)}"
        )
    if not names:
        return None
    subject = f"{quoted(names)} {'is out of reach' if len(names) == 1 else 'are out of reach together'}"
    return f"{subject}: in the nearest plan, {'; '.join(misses[:_MOST_GOALS])}"


def _row_names(stop: NoPlan) -> list[str]:
    """Name the user's rows among those that the solver blames."""
    sources = np.concatenate([block.sources for block in stop.formulation.row_blocks])
    blamed = sources[stop.rows[stop.rows < len(sources)]]
    declared = blamed[blamed["type"] != SourceType.NONE]
    return list(dict.fromkeys(stop.formulation.model.declaration(source)[0] for source in declared))


def _summary(conflict: Conflict) -> str:
    """Name many members by their families, so that the first do not crowd out the others."""
    if len(conflict.members) <= _MOST_MEMBERS:
        return quoted(conflict.members)
    runs = groupby(conflict.members, lambda name: conflict.families.get(name, name))
    return quoted(dict.fromkeys(family if len(its := list(run)) > 1 else its[0] for family, run in runs))


def _unbounded_ray(model: Model, ray: Floats) -> dict[str, float]:
    moves = ray[model.columns.of_point[:, -1]]
    moving = np.flatnonzero(moves)
    moving = moving[np.argsort(-np.abs(moves[moving]), kind="stable")][:_MOST_RUNAWAY]
    return {model.problem.variables.names[v]: float(moves[v] / np.abs(moves[moving[0]])) for v in moving}
