"""Gives a formulation's rows and columns the user's names."""

from collections.abc import Sequence

import numpy as np

from fmolp_cli.files.linear_model import LinearModel, LinearObjective
from fmolp_cli.model.blocks import Block, SourceType
from fmolp_cli.model.model import Model
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.run import Stage


def named_model(formulation: Formulation, stage: Stage) -> LinearModel:
    """Return the program of a stage, without the rows that limit nothing."""
    cost, lower, upper, integer, matrix, low, high = formulation.program(stage.expression)
    model, limited = formulation.model, np.isfinite(low) | np.isfinite(high)
    columns, rows = _names(model, formulation.column_blocks), _names(model, formulation.row_blocks)
    first = model.columns.of_point[model.columns.variable, 0]
    for column in np.flatnonzero(model.columns.fuzzy[model.columns.variable]):
        columns[column] += f".{column - first[column] + 1}"
    rows = [name for name, kept in zip(rows, limited, strict=True) if kept]
    objective = LinearObjective(stage.name, stage.sign < 0, cost, stage.expression.constant)
    return LinearModel(
        columns, lower, upper, integer, rows, low[limited], high[limited], matrix.rows(limited), [objective]
    )


def _names(model: Model, blocks: Sequence[Block]) -> list[str]:
    problem = model.problem
    declared: dict[int, list[str]] = {
        SourceType.NONE: [""],
        SourceType.CONSTRAINT: list(problem.constraints.names),
        SourceType.VARIABLE: list(problem.variables.names),
        SourceType.OBJECTIVE: [objective.name for objective in problem.objectives],
    }
    return [
        ".".join(filter(None, (label, declared[source_type][number])))
        for _, label, sources in blocks
        for source_type, number in sources.tolist()
    ]
