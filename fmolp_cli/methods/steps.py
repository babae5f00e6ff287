"""Collects the working of a solve: the crisp model, each stage's plan, and the tableau."""

from collections import Counter
from dataclasses import replace

import numpy as np

from fmolp_cli.base.arrays import Floats, sum_by
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.fuzzy import numbers
from fmolp_cli.methods.named_model import named_model
from fmolp_cli.methods.stages import Staging
from fmolp_cli.methods.tableau import optimal_tableau
from fmolp_cli.model.model import Model
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.results.steps import CrispModel, CrispObjective, CrispRow, StagePlan, Steps
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.run import Run
from fmolp_cli.solving.uniqueness import is_unique

_MOST_TERMS = 2000
_LARGEST_TABLEAU = 30  # rows, and columns


def with_steps(solution: Solution, staging: Staging) -> Solution:
    """Add the working. What is left out gets a note that says why."""
    task, model = staging.task, staging.task.model
    crisp, tableau, notes = None, None, []
    if model.is_rewritten:
        notes.append("The crisp model has rows and columns of its own making; `fmolp export` writes it.")
    elif len(model.rows.matrix.value) + len(model.rows.low) + model.costs.size > _MOST_TERMS:
        notes.append("The crisp model is too long to show; `fmolp export` writes it.")
    else:
        named = _with_distinct_rows(named_model(Formulation(model, 0.0), task.objective()))
        crisp = _crisp_model(model, named)
        if staging.choice.method.name == "lp" and solution.status is Status.OPTIMAL:
            if model.is_integer or max(len(named.row_names), len(named.column_names)) > _LARGEST_TABLEAU:
                notes.append(
                    f"Only a continuous model of at most {_LARGEST_TABLEAU} rows and columns gets a tableau."
                )
            else:
                tableau = optimal_tableau(named, task.run.x, _fuzzy_costs(model))
    steps = Steps(crisp, tuple(map(_stage_plan, staging.runs)), tableau)
    return replace(solution, steps=steps, notes=(*solution.notes, *notes))


def _stage_plan(run: Run) -> StagePlan:
    model = run.formulation.model
    plan = Evaluation(model, (), model.columns.plan(run.x))
    values = {one.name: float(value) for one, value in zip(model.objectives, plan.values, strict=True)}
    return StagePlan(plan.variables(), values, is_unique(run))


def _with_distinct_rows(named: LinearModel) -> LinearModel:
    """Number the rows of a constraint that has several, as under `compare: points`."""
    counts, seen, names = Counter(named.row_names), Counter[str](), []
    for name in named.row_names:
        seen[name] += 1
        names.append(f"{name}.{seen[name]}" if counts[name] > 1 else name)
    return named._replace(row_names=names)


def _crisp_model(model: Model, named: LinearModel) -> CrispModel:
    columns, count = named.column_names, len(named.row_names)

    def terms(coefficients: Floats) -> dict[str, float]:
        return {columns[j]: float(coefficients[j]) for j in np.flatnonzero(coefficients).tolist()}

    matrix = np.zeros((count, len(columns)))
    np.add.at(matrix, (named.matrix.row, named.matrix.column), named.matrix.value)
    stated = model.for_rows(model.flexible.tolerance)[
        np.isfinite(model.rows.low) | np.isfinite(model.rows.high)
    ]
    tolerances = np.vstack([stated, np.zeros((count - len(stated), 2))]).tolist()
    limits = zip(named.row_lower.tolist(), named.row_upper.tolist(), strict=True)
    return CrispModel(
        objectives=tuple(
            CrispObjective(one.name, one.sense, terms(costs), float(constant))
            for one, costs, constant in zip(model.objectives, model.costs, model.constants, strict=True)
        ),
        rows=tuple(map(CrispRow, named.row_names, map(terms, matrix), limits, map(tuple, tolerances))),
        bounds=dict(zip(columns, zip(named.lower.tolist(), named.upper.tolist(), strict=True), strict=True)),
        integers=tuple(columns[j] for j in np.flatnonzero(named.integer).tolist()),
    )


def _fuzzy_costs(model: Model) -> Floats:
    """Return each column's cost as four points. A point of a fuzzy variable has a crisp cost."""
    if model.columns.fuzzy.any():
        return numbers.widened(model.costs[0][:, None])
    terms, count = model.objectives[0].expression.terms, len(model.columns.lower)
    return np.column_stack(
        [sum_by(terms.variable, point, count) for point in numbers.widened(terms.points).T]
    )
