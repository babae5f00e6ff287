"""Holds linear expressions over a formulation's columns."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fmolp_cli.base.arrays import NO_FLOATS, NO_INTS, Floats, Ints, Matrix, sum_by
from fmolp_cli.base.tolerances import ROUNDING
from fmolp_cli.model.model import Model


@dataclass(frozen=True, eq=False)
class Expression:
    columns: Ints
    values: Floats
    constant: float = 0.0

    @staticmethod
    def of(columns: Ints, values: Floats | float = 1.0, constant: float = 0.0) -> Expression:
        return Expression(columns, np.ones(len(columns)) * values, constant)

    @staticmethod
    def dense(values: Floats, constant: float = 0.0) -> Expression:
        columns = np.flatnonzero(values)
        return Expression(columns, values[columns], float(constant))

    def __add__(self, other: Expression | float) -> Expression:
        if not isinstance(other, Expression):
            return Expression(self.columns, self.values, self.constant + other)
        columns, values = np.append(self.columns, other.columns), np.append(self.values, other.values)
        return Expression(columns, values, self.constant + other.constant)

    def __mul__(self, factor: float) -> Expression:
        return Expression(self.columns, self.values * factor, self.constant * factor)

    def __sub__(self, other: Expression | float) -> Expression:
        return self + other * -1

    @property
    def terms(self) -> Expression:
        """Return the expression without its constant."""
        return Expression(self.columns, self.values)

    def at(self, x: Floats) -> float:
        return float((self.values * x[self.columns]).sum() + self.constant)  # `@` would wake BLAS threads

    def size(self, x: Floats) -> float:
        """Return the scale of its rounding error."""
        return float(np.abs(self.values * x[self.columns]).sum())

    def cost(self, columns: int) -> Floats:
        return sum_by(self.columns, self.values, columns)

    def row(self) -> Matrix:
        return Matrix(np.zeros_like(self.columns), self.columns, self.values).collected()


NOTHING = Expression(NO_INTS, NO_FLOATS)


def objective_value(model: Model, number: int) -> Expression:
    return Expression.dense(model.costs[number], model.constants[number])


def weighted_objectives(model: Model, weights: Floats) -> Expression:
    costs = weights @ model.costs
    costs[np.abs(costs) <= ROUNDING * (np.abs(weights) @ np.abs(model.costs))] = 0  # terms that cancel
    return Expression.dense(costs, float(weights @ model.constants))
