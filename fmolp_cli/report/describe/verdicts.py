"""What is said in words about a solve: how it ended, how good its plan is, and what was checked."""

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Ints
from fmolp_cli.report.document import Statement, Tone
from fmolp_cli.report.families import MOST_NAMES as MOST_NAMES
from fmolp_cli.report.families import in_words
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.plan import VariableValues
from fmolp_cli.results.result import Result, Status
from fmolp_cli.results.solution import Solution

SOLVERS = {"cbc": "CBC", "highs": "HiGHS"}
ENDINGS = {
    Status.INFEASIBLE: Statement("Infeasible", Tone.BAD),
    Status.UNBOUNDED: Statement("Unbounded", Tone.BAD),
    Status.LIMIT: Statement("Stopped at a limit", Tone.CAUTION),
    Status.ERROR: Statement("Failed", Tone.BAD),
    Status.INVALID: Statement("Not a valid problem", Tone.BAD),
}


def solver_name(solver: str) -> str:
    return SOLVERS.get(solver, solver)


def how_solved(solution: Solution) -> list[str]:
    method = f"{solution.method} (chosen: {solution.reason})" if solution.reason else solution.method
    return ["a given plan" if solution.given else method, solver_name(solution.solver)]


def ending(result: Result) -> list[Statement]:
    """Say why the result is not a full answer, if it is not."""
    if result.status in (Status.OPTIMAL, Status.EVALUATED):
        return []
    word, tone = ENDINGS[result.status]
    words = Vocabulary.of(result)
    with_labels = words.in_conflict if result.status is Status.INFEASIBLE else words.in_message
    message = with_labels(result.message or "")
    return [Statement(text.sentence(f"{word}: {message}" if message else word), tone)]


def quality(solution: Solution, goals: Goals) -> list[Statement]:
    """Say what the plan gives, and how well it meets its goals."""
    if solution.checks is None:
        return []
    said = [objective_values(goals)]
    aspiring = ~np.isnan(goals.low)
    if np.isnan(goals.degree[aspiring]).any():
        missed = np.flatnonzero(goals.shortfall > 0)
        met = text.share(int(aspiring.sum()) - len(missed), int(aspiring.sum()), "goal")
        misses = f"; it misses {_named(goals, missed)}" if len(missed) else ""
        said.append(f"The plan meets {met}{misses}.")
    if solution.satisfaction is not None:
        said.append(_satisfaction(solution.satisfaction, goals))
    return [Statement(words) for words in said if words]


def objective_values(goals: Goals) -> str:
    """Return `Total cost 561,804 EUR · Lost sales 795 pieces`, or `z = 20` where there are no labels."""
    words, names = goals.words, goals.labels.names
    active = [at for at, objective in enumerate(goals.objectives) if objective.active]
    shown = active if len(active) <= MOST_NAMES else active[: MOST_NAMES - 1]
    values = denoised(goals.value)
    parts = []
    for at in shown:
        label, unit, _ = goals.entry(at)
        joint = " " if label or unit else " = "
        parts.append(goals.name(at) + joint + words.brief("objectives", names[at], values[at]))
    return " · ".join(parts if shown == active else [*parts, f"and {len(active) - len(shown):,} more"])


def _satisfaction(satisfaction: float, goals: Goals) -> str:
    figure = f"Satisfaction {text.degree(satisfaction)}"
    which = "goal" if len(goals.graded) == len(goals) else "goal that has a degree"
    if goals.objectives and goals.graded.min(initial=len(goals)) >= len(goals.objectives):
        which = "flexible limit"
    if satisfaction >= 1 - text.SAME_DEGREE:
        return f"{figure}: every {which} is met in full."
    if satisfaction <= text.SAME_DEGREE:
        return f"{figure}. Not met at all: {_named(goals, goals.limiting)}."
    met = f"{figure}: every {which} is met to at least {text.degree_in_percent(satisfaction)}."
    constraints = goals.limiting[goals.limiting >= len(goals.objectives)]
    if len(constraints):
        return f"{met} Held back by: {_named(goals, constraints)}."
    if len(goals.limiting) == len(goals.graded):
        return met
    return f"{met} Least met: {_named(goals, goals.limiting)}."


def limits(goals: Goals, variables: VariableValues) -> list[Statement]:
    """Name the hard inequalities that bind, and the variables at their `max`."""
    words, said = goals.words, []
    if len(binding := np.flatnonzero(goals.limits.binding)):
        said.append(in_words(words.names("constraints", goals.constraints.names), binding))
    if len(capped := np.flatnonzero(variables.capped)):
        said.append(f"the maximum of {in_words(words.names('variables', variables.names), capped)}")
    return [Statement(f"At the limit: {'; '.join(said)}.")] if said else []


def nearest(goals: Goals) -> list[Statement]:
    values = objective_values(goals)
    gives = f" It gives {values}." if values else ""
    return [Statement(f"The plan below keeps the hard limits and comes nearest to the goals.{gives}")]


def _named(goals: Goals, which: Ints) -> str:
    return in_words(goals.labels.shown, goals.labels.numbers[which])


def proven(solution: Solution) -> bool:
    return solution.status is Status.OPTIMAL and not solution.gap


def checks(solution: Solution) -> list[Statement]:
    if (checked := solution.checks) is None:
        return []
    if not checked.feasible:
        return [Statement("Checked: not feasible", Tone.BAD)]
    undominated = "Pareto-optimal" if solution.status is Status.OPTIMAL else "not dominated"
    pareto = {True: undominated, False: "dominated", None: "dominance not tested"}[checked.pareto_optimal]
    efficient = {True: ["fuzzy-efficient"], False: ["not fuzzy-efficient"], None: []}[checked.fuzzy_efficient]
    # Where the objectives have no degree, a plan that gives them up altogether would pass that test.
    graded = any(objective.degree is not None for objective in solution.objectives.values())
    words = ["feasible", pareto, *(efficient if graded else ())]
    said = [Statement(f"Checked: {', '.join(words)}", Tone.GOOD if checked.pareto_optimal else Tone.CAUTION)]
    if not proven(solution) and not solution.given:
        known = solution.gap is not None and np.isfinite(solution.gap)
        gap = text.percent(solution.gap or 0.0) if known else "unknown"
        said.append(Statement(f"Not proven to be the best plan: the gap is {gap}", Tone.CAUTION))
    return said
