"""Stressing one plan, or the plan at each point of a sweep."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fmolp_cli.analysis.series.axes import read_axes
from fmolp_cli.analysis.stress.drivers import find_drivers
from fmolp_cli.analysis.stress.tally import Drawing, Tally
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.base.names import Family, Names
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.executors.executor import Executor, Failure
from fmolp_cli.fuzzy.numbers import is_fuzzy
from fmolp_cli.language.tree import Content, content_of
from fmolp_cli.model.model import Model
from fmolp_cli.model.relations import linear_relations
from fmolp_cli.problem.changes import edited
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.indexed_table import IndexedTable
from fmolp_cli.results.plan import ObjectiveResult
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.results.stress import PERCENTILES, Histogram, Stress, StressPoint
from fmolp_cli.results.sweep import Sweep

_STRETCHES = 16  # of draws, for the workers to share; the same for any number of them
_MOST_ROWS_EXPLAINED = 20
_BINS = 40


class DrawOptions(NamedTuple):
    draws: int
    seed: int
    correlation: float

    def check(self) -> None:
        if self.draws < 1:
            raise invalid(
                f"there must be at least one draw, not {self.draws}: try 10000", Position("--draws")
            )
        if not 0 <= self.correlation <= 1:
            raise invalid("give a correlation from 0 to 1, such as 0.5", Position("--correlation"))


def has_fuzzy_data(problem: Problem) -> bool:
    trees = [objective.tree for objective in problem.objectives]
    trees += [tree for group in problem.constraints.groups if group.written for tree in group.written.trees]
    named = problem.expressions
    return (
        Content.FUZZY_DATA in content_of(trees)
        or any(is_fuzzy(objective.set_terms.points).any() for objective in problem.objectives)
        or any(is_fuzzy(points).any() for points in (named.values.terms.points, named.values.constant))
        or bool(linear_relations(problem.constraints).has_fuzzy_data.any())
    )


def refuse_unfit(problem: Problem, parameters: Sequence[str] = ()) -> None:
    variables = problem.variables
    for variable in np.flatnonzero(variables.fuzzy)[:1].tolist():
        fault = (
            "`stress` holds a crisp plan while the data moves, and "
            f"`{variables.names[variable]}` is a fuzzy variable"
        )
        raise invalid(f"{fault}: make it `continuous`", variables.position(variable))
    axes = read_axes(problem, parameters) if parameters else []
    widest = edited(problem, [axis.setting(max(axis.values)) for axis in axes])
    if not (has_fuzzy_data(problem) or has_fuzzy_data(widest)):
        advice = (
            "write the doubtful numbers as `tri(8, 10, 20)`, or give a table "
            "a `spread`, as in `--set demand.spread=10%`"
        )
        if any(data.is_fuzzy for data in problem.scope.data.values()):
            advice = (
                "use it in a constraint or an objective, since goals, bounds and conditions take its rank"
            )
        raise invalid(f"there is no fuzzy data to draw: {advice}", problem.source.spec.start.position)


@dataclass
class Stressing:
    """Stresses one plan after another, on the same draws."""

    options: DrawOptions
    deadline: Deadline

    def __call__(self, plan: Evaluation) -> Stress:
        return self._drawn(plan, plan.objectives(), None)

    def of_solution(self, model: Model, solution: Solution, executor: Executor) -> Stress:
        if solution.checks is None:
            return self._with_solution(None, solution)
        plan = Evaluation(model, (None,) * len(model.objectives), solution.variables.points[:, 0])
        return self._with_solution(self._drawn(plan, solution.objectives, executor), solution)

    def of_sweep(self, sweep: Sweep, drawn: Sequence[Stress | None]) -> Stress:
        points = [
            StressPoint(point.at, self._with_solution(one, point.solution))
            for point, one in zip(sweep.points, drawn, strict=True)
        ]
        stopped = next((one for _, one in points if one.status in (Status.LIMIT, Status.ERROR)), sweep)
        whole = replace(self._blank(sweep.name), status=stopped.status, message=stopped.message)
        return replace(
            whole,
            warnings=sweep.warnings,
            parameters=sweep.parameters,
            units=sweep.units,
            points=tuple(points),
        )

    def _blank(self, name: str) -> Stress:
        draws, seed, correlation = self.options
        return Stress(name=name, status=Status.OPTIMAL, draws=draws, seed=seed, correlation=correlation)

    def _with_solution(self, drawn: Stress | None, solution: Solution) -> Stress:
        stress = replace(drawn or self._blank(solution.name), solution=solution, warnings=solution.warnings)
        if stress.status is not Status.OPTIMAL:
            return stress
        return replace(stress, status=solution.status, message=solution.message)

    def _drawn(
        self, plan: Evaluation, objectives: Mapping[str, ObjectiveResult], executor: Executor | None
    ) -> Stress:
        draws, seed, correlation = self.options
        drawing, stress = (
            Drawing(plan, objectives, seed, correlation, self.deadline),
            self._blank(plan.model.problem.name),
        )
        ends = np.unique(np.linspace(0, draws, _STRETCHES + 1).astype(int)).tolist()
        stretches = [range(start, stop) for start, stop in pairwise(ends)]
        parts = (
            executor.map(drawing, stretches, self.deadline) if executor else list(map(drawing.run, stretches))
        )
        if (tally := Tally.joined(parts)).failure:
            stress = _failed(stress, tally.failure, f"after {tally.draws:,} of {draws:,} draws")
        return _with_figures(replace(stress, draws=tally.draws), drawing, tally) if tally.draws else stress


def _failed(stress: Stress, why: Failure, when: str) -> Stress:
    cause = "the time limit ran out" if why.out_of_time else why.message
    return replace(
        stress, status=Status.LIMIT if why.out_of_time else Status.ERROR, message=f"{cause} {when}"
    )


def _with_figures(stress: Stress, drawing: Drawing, tally: Tally) -> Stress:
    names, held, notes = drawing.plan.model.problem.constraints.names, drawing.held, []
    holds, excess, gap = tally.rows.T / tally.draws
    inequality = {"holds": holds, "mean_excess": excess, "worst_excess": tally.worst}
    fields = {name: np.where(drawing.is_equality, np.nan, values) for name, values in inequality.items()}
    fields["mean_gap"] = np.where(drawing.is_equality, gap, np.nan)
    order, uncertain = np.argsort(held.rows), np.isin(np.arange(len(names)), held.rows)
    at_risk = np.flatnonzero(fields["holds"] < 1)
    at_risk = at_risk[np.argsort(holds[at_risk], kind="stable")][:_MOST_ROWS_EXPLAINED]
    subjects = [*drawing.objectives, *(names[row] for row in held.rows[at_risk])]
    drivers = None if tally.failure else find_drivers(drawing, at_risk)
    if drivers is None and not tally.failure:
        notes.append(
            f"The plan depends on {len(drawing.numbers):,} fuzzy numbers, too many to rank as drivers."
        )
    if tally.expressions.shape[1] < tally.draws:
        notes.append(
            f"The figures of the expressions come from the first {tally.expressions.shape[1]:,} draws."
        )
    certain = drawing.plan.expressions()
    expressions = {field: certain.value.copy() for field in PERCENTILES}
    for field, values in _percentiles(tally.expressions).items():
        expressions[field][held.expressions] = values
    satisfaction = IndexedTable(Names([Family("satisfaction")]), _percentiles(tally.satisfaction[None]))
    return replace(
        stress,
        reliability=tally.reliable / tally.draws,
        constraints=IndexedTable(
            names.kept(uncertain),
            {name: values[order] for name, values in fields.items()},
        ),
        objectives=IndexedTable(Names(map(Family, drawing.objectives)), _percentiles(tally.objectives)),
        expressions=IndexedTable(certain.names, expressions),
        satisfaction=None if np.isnan(tally.satisfaction).all() else satisfaction,
        histograms=dict(zip(drawing.objectives, map(_histogram, tally.objectives), strict=True)),
        drivers={name: found for name, found in zip(subjects, drivers or (), strict=False) if found},
        notes=tuple(notes),
    )


def _percentiles(samples: Floats) -> dict[str, Floats]:
    if not samples.size:
        return {field: np.full(len(samples), np.nan) for field in PERCENTILES}
    with np.errstate(invalid="ignore"):
        figures = [samples.mean(axis=1), *np.quantile(samples, [0.05, 0.5, 0.95], axis=1)]
    constant = samples.min(axis=1) == samples.max(axis=1)  # its mean would gain rounding error
    return {
        field: np.where(constant, samples[:, 0], values)
        for field, values in zip(PERCENTILES, figures, strict=True)
    }


def _histogram(samples: Floats) -> Histogram | None:
    if not np.isfinite(samples).all() or np.ptp(samples) <= NOISE * np.abs(samples).max():
        return None
    counts, edges = np.histogram(samples, _BINS)
    return Histogram(edges, counts / len(samples))
