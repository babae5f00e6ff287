"""The same goals or variables in several plans, which need not all have each of them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.vocabulary import NAMES_ONLY, Vocabulary
from fmolp_cli.results.comparison import Comparison
from fmolp_cli.results.solution import Solution


class SideBySide(NamedTuple):
    names: list[str]
    values: Floats  # a row for each plan, a column for each name; NaN where a plan lacks it

    @staticmethod
    def of(names: Sequence[Sequence[str]], values: Sequence[Floats]) -> "SideBySide":
        """Put the names in the order of the plan that has the most."""
        fullest = max(names, key=len) if names else ()
        places = {name: at for at, name in enumerate(fullest)}
        columns = [[places.setdefault(name, len(places)) for name in part] for part in names]
        matrix = np.full((len(names), len(places)), np.nan)
        for row, (at, part) in enumerate(zip(columns, values, strict=True)):
            matrix[row, at] = part
        return SideBySide(list(places), matrix)

    def most_varied(self, most: int) -> Ints:
        """Return the columns that differ most from plan to plan, in their own order.

        Of too many, those that are alike in all plans are left out, unless all are.
        """
        values = np.nan_to_num(self.values)
        spread = np.ptp(values, axis=0).round(9) if len(values) else np.zeros(len(self.names))
        if len(self.names) > most and spread.any():
            most = min(most, int(np.count_nonzero(spread)))
        return np.sort(np.lexsort((~values.any(axis=0), -spread))[:most])


def objective_values(solutions: Sequence[Solution]) -> SideBySide:
    values = [np.array([objective.value for objective in each.objectives.values()]) for each in solutions]
    return SideBySide.of([list(each.objectives) for each in solutions], values)


def degrees(solutions: Sequence[Solution], words: Vocabulary = NAMES_ONLY) -> SideBySide:
    """Return each goal's degrees under its label. A goal that is switched off has none to compare."""
    graded = [
        (goals, np.setdiff1d(goals.graded, [at for at, one in enumerate(goals.objectives) if not one.active]))
        for goals in (Goals(solution, words) for solution in solutions)
    ]
    names = [goals.labels.texts(rows) for goals, rows in graded]
    return SideBySide.of(names, [goals.degree[rows] for goals, rows in graded])


def as_compared(comparison: Comparison) -> dict[str, Solution]:
    """Put the file's own method first, and drop a satisfaction that alone leaves the objectives out."""
    methods = {name: comparison.methods[name] for name in (comparison.chosen, *comparison.methods)}
    if not any(map(grades_objectives, methods.values())):
        return methods
    return {
        name: each if grades_objectives(each) else replace(each, satisfaction=None)
        for name, each in methods.items()
    }


def grades_objectives(solution: Solution) -> bool:
    return any(objective.degree is not None for objective in solution.objectives.values())
