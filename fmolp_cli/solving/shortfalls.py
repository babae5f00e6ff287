"""Adds the rows that make a column measure a goal's shortfall, in units of the caller's choice."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.base.errors import invalid
from fmolp_cli.model.blocks import BlockKind, Sources, SourceType, sources_of
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import Expression, objective_value
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.run import NoPlan, Run, minimise

_SIDES = ((0, -1), (1, 1))  # below and above, each with the sign that makes a miss positive


def measure_constraints(formulation: Formulation, columns: Ints, units: Floats) -> None:
    """Let each flexible constraint pass an end by its column times that side's unit."""
    model = formulation.model
    for (side, sign), limit in zip(_SIDES, (model.rows.low, model.rows.high), strict=True):
        rows = (model.for_rows(model.flexible.tolerance)[:, side] > 0) & np.isfinite(limit)
        if rows.any():
            goal = model.goal_of_row[rows]
            stretch = Matrix(np.arange(len(goal)), columns[goal], -sign * units[goal, side])
            low, high = np.sort([limit[rows], np.full(len(goal), -sign * np.inf)], axis=0)
            matrix = Matrix.joined([model.rows.matrix.rows(rows), stretch])
            formulation.add_rows("", matrix, low, high, model.flexible.sources[goal], BlockKind.STATED)


def measure_tolerances(formulation: Formulation, most: Floats) -> Ints:
    """Add a column for each flexible constraint's t. These rows then replace its stretched ends."""
    model = formulation.model
    t = formulation.add_columns("shortfall", 0.0, most, model.flexible.sources)
    measure_constraints(formulation, t, model.flexible.tolerance)
    below, above = (model.for_rows(model.flexible.tolerance) > 0).T
    rows = np.arange(len(below))
    low, high = formulation.row_lower[rows], formulation.row_upper[rows]
    formulation.limit(rows, np.where(below, -np.inf, low), np.where(above, np.inf, high))
    return t


def measure_objective(run: Run, number: int, aspirations: Floats, units: Floats, columns: Ints) -> None:
    """Let the objective miss one of its aspirations by `columns[side]` times `units[choice, side]`.

    A side whose unit is infinite is free.
    """
    formulation, model = run.formulation, run.formulation.model
    sources, switch = sources_of(SourceType.OBJECTIVE, number), model.switch(model.objectives[number])
    counts = (
        Expression.of(np.array([], int), constant=1) if switch is None else Expression.of(np.array([switch]))
    )
    aim, chosen = counts * aspirations[0], None
    if len(aspirations) > 1:
        chosen = formulation.add_columns("choice", np.zeros(len(aspirations)), 1.0, sources, integer=True)
        formulation.require("one_of", Expression.of(chosen) - counts, 0, 0)
        aim = Expression.of(chosen, aspirations)
    for side, sign in _SIDES:
        unit, column = units[:, side], columns[side : side + 1]
        if np.isinf(unit).all():
            continue
        allowed = Expression.of(column, unit[0])
        if chosen is not None and np.ptp(unit) > 0:
            most = np.full(len(unit), formulation.upper[column[0]])
            if np.isinf(most).any():
                most = np.maximum(_furthest(run, number, sign) - sign * aspirations, 0) / np.where(
                    unit > 0, unit, 1
                )
            allowed = Expression.of(_split_by_choice(formulation, column, chosen, most, sources), unit)
        if switch is not None:
            allowed += (counts * -1 + 1) * _furthest(run, number, sign)
        miss = (objective_value(model, number) - aim) * sign - allowed
        formulation.require(
            "", miss * sign, -np.inf if side else 0, 0 if side else np.inf, sources, BlockKind.STATED
        )


def _split_by_choice(
    formulation: Formulation, column: Ints, chosen: Ints, most: Floats, sources: Sources
) -> Ints:
    shares = formulation.add_columns("shortfall_if_chosen", 0.0, most, sources)
    formulation.require("shortfall", Expression.of(shares) - Expression.of(column), high=0)
    matrix = Matrix(
        np.tile(np.arange(len(most)), 2), np.append(shares, chosen), np.append(np.ones(len(most)), -most)
    )
    formulation.add_rows("chosen", matrix, -np.inf, np.zeros(len(most)))
    return shares


def _furthest(run: Run, number: int, sign: int) -> float:
    """Return the big-M: the largest `sign` × objective in the model's continuous relaxation."""
    model = run.formulation.model
    relaxed = Formulation.stretched(model)
    relaxed.integer = np.zeros_like(relaxed.integer)
    try:
        stage = minimise("big-M", objective_value(model, number) * -sign)
        return -Run(relaxed, run.solver, f"big-M {number} {sign}").optimise(stage)
    except NoPlan as stop:
        if stop.status is not Status.UNBOUNDED:
            raise
        name, at = model.objectives[number][:2]
        fault = f"nothing limits how {'high' if sign > 0 else 'low'} `{name}` can go"
        advice = "give its variables a `min` and `max`, so that the goal can be switched off"
        raise invalid(f"{fault}: {advice}", at) from None
