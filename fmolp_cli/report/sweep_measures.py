"""What a sweep measures at each point, and along which parameters, for its tables and charts alike."""

from collections.abc import Callable
from typing import NamedTuple, cast

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats
from fmolp_cli.report.side_by_side import objective_values
from fmolp_cli.report.vocabulary import Section, Vocabulary
from fmolp_cli.results.sweep import Sweep

_BETTER = {"maximize": 1, "minimize": -1, "target": 0}
_MINIMISED_STAGES = ("deviation", "max-deviation", "max-distance")


class Measure(NamedTuple):
    name: str
    values: Floats
    reading: Callable[[float], str]
    better: int  # 1 where more is better, -1 where less is, and 0 for a target
    unit: str = ""

    @property
    def heading(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name


def first_stage(sweep: Sweep) -> list[Measure]:
    """Return what breakpoints are about, unless it is an objective or the satisfaction."""
    solutions = [point.solution for point in sweep.points]
    solved = next((each for each in solutions if each.stages), None)
    if not solved or (name := solved.stages[0].name) in ("objective", "max-min"):
        return []
    values = np.array([each.stages[0].value if each.stages else np.nan for each in solutions])
    better = -1 if name in _MINIMISED_STAGES else 1
    return [Measure(f"{name} stage" if name in solved.objectives else name, values, text.grouped, better)]


def measures(sweep: Sweep) -> list[Measure]:
    """Return the first stage, satisfaction and the objectives. An only objective comes first."""
    solutions, words = [point.solution for point in sweep.points], Vocabulary.of(sweep)
    names, values = objective_values(solutions)
    senses = {name: one.sense for each in solutions for name, one in each.objectives.items()}
    objectives = [
        Measure(
            words.label("objectives", name),
            column,
            text.grouped,
            _BETTER[senses[name]],
            words.unit("objectives", name),
        )
        for name, column in zip(names, values.T, strict=True)
    ]
    satisfaction = np.array([each.satisfaction for each in solutions], dtype=float)
    overall = [*first_stage(sweep), Measure("satisfaction", satisfaction, text.degree, 1)]
    found = [*objectives, *overall] if len(objectives) == 1 else [*overall, *objectives]
    return [measure for measure in found if not np.isnan(measure.values).all()]


def stored_parameters(sweep: Sweep) -> list[str]:
    return [
        f"{name} ({unit})" if unit else name for name, unit in zip(sweep.parameters, sweep.units, strict=True)
    ]


def with_units(sweep: Sweep) -> list[str]:
    """Return the parameters as headings, such as `labour.rhs (hours)`."""
    words, headings = Vocabulary.of(sweep), stored_parameters(sweep)
    for at, subject in enumerate(sweep.subjects):
        if subject and not sweep.units[at] and (unit := words.unit(cast(Section, subject[0]), subject[1])):
            headings[at] += f" ({unit})"
    return headings


def as_matrix(at: Floats, values: Floats) -> tuple[Floats, Floats, Floats]:
    """Return the settings of two parameters, each ascending, and a cell for each pair of them."""
    (rows, row), (columns, column) = (np.unique(along, return_inverse=True) for along in at.T)
    cells = np.full((len(rows), len(columns)), np.nan)
    cells[row, column] = values
    return rows, columns, cells
