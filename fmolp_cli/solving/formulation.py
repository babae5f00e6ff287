"""Holds the program that a method builds up: the model, and the columns and rows that its stages add."""

from __future__ import annotations

from copy import copy

import numpy as np

from fmolp_cli.base.arrays import NO_FLOATS, Floats, Ints, Matrix
from fmolp_cli.engines.engine import Program
from fmolp_cli.model.blocks import NO_SOURCE, Block, BlockKind, Sources, SourceType, sources_of
from fmolp_cli.model.model import Model
from fmolp_cli.solving.expression import Expression


class Formulation:
    """Its arrays are replaced, never written to, so a copy is cheap."""

    def __init__(self, model: Model, stretch: Floats | float) -> None:
        """Each flexible constraint may use the share `stretch` of its tolerance."""
        self.model = model
        self.lower, self.upper, self.integer = model.columns[:3]
        self.column_blocks = model.column_blocks
        self.row_blocks: tuple[Block, ...] = ()
        self._matrices: tuple[Matrix, ...] = ()
        self.row_lower = self.row_upper = NO_FLOATS
        below, above = model.for_rows(model.flexible.tolerance * np.reshape(stretch, (-1, 1))).T
        stated = sources_of(SourceType.CONSTRAINT, model.rows.constraint)
        self.add_rows(
            "", model.rows.matrix, model.rows.low - below, model.rows.high + above, stated, BlockKind.STATED
        )
        for (kind, label, sources), matrix, low, high in model.auxiliary_rows:
            if len(high):
                self.add_rows(label, matrix, low, high, sources, kind)

    @staticmethod
    def stretched(model: Model) -> Formulation:
        """Return the feasible plans: flexible constraints stand at their `alpha`."""
        return Formulation(model, model.flexible.reach)

    def copy(self) -> Formulation:
        return copy(self)

    def add_columns(
        self,
        label: str,
        lower: Floats | float,
        upper: Floats | float,
        sources: Sources = NO_SOURCE,
        integer: bool = False,
        kind: BlockKind = BlockKind.METHOD,
    ) -> Ints:
        lowest, highest, whose = np.broadcast_arrays(np.atleast_1d(lower), upper, sources)
        first = len(self.lower)
        self.lower, self.upper = np.append(self.lower, lowest), np.append(self.upper, highest)
        self.integer = np.append(self.integer, np.full(len(whose), integer))
        self.column_blocks += (Block(kind, label, whose),)
        return np.arange(first, len(self.lower))

    def add_rows(
        self,
        label: str,
        matrix: Matrix,
        low: Floats | float,
        high: Floats | float,
        sources: Sources = NO_SOURCE,
        kind: BlockKind = BlockKind.METHOD,
    ) -> Ints:
        lowest, highest, whose = np.broadcast_arrays(np.atleast_1d(low), high, sources)
        first = len(self.row_lower)
        matrix = matrix if matrix.value.all() else matrix.entries(matrix.value != 0)
        self._matrices += (matrix.shifted(first) if first else matrix,)
        self.row_lower, self.row_upper = np.append(self.row_lower, lowest), np.append(self.row_upper, highest)
        self.row_blocks += (Block(kind, label, whose),)
        return np.arange(first, len(self.row_lower))

    def require(
        self,
        label: str,
        expression: Expression,
        low: float = -np.inf,
        high: float = np.inf,
        sources: Sources = NO_SOURCE,
        kind: BlockKind = BlockKind.METHOD,
    ) -> None:
        self.add_rows(
            label, expression.row(), low - expression.constant, high - expression.constant, sources, kind
        )

    def bound(self, columns: Ints, lower: Floats | float, upper: Floats | float) -> None:
        self.lower, self.upper = self.lower.copy(), self.upper.copy()
        self.lower[columns], self.upper[columns] = lower, upper

    def limit(self, rows: Ints, low: Floats | float, high: Floats | float) -> None:
        self.row_lower, self.row_upper = self.row_lower.copy(), self.row_upper.copy()
        self.row_lower[rows], self.row_upper[rows] = low, high

    def program(self, expression: Expression) -> Program:
        """Return the program that minimises `expression`."""
        matrix = Matrix.joined(self._matrices)
        self._matrices = (matrix,)
        cost = expression.cost(len(self.lower))
        return Program(cost, self.lower, self.upper, self.integer, matrix, self.row_lower, self.row_upper)
