"""The one walk over a bound tree. It gives linear terms, in the arithmetic that a subclass supplies."""

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.language import nodes
from fmolp_cli.language.functions.function import Application, Argument, interleaved
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.language.tree import Tree

BinaryFunction = Callable[[Floats, Floats], Floats]


class Evaluator(ABC):
    """A number is a row of an array: the points of a fuzzy number, or a value for each draw."""

    def __init__(self, file_ranking: Ranking) -> None:
        self.file_ranking = file_ranking

    def linear(self, tree: Tree) -> Linear:
        match tree:
            case nodes.Constant():
                return Linear(Terms(), tree.points)
            case nodes.Entries():
                return Linear(Terms(), self.entries(tree))
            case nodes.Variables():
                terms = Terms(np.arange(tree.size), tree.numbers, np.ones((tree.size, 1)))
                return Linear(terms, np.zeros((tree.size, 1)))
            case nodes.Named():
                return self.named(tree)
            case nodes.Addition():
                return self._addition(tree)
            case nodes.Product():
                return self._product(tree)
            case nodes.Sum():
                return self.linear(tree.items.tree).summed(tree.items.outer, tree.size)
        assert isinstance(tree, nodes.Call)
        return self.call(tree)

    def _addition(self, tree: nodes.Addition) -> Linear:
        parts = [
            self.linear(term) if sign > 0 else self.negated(self.linear(term)) for sign, term in tree.terms
        ]
        constant = sum((part.constant for part in parts), np.zeros((tree.size, 1)))
        return Linear(Terms.joined([part.terms for part in parts]), constant)

    def _product(self, tree: nodes.Product) -> Linear:
        value = self.linear(tree.factors[0][1])
        for divides, part in tree.factors[1:]:
            factor = self.linear(part)
            if part.varies:
                value = self.times(factor, value.constant)
            elif divides:
                value = _scaled(value, factor.constant, self.quotient)
            else:
                value = self.times(value, factor.constant)
        return value

    def times(self, value: Linear, factor: Floats) -> Linear:
        return _scaled(value, factor, self.product)

    def call(self, tree: nodes.Call) -> Linear:
        arguments = [
            interleaved([Argument(self.linear(part.tree), part.outer) for part in argument])
            for argument in tree.arguments
        ]
        return tree.function.apply(self, Application(tree.function.name, arguments, tree.size, tree.at))

    def maximum(self, values: Argument, call: Application, is_negative_part: bool = False) -> Linear:
        if values.value.varies:
            return self.maximum_of_variables(values, call, is_negative_part)
        return Linear(Terms(), largest(values.points, values, call.size))

    @abstractmethod
    def entries(self, tree: nodes.Entries) -> Floats: ...

    @abstractmethod
    def named(self, tree: nodes.Named) -> Linear: ...

    @abstractmethod
    def product(self, left: Floats, right: Floats) -> Floats: ...

    @abstractmethod
    def quotient(self, dividend: Floats, divisor: Floats) -> Floats: ...

    @abstractmethod
    def extended(self, function: BinaryFunction, left: Floats, right: Floats) -> Floats: ...

    @abstractmethod
    def negated(self, value: Linear) -> Linear: ...

    @abstractmethod
    def ranked(self, value: Linear) -> Linear: ...

    @abstractmethod
    def maximum_of_variables(self, values: Argument, call: Application, is_negative_part: bool) -> Linear: ...


def largest(points: Floats, values: Argument, size: int) -> Floats:
    """Return the largest of the numbers that belong to each pass, point by point."""
    if not size:
        return points[:0]
    return np.maximum.reduceat(points, np.searchsorted(values.outer, np.arange(size)), axis=0)


def _scaled(value: Linear, factor: Floats, operation: BinaryFunction) -> Linear:
    terms, constant = value
    points = operation(terms.points, factor[terms.row]) if value.varies else terms.points
    return Linear(terms._replace(points=points), operation(constant, factor) if constant.any() else constant)
