"""Trees to their values at a plan, with a column for each draw of the data."""

from collections.abc import Callable

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.language import nodes
from fmolp_cli.language.evaluator import BinaryFunction, Evaluator, largest
from fmolp_cli.language.functions.function import Application, Argument
from fmolp_cli.language.fuzzy_evaluator import FuzzyArithmetic
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.language.symbols import Data
from fmolp_cli.language.tree import Tree

Draw = Callable[[Data, Ints], Floats]  # gives the draws of some fuzzy entries


class _AtPlan(Evaluator):
    """A function of variables has a known value here. It is kept as a term on the last entry of `x`, a 1."""

    def __init__(self, file_ranking: Ranking, x: Floats) -> None:
        super().__init__(file_ranking)
        self.x = x
        self._named: dict[Tree, Linear] = {}

    def sums(self, terms: Terms, rows: int) -> Floats:
        row, variable, points = terms.sorted_by_row()
        sums = np.zeros((rows, points.shape[1]))
        if len(starts := np.flatnonzero(np.diff(row, prepend=-1))):
            sums[row[starts]] = np.add.reduceat(points * self.x[variable, None], starts, axis=0)
        return sums

    def value(self, linear: Linear) -> Floats:
        return self.sums(linear.terms, len(linear.constant)) + linear.constant

    def named(self, tree: nodes.Named) -> Linear:
        if tree.tree not in self._named:
            self._named[tree.tree] = self.linear(tree.tree)
        return self._named[tree.tree].take(tree.entries)

    def maximum_of_variables(self, values: Argument, call: Application, is_negative_part: bool) -> Linear:
        points = largest(self.value(self.ranked(values.value)), values, call.size)
        return Linear(
            Terms(np.arange(call.size), np.full(call.size, len(self.x) - 1), points), np.zeros((call.size, 1))
        )


class _FuzzyAtPlan(_AtPlan, FuzzyArithmetic):
    """For what `lower`, `upper` and `rank` enclose, which is not drawn."""


class DrawEvaluator(_AtPlan):
    def __init__(self, file_ranking: Ranking, x: Floats, draw: Draw) -> None:
        super().__init__(file_ranking, x)
        self._draw = draw
        self._fuzzy = _FuzzyAtPlan(file_ranking, x)
        self._derived: dict[tuple[Tree, bytes], Floats] = {}

    def entries(self, tree: nodes.Entries) -> Floats:
        """Draw the fuzzy entries, but compute those that follow from other fuzzy data."""
        data, entries = tree.data, tree.entries
        points = data.points[entries]
        own = numbers.is_fuzzy(points)
        if not own.any():
            return points[:, :1]
        parts = []
        for known, formula in data.formulas:
            if (derived := own & np.isin(entries, known)).any():
                parts.append((derived, self._computed(formula, np.searchsorted(known, entries[derived]))))
                own &= ~derived
        if own.all():
            return self._draw(data, entries)
        parts += [(own, self._draw(data, entries[own]))] if own.any() else []
        values = points[:, :1].repeat(max(part.shape[1] for _, part in parts), axis=1)
        for which, part in parts:
            values[which] = part
        return values

    def _computed(self, formula: Tree, passes: Ints) -> Floats:
        distinct, which = np.unique(passes, return_inverse=True)
        if (key := (formula, distinct.tobytes())) not in self._derived:
            self._derived[key] = self.linear(formula.take(distinct)).constant
        return self._derived[key][which]

    def call(self, tree: nodes.Call) -> Linear:
        return self._fuzzy.call(tree) if tree.function.defuzzifies else super().call(tree)

    def product(self, left: Floats, right: Floats) -> Floats:
        return left * right

    def quotient(self, dividend: Floats, divisor: Floats) -> Floats:
        return dividend / divisor

    def extended(self, function: BinaryFunction, left: Floats, right: Floats) -> Floats:
        return function(left, right)

    def negated(self, value: Linear) -> Linear:
        return Linear(value.terms._replace(points=-value.terms.points), -value.constant)

    def ranked(self, value: Linear) -> Linear:
        return value
