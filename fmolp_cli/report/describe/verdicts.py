"""What is said in words about a solve: how it ended, how good its plan is, and what was checked."""

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.errors import listing
from fmolp_cli.report.document import Statement, Tone
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.noise import denoised
from fmolp_cli.results.result import Result, Status
from fmolp_cli.results.solution import Solution

MOST_NAMES = 4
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
    """Why the result is not a full answer, if it is not."""
    if result.status in (Status.OPTIMAL, Status.EVALUATED):
        return []
    word, tone = ENDINGS[result.status]
    return [Statement(text.sentence(f"{word}: {result.message}" if result.message else word), tone)]


def quality(solution: Solution, goals: Goals) -> list[Statement]:
    """How good the plan is, and which goals limit it."""
    if solution.checks is None:
        return []
    said = []
    count = len(goals.objectives)
    aspiring = ~np.isnan(goals.low)
    if len(free := np.flatnonzero(~aspiring[:count] & [objective.active for objective in goals.objectives])):
        values = denoised(goals.value)
        gives = listing(
            (f"{goals.name(at)} {text.number(values[at])}" for at in free.tolist()), most=MOST_NAMES
        )
        said.append(f"The plan gives {gives}.")
    if np.isnan(goals.degree[aspiring]).any():
        missed = np.flatnonzero(goals.shortfall > 0)
        met = text.share(int(aspiring.sum()) - len(missed), int(aspiring.sum()), "goal")
        said.append(
            f"The plan meets {met}" + (f"; it misses {_named(goals, missed)}." if len(missed) else ".")
        )
    if (satisfaction := solution.satisfaction) is not None:
        if satisfaction < 1 - text.SAME_DEGREE:
            said.append(
                f"Satisfaction {text.degree(satisfaction)}, limited by {_named(goals, goals.limiting)}."
            )
        else:
            which = "goal" if len(goals.graded) == len(goals) else "goal that has a degree"
            said.append(f"Satisfaction {text.degree(satisfaction)}: every {which} is met in full.")
    return list(map(Statement, said))


def _named(goals: Goals, which: Ints) -> str:
    if len(which) <= MOST_NAMES:
        return listing(map(goals.name, which))
    return listing([*map(goals.name, which[: MOST_NAMES - 1]), f"{len(which) - MOST_NAMES + 1:,} more"])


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
    words = ["feasible", pareto, *(() if solution.satisfaction is None else efficient)]
    said = [Statement(f"Checked: {', '.join(words)}", Tone.GOOD if checked.pareto_optimal else Tone.CAUTION)]
    if not proven(solution) and not solution.given:
        known = solution.gap is not None and np.isfinite(solution.gap)
        gap = text.percent(solution.gap or 0.0) if known else "unknown"
        said.append(Statement(f"Not proven to be the best plan: the gap is {gap}", Tone.CAUTION))
    return said
