"""The user's numbers that a report moves down and up, and which of them to take first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints, Mask, sum_by
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.methods.stages import FirstStage
from fmolp_cli.model.flexible import ranked_limits
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.problem.changes import scaled
from fmolp_cli.problem.problem import Problem
from fmolp_cli.solving.parametric import constraint_of_each
from fmolp_cli.solving.programs.solver import Solver


class Input(NamedTuple):
    """Names a number or a table under `data`, or the constants of some inequalities."""

    section: Literal["data", "constraints"]
    name: str
    value: float | None  # None unless all its numbers are the same
    rows: Ints = NO_INTS

    @property
    def parameter(self) -> str:
        return self.name if self.section == "data" else f"{self.name}.rhs"

    def scaled(self, problem: Problem, factor: float) -> Problem:
        if self.section == "data":
            return scaled(problem, self.name, factor)
        rows = problem.constraints.rows.copy()
        rows["low"][self.rows] *= factor
        rows["high"][self.rows] *= factor
        rows["offset"][self.rows[~rows["is_ratio"][self.rows]]] *= factor
        rows["end_is_set"][self.rows] = rows["has_end"][self.rows]
        return replace(problem, constraints=problem.constraints._replace(rows=rows))


def data_inputs(problem: Problem) -> Iterator[Input]:
    """Yield the data that a percentage can move. A table of only 0 and 1 says yes or no, so it cannot."""
    for name, data in problem.scope.data.items():
        values = problem.scope.ranking(data.points)
        is_flag = np.isin(values, (0, 1)).all() and not values.all()
        if (np.isfinite(values) & (values != 0)).any() and not is_flag:
            yield Input("data", name, _common(values))


def limit_inputs(problem: Problem, wanted: Mask) -> Iterator[Input]:
    """Yield the inequalities that have a constant. A family moves as one if all of it is wanted."""
    names, limits = problem.constraints.names, ranked_limits(problem.constraints)
    movable = (np.isfinite(limits) & (limits != 0)).any(axis=1) & ~problem.constraints.rows["equality"]
    for family, start in zip(names.families, names.starts, strict=False):
        rows = start + np.arange(len(family.members))
        if not wanted[rows].all():
            for row in rows[wanted[rows] & movable[rows]].tolist():
                yield Input("constraints", names[row], _common(limits[row]), np.array([row]))
        elif len(rows := rows[movable[rows]]):
            yield Input("constraints", family.name, _common(limits[rows]), rows)


def counting_rows(model: Model) -> Mask:
    """Mark the constraints that only count binaries."""
    columns, matrix = model.columns, model.rows.matrix
    binary = columns.integer & (columns.lower >= 0) & (columns.upper <= 1)
    counts = binary[matrix.column] & (np.abs(matrix.value) == 1)
    counting = np.ones(len(model.problem.constraints.rows), dtype=bool)
    counting[model.rows.constraint[matrix.row[~counts]]] = False
    return counting


def logical_rows(model: Model) -> Mask:
    """Mark the families of rules such as "at most one of these", whose 1 a percentage cannot move."""
    constraints = model.problem.constraints
    logical = counting_rows(model) & np.isin(np.abs(ranked_limits(constraints)), (0, 1, np.inf)).all(axis=1)
    for start, end in pairwise(constraints.names.starts):
        logical[start:end] = logical[start:end].all()
    return logical


def _common(values: Floats) -> float | None:
    values = values[np.isfinite(values)]
    return float(values[0]) if (values == values[0]).all() else None


def most_promising(
    inputs: Sequence[Input], most: int, plan: Evaluation, first: FirstStage | None, by: float, solver: Solver
) -> list[Input]:
    """Keep the inputs whose change matters most at the plan's prices, or failing those, to its slacks."""
    slack, values = plan.constraints().slack, plan.values
    prices = _relative_prices(first, solver, len(slack))
    limits = np.nan_to_num(np.abs(ranked_limits(plan.model.problem.constraints)), posinf=0).max(axis=1)

    def effects(one: Input) -> tuple[float, float]:
        shifts, on_objectives = np.zeros(len(slack)), 0.0
        if one.section == "constraints":
            shifts[one.rows] = by * limits[one.rows]
        else:
            try:
                model = build_model(one.scaled(plan.model.problem, 1 + by), plan.model)
            except InvalidInput:
                return -np.inf, 0.0
            if model.costs.shape != plan.model.costs.shape or len(model.problem.constraints.rows) != len(
                slack
            ):
                return np.inf, 0.0  # it decides which variables or constraints there are
            moved = Evaluation(model, plan.goals, plan.x)
            with np.errstate(invalid="ignore"):
                shifts = np.nan_to_num(np.abs(moved.constraints().slack - slack), posinf=0)
            sizes = plan.model.sizes(plan.x)
            on_objectives = float((np.abs(moved.values - values) / np.where(sizes > 0, sizes, 1)).sum())
        broken = float((shifts > slack.clip(0)).sum())
        # The relaxation's prices miss what whole numbers cost, so any broken limit counts for something.
        unpriced = by if broken and plan.model.is_integer else 0.0
        return float(prices @ shifts) + on_objectives + unpriced, broken

    scores = [effects(one) for one in inputs]
    best = sorted(range(len(inputs)), key=scores.__getitem__, reverse=True)[:most]
    return [inputs[at] for at in sorted(best)]


def _relative_prices(first: FirstStage | None, solver: Solver, count: int) -> Floats:
    """Return each constraint's dual in the first stage's relaxation, as a share of that stage's value."""
    if first is None:
        return np.zeros(count)
    stage, formulation, optimum = first
    if (duals := optimum.duals) is None:
        program = formulation.program(stage.expression * stage.sign)
        duals = solver.minimise(program._replace(integer=np.zeros_like(program.integer))).duals
    assert duals is not None
    constraint = constraint_of_each(formulation)[: len(duals)]
    own = constraint >= 0
    return sum_by(constraint[own], np.abs(duals[own]), count) / (abs(stage.expression.at(optimum.x)) or 1.0)
