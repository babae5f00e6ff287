"""The rows that keep a fuzzy variable's points in order and its spread in bounds."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.fuzzy.rankings import YAGER
from fmolp_cli.model.blocks import Block, BlockKind, RowBlock, SourceType, sources_of
from fmolp_cli.model.columns import Columns
from fmolp_cli.problem.problem import Problem


def _at_most(kind: BlockKind, label: str, variables: Ints, matrix: Matrix, high: Floats) -> RowBlock:
    block = Block(kind, label, sources_of(SourceType.VARIABLE, variables))
    return RowBlock(block, matrix, np.full(len(high), -np.inf), high)


def ordering_rows(columns: Columns) -> RowBlock:
    earlier = np.flatnonzero(np.diff(columns.variable) == 0)
    pairs = np.column_stack([earlier, earlier + 1])
    matrix = Matrix(np.arange(len(earlier)).repeat(2), pairs.ravel(), np.tile([1.0, -1.0], len(earlier)))
    return _at_most(BlockKind.POINT_ORDER, "order", columns.variable[earlier], matrix, np.zeros(len(earlier)))


def spread_rows(problem: Problem, columns: Columns) -> RowBlock:
    limited = np.flatnonzero(np.isfinite(problem.variables.table["max_spread"]))
    table = problem.variables.table[limited]
    share = np.where(table["spread_is_share"], table["max_spread"], 0.0)
    values = [-1, 0, 0, 1] - share[:, None] * np.array(problem.scope.ranking.weights or YAGER.weights)
    matrix = Matrix(np.arange(len(limited)).repeat(4), columns.of_point[limited].ravel(), values.ravel())
    return _at_most(
        BlockKind.MAX_SPREAD, "max_spread", limited, matrix.collected(), table["max_spread"] - share
    )
