"""The crisp model of a problem."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, max_by, sum_by
from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.fuzzy.rankings import CENTROID, YAGER
from fmolp_cli.model.blocks import Block, BlockKind, RowBlock, SourceType, sources_of
from fmolp_cli.model.columns import Columns, build_columns
from fmolp_cli.model.flexible import Flexible, build_flexible
from fmolp_cli.model.fuzzy_variables import ordering_rows, spread_rows
from fmolp_cli.model.rows import NO_CENTROID, Rows, build_rows, by_centroid
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.problem import Problem


@dataclass(frozen=True, eq=False)
class Model:
    """The crisp rows, columns and costs that a problem is rewritten to."""

    problem: Problem
    columns: Columns
    rows: Rows
    auxiliary_rows: tuple[RowBlock, ...]  # what the rewritings add to the user's rows
    costs: Floats  # a row for each objective
    constants: Floats
    flexible: Flexible
    warnings: tuple[str, ...]

    @property
    def objectives(self) -> tuple[Objective, ...]:
        return self.problem.objectives

    @property
    def is_integer(self) -> bool:
        return bool(self.columns.integer.any())

    @cached_property
    def goal_of_row(self) -> Ints:
        """Each row's place among the flexible constraints, or -1."""
        goal = np.full(len(self.problem.constraints.rows), -1)
        goal[self.flexible.constraint] = np.arange(len(self.flexible.constraint))
        return goal[self.rows.constraint]

    @cached_property
    def largest_in_row(self) -> Floats:
        return max_by(self.rows.matrix.row, np.abs(self.rows.matrix.value), len(self.rows.low))

    def for_rows(self, of_flexible: Floats) -> Floats:
        """Values of the flexible constraints, spread over the rows; 0 for a hard one."""
        return np.concatenate([of_flexible, np.zeros((1, *of_flexible.shape[1:]))])[self.goal_of_row]

    def values(self, x: Floats) -> Floats:
        return self.costs @ x[: self.costs.shape[1]] + self.constants

    def sizes(self, x: Floats) -> Floats:
        """The scale of each objective's rounding error."""
        sizes: Floats = np.abs(self.costs) @ np.abs(x[: self.costs.shape[1]]) + np.abs(self.constants)
        return sizes

    def switch(self, objective: Objective) -> int | None:
        """The column of an objective's `when`."""
        if objective.when is None:
            return None
        return int(
            self.columns.of_point[self.problem.variables.names.find(objective.when.replace("`", "")), 0]
        )

    def declaration(self, source: np.void) -> tuple[str, Position]:
        """Return the name and position of what a row or column comes from."""
        problem, number = self.problem, int(source["number"])
        if source["type"] == SourceType.CONSTRAINT:
            return problem.constraints.names[number], problem.constraints.group_of(number).at
        if source["type"] == SourceType.VARIABLE:
            return problem.variables.names[number], problem.variables.position(number)
        return self.objectives[number][:2]

    @property
    def column_blocks(self) -> tuple[Block, ...]:
        return (Block(BlockKind.STATED, "", sources_of(SourceType.VARIABLE, self.columns.variable)),)


def build_model(problem: Problem, like: Model | None = None) -> Model:
    """What `problem` shares with the problem of the model `like` is not ranked again."""
    if like and like.problem.variables is not problem.variables:
        like = None
    columns = like.columns if like else build_columns(problem.variables)
    rows = like.rows if like and _same_rows(problem, like.problem) else build_rows(problem, columns)
    if like and like.problem.objectives is problem.objectives:
        costs, constants = like.costs, like.constants
    else:
        costs = np.array([ranked_costs(objective, columns) for objective in problem.objectives])
        constants = np.array(
            [objective.ranking(objective.expression.constant)[0] for objective in problem.objectives]
        )
    auxiliary = like.auxiliary_rows if like else (ordering_rows(columns), spread_rows(problem, columns))
    flexible, warnings = build_flexible(problem)
    warnings += [f"line {line}: {said}" if line else said for said, line in problem.scope.warnings.items()]
    return Model(problem, columns, rows, auxiliary, costs, constants, flexible, tuple(warnings))


def _same_rows(problem: Problem, other: Problem) -> bool:
    ours, theirs = problem.constraints, other.constraints
    return (
        ours.left is theirs.left
        and ours.right is theirs.right
        and problem.feasibility == other.feasibility
        and all(
            np.array_equal(ours.rows[key], theirs.rows[key], equal_nan=True)
            for key in ("low", "high", "offset", "feasibility")
        )
    )


def ranked_costs(objective: Objective, columns: Columns) -> Floats:
    terms = objective.expression.terms
    if objective.ranking == CENTROID and columns.fuzzy[terms.variable].any():
        raise invalid(NO_CENTROID, objective.at)
    terms = by_centroid(terms, np.array([objective.ranking == CENTROID]))
    _, column, value = columns.weighed(terms, np.array([objective.ranking.weights or YAGER.weights]))
    return sum_by(column, value, len(columns.lower))
