"""A plan beside another: one that dominates it, or one that it is compared with."""

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Degrees, Labels, Numbers, Picked, Text, Use
from fmolp_cli.report.describe.excerpts import what_matters
from fmolp_cli.report.describe.plan import turns, values_column
from fmolp_cli.report.document import Statement, Table
from fmolp_cli.report.families import MOST_NAMES
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.solution import Solution


def improvement(solution: Solution, better: Solution, words: Vocabulary) -> list[Table]:
    goals, theirs = Goals(solution, words), Goals(better)
    change, gain = difference(theirs.value, goals.value), difference(theirs.degree, goals.degree)
    gains = [
        goals.labels,
        Numbers("this plan", goals.value).stored_as("before"),
        Numbers("better plan", theirs.value).stored_as("value"),
        Numbers("change", change, text.grouped_change),
        Degrees("its degree", theirs.degree, bars=False).stored_as("degree"),
        Numbers("degree gained", gain, text.degree_change).stored_as("degree_change"),
    ]
    improved = (gain > 0) | ((change != 0) & (np.arange(len(goals)) < len(goals.objectives)))
    names = better.variables.names
    moves = np.abs(denoised(difference(better.variables.points, solution.variables.points))).max(axis=1)
    plans = [
        Labels("variable", names, shown=words.names("variables", names)),
        values_column("this plan", solution.variables, words).only(Use.READING),
        values_column("better plan", better.variables, words).stored_as("value"),
    ]
    moved = what_matters(moves > 0, "unchanged", turns(names, moves))
    return [
        Table("better_goals", "A plan that dominates it", gains, excerpt=what_matters(improved, "no better")),
        Table("better_variables", "The better plan", plans, excerpt=moved, plain_to_see=True),
    ]


def _objective_values(solution: Solution) -> Floats:
    return np.array([objective.value for objective in solution.objectives.values()])


def comparison(solution: Solution, against: Solution, words: Vocabulary) -> Statement:
    """Say how many values differ from those of the other plan, and what that does to the objectives."""
    if not solution.plan_changes:
        return Statement("It is the same as the plan that it is compared with.")
    changes = difference(_objective_values(solution), _objective_values(against)).tolist()
    moves = [
        f"{words.label('objectives', name)} {'+' * (change > 0)}{words.brief('objectives', name, change)}"
        for name, change in zip(solution.objectives, changes, strict=True)
        if change
    ]
    broken = ", which is not feasible" if against.checks and not against.checks.feasible else ""
    differ = text.share(len(solution.plan_changes), len(solution.variables), "value")
    effect = listing(moves, most=MOST_NAMES) or "no objective moves"
    return Statement(f"Against the other plan{broken}, it changes {differ}: {effect}.")


def changes(solution: Solution, against: Solution, words: Vocabulary) -> list[Table]:
    was, now = _objective_values(against), _objective_values(solution)
    headings = {name: words.heading("objectives", name) for name in solution.objectives}
    objectives = [
        Text("objective", solution.objectives, headings).stored_as("name"),
        Numbers("was", was).stored_as("before"),
        Numbers("now", now).stored_as("value"),
        Numbers("change", difference(now, was), signed=True),
    ]
    ours, theirs = solution.variables, against.variables
    listed = solution.plan_changes or {}
    numbers = np.flatnonzero([name in listed for name in ours.names])
    moves = ours.points - theirs.points
    variables = [
        Labels("variable", ours.names, numbers, words.names("variables", ours.names)),
        Picked(values_column("was", theirs, words).stored_as("before"), numbers),
        Picked(values_column("now", ours, words).stored_as("value"), numbers),
        Numbers("change", np.where(ours.fuzzy, np.nan, moves[:, 0])[numbers], signed=True),
    ]
    rank = turns(ours.names, np.abs(moves).max(axis=1))[numbers]
    excerpt = what_matters(np.ones(len(numbers), dtype=bool), "", rank, "more changes")
    return [
        Table("objective_changes", "Against the other plan", objectives, leads=True),
        Table("plan_changes", "What changes in the plan", variables, excerpt=excerpt),
    ]
