"""The same goals or variables in several plans, which need not all have each of them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.report.goals import Goals
from fmolp_cli.results.comparison import Comparison
from fmolp_cli.results.front import Front
from fmolp_cli.results.solution import Solution
from fmolp_cli.results.sweep import Sweep


class SideBySide(NamedTuple):
    names: list[str]
    values: Floats  # a row for each plan, a column for each name; NaN where a plan lacks it

    @staticmethod
    def of(names: Sequence[Sequence[str]], values: Sequence[Floats]) -> "SideBySide":
        """The names are in the order of the plan that has the most."""
        fullest = max(names, key=len) if names else ()
        places = {name: at for at, name in enumerate(fullest)}
        columns = [[places.setdefault(name, len(places)) for name in part] for part in names]
        matrix = np.full((len(names), len(places)), np.nan)
        for row, (at, part) in enumerate(zip(columns, values, strict=True)):
            matrix[row, at] = part
        return SideBySide(list(places), matrix)

    def most_varied(self, most: int) -> Ints:
        """The columns that differ most from plan to plan, in their own order."""
        values = np.nan_to_num(self.values)
        spread = np.ptp(values, axis=0).round(9) if len(values) else np.zeros(len(self.names))
        return np.sort(np.lexsort((~values.any(axis=0), -spread))[:most])


def objective_values(solutions: Sequence[Solution]) -> SideBySide:
    values = [np.array([objective.value for objective in each.objectives.values()]) for each in solutions]
    return SideBySide.of([list(each.objectives) for each in solutions], values)


def degrees(solutions: Sequence[Solution]) -> SideBySide:
    """A goal that is switched off has none to compare."""
    graded = [
        (goals, np.setdiff1d(goals.graded, [at for at, one in enumerate(goals.objectives) if not one.active]))
        for goals in map(Goals, solutions)
    ]
    names = [goals.labels.texts(rows) for goals, rows in graded]
    return SideBySide.of(names, [goals.degree[rows] for goals, rows in graded])


def as_compared(comparison: Comparison) -> dict[str, Solution]:
    """The file's own method first. A satisfaction that leaves the objectives out is dropped, where
    it would stand beside one that does not."""
    methods = {name: comparison.methods[name] for name in (comparison.chosen, *comparison.methods)}
    if not any(map(grades_objectives, methods.values())):
        return methods
    return {
        name: each if grades_objectives(each) else replace(each, satisfaction=None)
        for name, each in methods.items()
    }


def grades_objectives(solution: Solution) -> bool:
    return any(objective.degree is not None for objective in solution.objectives.values())


class Measure(NamedTuple):
    name: str
    values: Floats
    reading: Callable[[float], str]


def first_stage(solutions: Sequence[Solution]) -> list[Measure]:
    """What breakpoints are about, unless it is an objective or the satisfaction."""
    solved = next((each for each in solutions if each.stages), None)
    if not solved or (name := solved.stages[0].name) in ("objective", "max-min"):
        return []
    values = np.array([each.stages[0].value if each.stages else np.nan for each in solutions])
    return [Measure(f"{name} stage" if name in solved.objectives else name, values, text.number)]


def with_units(sweep: Sweep) -> Sweep:
    """Its parameters as headings."""
    pairs = zip(sweep.parameters, sweep.units, strict=True)
    return replace(sweep, parameters=tuple(f"{name} ({unit})" if unit else name for name, unit in pairs))


def measures(sweep: Sweep) -> list[Measure]:
    """The first stage, satisfaction and the objectives at each point, but for those that no point has."""
    solutions = [point.solution for point in sweep.points]
    names, values = objective_values(solutions)
    satisfaction = np.array([each.satisfaction for each in solutions], dtype=float)
    found = [*first_stage(solutions), Measure("satisfaction", satisfaction, text.degree)]
    found += [Measure(name, column, text.number) for name, column in zip(names, values.T, strict=True)]
    return [measure for measure in found if not np.isnan(measure.values).all()]


def as_matrix(at: Floats, values: Floats) -> tuple[Floats, Floats, Floats]:
    """The settings of two parameters, each ascending, and a cell for each pair of them."""
    (rows, row), (columns, column) = (np.unique(along, return_inverse=True) for along in at.T)
    cells = np.full((len(rows), len(columns)), np.nan)
    cells[row, column] = values
    return rows, columns, cells


def front_values(front: Front) -> Floats:
    return np.array([point.values for point in front.points]).reshape(
        len(front.points), len(front.objectives)
    )


def is_stretched(front: Front) -> bool:
    """Flexible constraints are at their alpha on a front, so a method's plan may lie inside it."""
    return front.solution is not None and not np.isnan(front.solution.constraints.degree).all()


def landing(front: Front) -> Floats | None:
    """The front's objectives at the plan of the file's own method."""
    if front.solution is None or front.solution.checks is None:
        return None
    return np.array([front.solution.objectives[name].value for name in front.objectives])
