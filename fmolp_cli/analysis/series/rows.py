"""What sweeps, scenarios and comparisons share."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.base.tolerances import CANCELLATION, SAME
from fmolp_cli.executors.executor import Failure
from fmolp_cli.methods.dispatch import Choice
from fmolp_cli.methods.solve import Solved, blank
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.plan import NO_CONSTRAINTS, NO_VARIABLES
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.programs.solver import Solver

Derived = Mapping[tuple[str, str], float]


def failed_row(problem: Problem, choice: Choice, solver: Solver, why: Failure | InvalidInput) -> Solution:
    if isinstance(why, InvalidInput):
        return blank(
            problem, choice, solver, Status.INVALID, "; ".join(fault.message for fault in why.errors)
        )
    return blank(problem, choice, solver, Status.LIMIT if why.out_of_time else Status.ERROR, why.message)


def with_goals_of(problem: Problem, base: Problem) -> Problem:
    """Return the problem with the aspirations and tolerances that are derived for `base`."""
    return replace(problem, origin=base.goals_from, changes=problem.changes._replace(hold_goals=True))


def without_plan(solution: Solution) -> Solution:
    """Drop the values of variables and constraints, which a long series has no room for."""
    nearest = solution.nearest and without_plan(solution.nearest)
    return replace(solution, variables=NO_VARIABLES, constraints=NO_CONSTRAINTS, nearest=nearest)


def overall(rows: Sequence[Solution], noun: str) -> tuple[Status, str | None]:
    """Return the series' status. An infeasible or unbounded row is an answer, unlike an unfinished one."""
    for status in (Status.ERROR, Status.LIMIT):
        if unfinished := [row for row in rows if row.status is status]:
            return (
                status,
                f"{len(unfinished):,} of {len(rows):,} {noun} are unfinished: {unfinished[0].message}",
            )
    return Status.OPTIMAL, None


def common_warnings(rows: Iterable[Solution]) -> list[str]:
    """Return the warnings of every row that has a plan. The others stay with their rows."""
    planned = [row for row in rows if row.checks]
    counts = Counter(warning for row in planned for warning in set(row.warnings))
    return [warning for row in planned[:1] for warning in row.warnings if counts[warning] == len(planned)]


def derived_goals(solved: Solved) -> Derived:
    """Return the aspirations and tolerances that the problem does not state outright."""
    if not solved.plan:
        return {}
    model, derived = solved.plan.model, {}
    for objective, result in zip(model.objectives, solved.solution.objectives.values(), strict=True):
        if result.aspiration is not None and not objective.aspirations:
            derived[objective.name, "aspiration"] = result.aspiration
        if result.worst is not None and not objective.tolerance and not isinstance(objective.worst, float):
            derived[objective.name, "worst"] = result.worst
    constraints, flexible = model.problem.constraints, model.flexible
    rows = constraints.rows[flexible.constraint]
    shares = rows["tolerance_is_share"] & (flexible.tolerance > 0)
    wholes = np.where(shares, flexible.tolerance / np.where(shares, rows["tolerance"], 1), 0).sum(axis=1)
    for group, whole in enumerate(np.bincount(rows["group"], wholes).tolist()):
        if whole:
            derived[constraints.groups[group].name, "percentage of"] = whole
    return derived


def moved_goals(rows: Iterable[Derived]) -> list[str]:
    """Return the names of the goals whose derived values differ between the rows."""
    first: dict[tuple[str, str], float] = {}
    names = {
        key[0]: None
        for row in rows
        for key, value in row.items()
        if abs(value - first.setdefault(key, value)) > SAME * abs(value) + CANCELLATION
    }
    return list(names)
