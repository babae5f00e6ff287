"""Trees to terms with fuzzy coefficients, from which the model is built and every plan is evaluated."""

from functools import partial

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import invalid
from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.language import nodes
from fmolp_cli.language.defuzzifying import ranked_linear
from fmolp_cli.language.evaluator import BinaryFunction, Evaluator
from fmolp_cli.language.functions.function import Application, Argument
from fmolp_cli.language.linear import Linear, Maximum, Terms, members_of
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText


class FuzzyArithmetic(Evaluator):
    """Inside a function of variables, fuzzy numbers count as their `ranking`, by default the file's."""

    def __init__(self, file_ranking: Ranking, ranking: Ranking | None = None) -> None:
        super().__init__(file_ranking)
        self.ranking = ranking or file_ranking

    def entries(self, tree: nodes.Entries) -> Floats:
        return tree.data.points[tree.entries]

    def product(self, left: Floats, right: Floats) -> Floats:
        return numbers.product(left, right)

    def quotient(self, dividend: Floats, divisor: Floats) -> Floats:
        return numbers.quotient(dividend, divisor)

    def extended(self, function: BinaryFunction, left: Floats, right: Floats) -> Floats:
        return numbers.extended(function, left, right)

    def negated(self, value: Linear) -> Linear:
        return value.negated()

    def ranked(self, value: Linear) -> Linear:
        return ranked_linear(value, self.ranking)


class FuzzyEvaluator(FuzzyArithmetic):
    """Functions of variables become helpers in `scope`."""

    def __init__(self, scope: Scope, text: SourceText, ranking: Ranking | None = None) -> None:
        super().__init__(scope.ranking, ranking)
        self.scope, self.text = scope, text

    def named(self, tree: nodes.Named) -> Linear:
        key = "terms", tree.expression.name, id(tree.tree), self.ranking
        terms, constant = self.scope.remembered(key, partial(self._sorted, tree), given=(tree.tree,))
        starts, ends = (np.searchsorted(terms.row, tree.entries, side) for side in ("left", "right"))
        self.scope.spend(int((ends - starts).sum()), self.text)
        row, which = members_of(terms.row, tree.entries)
        return Linear(terms.entries(which)._replace(row=row), constant[tree.entries])

    def _sorted(self, tree: nodes.Named) -> Linear:
        terms, constant = self.linear(tree.tree)
        return Linear(terms.sorted_by_row(), constant)

    def maximum_of_variables(self, values: Argument, call: Application, is_negative_part: bool) -> Linear:
        arguments, group = self.ranked(values.value), values.outer
        self.scope.spend(len(arguments.terms.row) + len(group), self.text)
        if len(counted := np.flatnonzero(arguments.constant[:, 0] != -np.inf)) < len(group):
            arguments, group = arguments.take(counted), group[counted]  # as in min(x, inf)
        finite = np.isfinite(arguments.constant).all() and np.isfinite(arguments.terms.points).all()
        if not (finite and np.bincount(group, minlength=call.size).all()):
            raise invalid(f"this `{call.name}` is infinite: filter `inf` out with `if`", call.at)
        first = self.scope.add_helpers(
            Maximum(0, call.size, arguments, group, call.name, call.at, is_negative_part)
        )
        each = np.arange(call.size)
        return Linear(Terms(each, first + each, np.ones((call.size, 1))), np.zeros((call.size, 1)))
