"""The program that a method builds up: the model, and the columns and rows that its stages add."""

from __future__ import annotations

from copy import copy
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_FLOATS, Floats, Ints, Matrix
from fmolp_cli.engines.engine import Program
from fmolp_cli.model.model import NOBODY, Model
from fmolp_cli.solving.expression import Expression


class Part(NamedTuple):
    """Neighbouring columns or rows: what they are for, and whose they are."""

    role: str  # empty for the user's own variables, constraints and goals
    owners: Ints


class Formulation:
    """Its arrays are replaced, never written to, so a copy is cheap."""

    def __init__(self, model: Model, stretch: Floats | float) -> None:
        """Each flexible constraint may use the share `stretch` of its tolerance."""
        self.model = model
        self.lower, self.upper, self.integer = model.columns[:3]
        self.column_parts: tuple[Part, ...] = (Part("", model.first_variable_owner + model.columns.variable),)
        self.row_parts: tuple[Part, ...] = ()
        self._blocks: tuple[Matrix, ...] = ()
        self.row_lower = self.row_upper = NO_FLOATS
        below, above = model.for_rows(model.flexible.tolerance * np.reshape(stretch, (-1, 1))).T
        self.add_rows(
            "", model.rows.matrix, model.rows.low - below, model.rows.high + above, model.rows.constraint
        )
        for role, (matrix, high, variable) in (("order", model.ordering), ("max_spread", model.spreads)):
            if len(high):
                self.add_rows(role, matrix, -np.inf, high, model.first_variable_owner + variable)

    @staticmethod
    def stretched(model: Model) -> Formulation:
        """Flexible constraints stand at their `alpha`: this is the set of feasible plans."""
        return Formulation(model, model.flexible.reach)

    def copy(self) -> Formulation:
        return copy(self)

    def add_columns(
        self,
        role: str,
        lower: Floats | float,
        upper: Floats | float,
        owners: Ints | int = NOBODY,
        integer: bool = False,
    ) -> Ints:
        lowest, highest, whose = np.broadcast_arrays(np.atleast_1d(lower), upper, owners)
        first = len(self.lower)
        self.lower, self.upper = np.append(self.lower, lowest), np.append(self.upper, highest)
        self.integer = np.append(self.integer, np.full(len(whose), integer))
        self.column_parts += (Part(role, whose),)
        return np.arange(first, len(self.lower))

    def add_rows(
        self,
        role: str,
        matrix: Matrix,
        low: Floats | float,
        high: Floats | float,
        owners: Ints | int = NOBODY,
    ) -> Ints:
        lowest, highest, whose = np.broadcast_arrays(np.atleast_1d(low), high, owners)
        first = len(self.row_lower)
        matrix = matrix if matrix.value.all() else matrix.entries(matrix.value != 0)
        self._blocks += (matrix.shifted(first) if first else matrix,)
        self.row_lower, self.row_upper = np.append(self.row_lower, lowest), np.append(self.row_upper, highest)
        self.row_parts += (Part(role, whose),)
        return np.arange(first, len(self.row_lower))

    def require(
        self,
        role: str,
        expression: Expression,
        low: float = -np.inf,
        high: float = np.inf,
        owner: int = NOBODY,
    ) -> None:
        self.add_rows(role, expression.row(), low - expression.constant, high - expression.constant, owner)

    def bound(self, columns: Ints, lower: Floats | float, upper: Floats | float) -> None:
        self.lower, self.upper = self.lower.copy(), self.upper.copy()
        self.lower[columns], self.upper[columns] = lower, upper

    def limit(self, rows: Ints, low: Floats | float, high: Floats | float) -> None:
        self.row_lower, self.row_upper = self.row_lower.copy(), self.row_upper.copy()
        self.row_lower[rows], self.row_upper[rows] = low, high

    @property
    def row_owners(self) -> Ints:
        return np.concatenate([part.owners for part in self.row_parts])

    def program(self, expression: Expression) -> Program:
        """The program that minimises `expression`."""
        matrix = Matrix.joined(self._blocks)
        self._blocks = (matrix,)
        cost = expression.cost(len(self.lower))
        return Program(cost, self.lower, self.upper, self.integer, matrix, self.row_lower, self.row_upper)
