"""Solving with some variables kept at the values of a given plan."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from fmolp_cli.analysis.plans.given_plan import GivenPlan, read_partial_plan
from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.base.names import Names
from fmolp_cli.base.tolerances import FEASIBLE, bound_violations
from fmolp_cli.methods.dispatch import choose
from fmolp_cli.methods.failure import conflict_message
from fmolp_cli.methods.solve import Solved, blank, moving_goals, reference_payoff, solve_problem
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Conflict, Solution
from fmolp_cli.solving.programs.solver import Solver


def solve_fixed(problem: Problem, given: GivenPlan, solver: Solver, steps: bool) -> Solved:
    """Keep the variables that the plan lists, and optimise the rest.

    A conflict calls the fixed value of `x` `x.fixed`.
    """
    # With variables of its own, it lends its fixed columns to no other model, such as that of held goals.
    model = build_model(replace(problem, variables=problem.variables._replace()))
    unread: list[str] = []
    x, stated = read_partial_plan(model, given, "fix", unread)
    source = Position("fix" if isinstance(given, Mapping) else os.fspath(given))
    if not stated.any():
        raise invalid("the plan lists no variable, so there is nothing to fix", source)
    columns = np.unique(model.columns.of_point[stated])
    if conflict := _own_limits_broken(model, columns, x, source):
        refused = blank(problem, choose(problem), solver, Status.INFEASIBLE, conflict_message(conflict))
        solved = Solved(replace(refused, conflict=conflict), None, None, (), reference_payoff(model))
    else:
        solved = solve_problem(model.problem, solver, _fixed(model, columns, x), steps)
        fixed = model.problem.variables.names.kept(stated)
        solved = solved._replace(solution=_naming_fixed(solved.solution, fixed, source))
    count = f"{stated.sum():,} {'variable' if stated.sum() == 1 else 'variables'} fixed"
    applied = count if isinstance(given, Mapping) else f"{count} by {Path(source.file).name}"
    notes = (*solved.solution.notes, *unread, *_notes(problem, solved))
    return solved._replace(solution=replace(solved.solution, applied=(applied,), notes=notes))


def _fixed(model: Model, columns: Ints, x: Floats) -> Model:
    """Return the model with both bounds of these columns at `x`, less any rounding in the plan's file."""
    lower, upper = model.columns.lower.copy(), model.columns.upper.copy()
    values = np.where(model.columns.integer, np.round(x), x.clip(lower, upper))
    lower[columns] = upper[columns] = values[columns]
    return replace(model, columns=model.columns._replace(lower=lower, upper=upper))


def _own_limits_broken(model: Model, columns: Ints, x: Floats, source: Position) -> Conflict | None:
    """Return the first fixed value that its variable's bounds or type forbid, with that limit."""
    lower, upper = model.columns.lower[columns], model.columns.upper[columns]
    x, integer, variables = x[columns], model.columns.integer[columns], model.problem.variables
    declared = variables.table[owners := model.columns.variable[columns]]
    # A semicontinuous variable keeps to its declared bounds unless it is 0.
    is_on = variables.semicontinuous[owners] & (np.abs(x) > FEASIBLE)
    lower, upper = np.where(is_on, declared["min"], lower), np.where(is_on, declared["max"], upper)
    limits = {
        "min": bound_violations(lower, np.inf, x, integer),
        "max": bound_violations(-np.inf, upper, x, integer),
        "type": np.where(integer, np.abs(x - np.round(x)), 0),
    }
    for limit, violations in limits.items():
        for column in columns[violations > FEASIBLE][:1]:
            variable = int(model.columns.variable[column])
            name = variables.names[variable]
            members = {f"{name}.fixed": source, f"{name}.{limit}": variables.position(variable)}
            return Conflict(members, minimal=True, stretch={}, whole_numbers=False)
    return None


def _naming_fixed(solution: Solution, fixed: Names, source: Position) -> Solution:
    """Say in a conflict that the bounds of fixed variables come from the plan, not from the problem."""
    if not (conflict := solution.conflict):
        return solution
    renamed: dict[str, str] = {}
    families = dict(conflict.families)
    for family in fixed.families:
        for name in family.labels():
            renamed |= dict.fromkeys([f"{name}.min", f"{name}.max"], f"{name}.fixed")
            families[f"{name}.fixed"] = f"{family.name}[...].fixed"
    members = {
        renamed.get(name, name): source if name in renamed else at for name, at in conflict.members.items()
    }
    named = conflict._replace(members=members, families=families)
    # Where goals are out of reach the message speaks of those, and the conflict alone names the rest.
    message = conflict_message(named) if solution.message == conflict_message(conflict) else solution.message
    return replace(solution, conflict=named, message=message)


def _notes(problem: Problem, solved: Solved) -> list[str]:
    if not solved.plan:
        return []
    notes = ["This plan is the best, and is checked, only among those that keep the fixed values."]
    changed = problem.changes.settings or problem.changes.scenario  # the solve has then said it already
    if solved.solution.payoff and any(solved.goals) and problem.goals_from is problem and not changed:
        notes.append(f"Against the problem with nothing fixed, {moving_goals('goals')}.")
    return notes
