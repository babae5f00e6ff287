"""The user's own expressions at a plan. A function's value is computed from its arguments, never read off."""

from functools import cached_property

import numpy as np

from fmolp_cli.base.arrays import Floats, max_by, sum_by
from fmolp_cli.base.tolerances import ABSOLUTE_NOISE
from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.language.defuzzifying import ranked_terms
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.plan import ExpressionValues


class Quantities:
    """`points` has a row for each variable and each helper: one point, or four if any variable is fuzzy."""

    def __init__(self, problem: Problem, variables: Floats) -> None:
        self.problem, self.points = problem, variables
        if problem.helpers:
            self.points = np.zeros((problem.quantity_count, variables.shape[1]))
            self.points[: len(variables)] = variables
        for helpers in problem.helpers:
            largest = max_by(helpers.group, helpers.values(self.points[:, 0]), helpers.size, -np.inf)
            self.points[helpers.first : helpers.first + helpers.size] = largest[:, None]
        self._used = (self.points != 0).any(axis=1)

    def fuzzy_sums(self, terms: Terms, rows: int) -> Floats:
        """Add up each row's coefficients times their variables, in fuzzy arithmetic."""
        row, variable, points = terms.entries(self._used[terms.variable])
        products = numbers.product(points, self.points[variable])
        return numbers.widened(np.column_stack([sum_by(row, point, rows) for point in products.T]))

    def fuzzy(self, value: Linear) -> Floats:
        return self.fuzzy_sums(value.terms, len(value.constant)) + value.constant

    def ranked(self, value: Linear, ranking: Ranking) -> Floats:
        """Rank each coefficient, as an objective does, so that the parts of one add up to it."""
        terms = value.terms.entries(self._used[value.terms.variable])
        if self.points.shape[1] > 1:
            return ranking(self.fuzzy(value))
        row, variable, points = ranked_terms(terms, ranking)
        return sum_by(row, points[:, 0] * self.points[variable, 0], len(value.constant)) + ranking(
            value.constant
        )

    @cached_property
    def expressions(self) -> ExpressionValues:
        named, ranking = self.problem.expressions, self.problem.scope.ranking
        values, points = self.ranked(named.values, ranking), self.fuzzy(named.values)
        if named.is_ratio.any():
            below, own = self.fuzzy(named.denominators), named.is_ratio
            values[own] = ratios(values, self.ranked(named.denominators, ranking))[own]
            signed = (below[:, 0] > 0) | (below[:, -1] < 0)
            points[own & signed] = numbers.quotient(points[own & signed], below[own & signed])
            points[own & ~signed] = np.nan
        return ExpressionValues(named.names, values, points)

    def parts(self, objective: Objective) -> dict[str, float]:
        """Return what each named expression that the objective adds up contributes to it."""
        names, parts = self.problem.expressions.names, dict[str, float]()
        for name, entries, factors in objective.shares:
            if (family := names.declared.get(name)) is not None:
                values = self.expressions.value[names.starts[family] + entries]
                parts[name] = parts.get(name, 0.0) + float(factors @ values)
        return parts


def ratios(numerators: Floats, denominators: Floats) -> Floats:
    """Divide, with NaN where the denominator is 0."""
    defined = np.abs(denominators) > ABSOLUTE_NOISE
    return np.where(defined, numerators / np.where(defined, denominators, 1), np.nan)
