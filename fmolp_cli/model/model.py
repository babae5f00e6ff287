"""The crisp model of a problem."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fmolp_cli.base.arrays import NO_FLOATS, Floats, Ints, Matrix, sum_by
from fmolp_cli.base.errors import Position
from fmolp_cli.model.blocks import Block, BlockKind, RowBlock, SourceType, sources_of
from fmolp_cli.model.columns import Columns, build_columns
from fmolp_cli.model.costs import cost_terms, ranking_of
from fmolp_cli.model.flexible import Flexible, build_flexible
from fmolp_cli.model.fuzzy_variables import ordering_rows, spread_rows
from fmolp_cli.model.negative_parts import NegativeParts
from fmolp_cli.model.relations import Relations, linear_relations
from fmolp_cli.model.rewriting import needs_rewriting
from fmolp_cli.model.rows import Defuzzifier, Rows, unused_default
from fmolp_cli.problem.constraints import RELATION_FIELDS
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.problem import Problem


@dataclass(frozen=True, eq=False)
class Model:
    """The crisp rows, columns and costs that a problem is rewritten to."""

    problem: Problem
    columns: Columns
    relations: Relations
    rows: Rows
    auxiliary_rows: tuple[RowBlock, ...]  # what the rewritings add to the user's rows
    helper_blocks: tuple[Block, ...]
    costs: Floats  # a row for each objective
    constants: Floats
    flexible: Flexible
    warnings: tuple[str, ...]
    is_rewritten: bool = False  # for functions of variables, ratios, `when` rows or semicontinuous variables

    @property
    def notes(self) -> tuple[str, ...]:
        return self.problem.source.read.notes

    @property
    def objectives(self) -> tuple[Objective, ...]:
        return self.problem.objectives

    @property
    def is_integer(self) -> bool:
        return bool(self.columns.integer.any())

    @cached_property
    def goal_of_row(self) -> Ints:
        """Return each row's place among the flexible constraints, or -1."""
        goal = np.full(len(self.problem.constraints.rows), -1)
        goal[self.flexible.constraint] = np.arange(len(self.flexible.constraint))
        return goal[self.rows.constraint]

    def for_rows(self, of_flexible: Floats) -> Floats:
        """Spread values of the flexible constraints over the rows, with 0 for a hard one."""
        return np.concatenate([of_flexible, np.zeros((1, *of_flexible.shape[1:]))])[self.goal_of_row]

    def values(self, x: Floats) -> Floats:
        return self.costs @ x[: self.costs.shape[1]] + self.constants

    def sizes(self, x: Floats) -> Floats:
        """Return the scale of each objective's rounding error."""
        sizes: Floats = np.abs(self.costs) @ np.abs(x[: self.costs.shape[1]]) + np.abs(self.constants)
        return sizes

    def switch(self, objective: Objective) -> int | None:
        """Return the column of an objective's `when`."""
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
        return (
            Block(BlockKind.STATED, "", sources_of(SourceType.VARIABLE, self.columns.variable)),
            *self.helper_blocks,
        )


def build_model(problem: Problem, like: Model | None = None, *, wide: bool = False) -> Model:
    """Rewrite the problem. What it shares with the problem of the model `like` is not ranked again.

    A `wide` model has big-Ms that keep no bound or row in force, for the search for a conflict.
    """
    flexible, warnings = build_flexible(problem)
    warnings += [
        f"line {line}: {said}" if line else said for said, line in problem.scope.total.warnings.items()
    ]
    # Helpers depend on every bound and row, so a model that has any lends nothing.
    if like and (like.problem.variables is not problem.variables or like.is_rewritten or problem.helpers):
        like = None
    columns = like.columns if like else build_columns(problem.variables)
    signs, relations = NegativeParts(problem, columns), linear_relations(problem.constraints)
    warnings += unused_default(problem, relations, columns)
    same_rows = like and _same_rows(problem, like.problem)
    rows = like.rows if like and same_rows else Defuzzifier(problem, relations, columns, signs).rows()
    same_costs = like and like.problem.objectives is problem.objectives
    costs = [] if same_costs else [cost_terms(objective, columns, signs) for objective in problem.objectives]
    auxiliary = like.auxiliary_rows if like else (ordering_rows(columns), spread_rows(problem, columns))
    model = Model(
        problem,
        columns,
        relations,
        rows,
        auxiliary,
        (),
        NO_FLOATS,
        _constants(problem),
        flexible,
        tuple(warnings),
    )
    if signs.helpers or needs_rewriting(problem):
        return _rewritten(
            model, signs, costs or [cost_terms(one, columns, signs) for one in problem.objectives], wide=wide
        )
    dense = (
        like.costs
        if like and same_costs
        else np.array([sum_by(*terms[1:], len(columns.lower)) for terms in costs])
    )
    return replace(model, costs=dense)


def _constants(problem: Problem) -> Floats:
    return np.array([ranking_of(one)(one.expression.constant)[0] for one in problem.objectives])


def _rewritten(model: Model, signs: NegativeParts, costs: Sequence[Matrix], *, wide: bool) -> Model:
    from fmolp_cli.model.rewriting.draft import Draft
    from fmolp_cli.model.rewriting.steps import rewrite

    problem, below = model.problem, model.problem.constraints.denominator
    denominators = Matrix(
        below.row, model.columns.points_of(below.variable)[:, 0], below.points[:, 0]
    ).collected()
    all_costs = Matrix.joined([terms.shifted(number) for number, terms in enumerate(costs)])
    draft = Draft(model.columns, model.rows, all_costs, denominators)
    rewrite(problem, draft, signs.helpers, model.for_rows(model.flexible.tolerance), wide=wide)
    shape = len(costs), len(draft.columns.lower)
    dense = sum_by(draft.costs.row * shape[1] + draft.costs.column, draft.costs.value, shape[0] * shape[1])
    return replace(
        model,
        columns=draft.columns,
        rows=draft.rows,
        auxiliary_rows=(*model.auxiliary_rows, *draft.row_blocks),
        helper_blocks=tuple(draft.column_blocks),
        costs=dense.reshape(shape),
        is_rewritten=True,
    )


def _same_rows(problem: Problem, other: Problem) -> bool:
    ours, theirs = problem.constraints, other.constraints
    return (
        all(one is another for one, another in zip(ours.terms, theirs.terms, strict=True))
        and problem.reading == other.reading
        and (
            ours.rows is theirs.rows
            or all(np.array_equal(ours.rows[key], theirs.rows[key]) for key in RELATION_FIELDS)
        )
    )
