"""What the report of `scenarios` says in words."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.base.tolerances import SAME
from fmolp_cli.report.describe.verdicts import MOST_NAMES
from fmolp_cli.report.document import Statement, Tone
from fmolp_cli.report.effects import Effect, rounded
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.scenarios import Scenarios
from fmolp_cli.results.solution import Checks, Solution

_MOST_SENTENCES = 3  # of one kind
_MOST_LIMITS = 2  # that one sentence names


def fate(checks: Checks | None) -> str | None:
    if checks is None:
        return None
    if not checks.feasible:
        return "infeasible"
    if checks.pareto_optimal is None:
        return "feasible"
    return "still efficient" if checks.pareto_optimal else "feasible, dominated"


def findings(result: Scenarios, words: Vocabulary) -> Iterator[Statement]:
    solutions = {name: scenario.held or scenario.solution for name, scenario in result.scenarios.items()}
    if result.base.checks is None:
        yield Statement("The base problem has no plan to test in the scenarios.", Tone.CAUTION)
    else:
        yield from _largest_effects(result.base, solutions, words)
        yield from map(Statement, _satisfactions(result.base, solutions))
        yield from _base_plan(result, words)
    if names := [name for name, each in solutions.items() if each.checks is None and not each.nearest]:
        yield Statement(f"No plan was found in {_named(names)}.", Tone.CAUTION)


def _named(names: Iterable[str]) -> str:
    return listing(names, most=MOST_NAMES)


def _largest_effects(
    base: Solution, solutions: Mapping[str, Solution], words: Vocabulary
) -> Iterator[Statement]:
    effects = {name: Effect(base, solution) for name, solution in solutions.items()}
    telling = [name for name, effect in effects.items() if effect.size or effect.solution.nearest]
    if effects and not telling and all(effect.has_plan for effect in effects.values()):
        yield Statement("No scenario changes an objective.")
    for name in sorted(telling, key=lambda name: (effects[name].has_plan, -effects[name].size))[
        :_MOST_SENTENCES
    ]:
        yield Statement(
            f"Scenario {name} {effects[name].in_words(words)}.",
            Tone.PLAIN if effects[name].has_plan else Tone.CAUTION,
        )


def _satisfactions(base: Solution, solutions: Mapping[str, Solution]) -> Iterator[str]:
    """Set the base against the worst and the best of the scenarios that are measured as it is."""
    if base.satisfaction is None:
        return
    graded = {name: each.satisfaction for name, each in solutions.items() if each.satisfaction is not None}
    reached = {name: value for name, value in graded.items() if _same_goals(base, solutions[name])}
    if reached:
        worst, best = min(reached, key=reached.__getitem__), max(reached, key=reached.__getitem__)
        moves = [
            f"{verb} {text.degree(reached[name])} in {name}"
            for verb, name, sign in (("falls as far as", worst, -1), ("rises as far as", best, 1))
            if sign * (reached[name] - base.satisfaction) > 10 * text.SAME_DEGREE
        ]
        how = f"it {listing(moves)}" if moves else "no scenario with a plan and the same goals moves it"
        yield f"Satisfaction is {text.degree(base.satisfaction)} in the base; {how}."
    if others := [name for name in graded if name not in reached]:
        yield f"The goals differ in {_named(others)}, so satisfaction there is not comparable."


def _same_goals(base: Solution, other: Solution) -> bool:
    ours, theirs = _yardsticks(base), _yardsticks(other)
    return ours.keys() == theirs.keys() and all(
        np.allclose(ours[goal], theirs[goal], rtol=SAME, atol=0) for goal in ours
    )


def _yardsticks(solution: Solution) -> dict[tuple[str, object], list[float]]:
    """Return the numbers by which each goal's degree is measured, under its name and shape."""
    rows = solution.constraints
    flexible = np.flatnonzero(~np.isnan(rows.degree)).tolist()
    yardsticks: dict[tuple[str, object], list[float]] = {
        (rows.names[row], rows.shapes.at(row)): rows.tolerance[row].tolist() for row in flexible
    }
    for name, one in solution.objectives.items():
        if one.tolerance and one.aspiration is not None:
            yardsticks[name, (one.sense, one.shape)] = [one.aspiration, *one.tolerance]
    return yardsticks


def _base_plan(result: Scenarios, words: Vocabulary) -> Iterator[Statement]:
    fates = {name: fate(scenario.base_plan) for name, scenario in result.scenarios.items()}
    if tested := [one for one in fates.values() if one not in (None, "feasible")]:
        kept = text.share(tested.count("still efficient"), len(tested), "scenario")
        yield Statement(f"The base plan stays feasible and efficient in {kept}.")
    if names := [name for name in fates if fates[name] not in tested]:
        yield Statement(f"The base plan was not fully tested in {_named(names)}.", Tone.CAUTION)
    broken = [name for name in fates if fates[name] == "infeasible"]
    for name in broken[:_MOST_SENTENCES]:
        yield Statement(f"In {name} it breaks {_breaks(result.scenarios[name].base_plan_breaks, words)}.")
    if broken[_MOST_SENTENCES:]:
        yield Statement(f"It breaks a limit in {_named(broken[_MOST_SENTENCES:])} too.")
    if names := [name for name in fates if fates[name] == "feasible, dominated"]:
        yield Statement(f"It is feasible but dominated in {_named(names)}.")


def _breaks(amounts: Mapping[str, float], words: Vocabulary) -> str:
    largest = sorted(amounts, key=lambda name: -amounts[name])
    said = [
        f"{words.limit(name)} by {words.amount('constraints', name, rounded(amounts[name]))}"
        for name in largest[:_MOST_LIMITS]
    ]
    if rest := len(largest) - len(said):
        said.append(text.counted(rest, "other limit"))
    return listing(said) if said else "a limit"
