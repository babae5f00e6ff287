"""The nodes of a bound expression tree."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import Position
from fmolp_cli.language.functions.function import Function
from fmolp_cli.language.linear import Linear, members_of
from fmolp_cli.language.symbols import Data, NamedExpression
from fmolp_cli.language.tree import Content, Tree, content_of


class Constant(Tree):
    """Numbers that a stress test leaves as they are."""

    __slots__ = ("points",)

    def __init__(self, points: Floats) -> None:
        super().__init__(len(points), Content.NOTHING)
        self.points = points

    def take(self, passes: Ints) -> Tree:
        return Constant(self.points[passes])


class Entries(Tree):
    __slots__ = ("data", "entries")

    def __init__(self, data: Data, entries: Ints) -> None:
        super().__init__(len(entries), Content.FUZZY_DATA if data.is_fuzzy else Content.NOTHING)
        self.data, self.entries = data, entries

    def take(self, passes: Ints) -> Tree:
        return Entries(self.data, self.entries[passes])


class Variables(Tree):
    __slots__ = ("numbers",)

    def __init__(self, numbers: Ints, are_fuzzy: bool = False) -> None:
        content = Content.VARIABLES | Content.FUZZY_VARIABLES if are_fuzzy else Content.VARIABLES
        super().__init__(len(numbers), content if len(numbers) else Content.NOTHING)
        self.numbers = numbers

    def take(self, passes: Ints) -> Tree:
        return Variables(self.numbers[passes], Content.FUZZY_VARIABLES in self.content)


class Named(Tree):
    """Members of a named expression, whose whole `tree` is evaluated once."""

    __slots__ = ("entries", "expression", "tree", "tree_width")

    def __init__(self, expression: NamedExpression, tree: Tree, entries: Ints) -> None:
        super().__init__(len(entries), tree.content)
        self.expression, self.tree, self.entries = expression, tree, entries
        self.tree_width = width(tree)

    def take(self, passes: Ints) -> Tree:
        return Named(self.expression, self.tree, self.entries[passes])


class Addition(Tree):
    __slots__ = ("terms",)

    def __init__(self, terms: Sequence[tuple[int, Tree]]) -> None:
        """Each term comes with its sign."""
        super().__init__(terms[0][1].size, content_of(term for _, term in terms))
        self.terms = terms

    def take(self, passes: Ints) -> Tree:
        return Addition([(sign, term.take(passes)) for sign, term in self.terms])


class Product(Tree):
    __slots__ = ("factors",)

    def __init__(self, factors: Sequence[tuple[bool, Tree]]) -> None:
        """Each factor comes with whether it divides. At most one holds variables."""
        super().__init__(factors[0][1].size, content_of(factor for _, factor in factors))
        self.factors = factors

    def take(self, passes: Ints) -> Tree:
        return Product([(divides, factor.take(passes)) for divides, factor in self.factors])


class Items(NamedTuple):
    """Any number of values for each pass: pass i of `tree` belongs to the pass `outer[i]`, which ascends."""

    tree: Tree
    outer: Ints

    def take(self, passes: Ints) -> Items:
        outer, inner = members_of(self.outer, passes)
        return Items(self.tree.take(inner), outer)


class Sum(Tree):
    __slots__ = ("items",)

    def __init__(self, items: Items, size: int) -> None:
        super().__init__(size, items.tree.content if items.tree.size else Content.NOTHING)
        self.items = items

    def take(self, passes: Ints) -> Tree:
        return Sum(self.items.take(passes), len(passes))


class Call(Tree):
    __slots__ = ("arguments", "at", "function")

    def __init__(
        self, function: Function, arguments: Sequence[Sequence[Items]], size: int, at: Position
    ) -> None:
        """Each argument is a list, in parts. A plain one has one item for each pass."""
        content = content_of(part.tree for argument in arguments for part in argument)
        if function.defuzzifies:
            content &= ~Content.FUZZY_DATA
        elif Content.VARIABLES in content and Content.FUZZY_DATA in content:
            content |= Content.RANKED_DATA
        super().__init__(size, content)
        self.function, self.arguments, self.at = function, arguments, at

    def take(self, passes: Ints) -> Tree:
        arguments = [[part.take(passes) for part in argument] for argument in self.arguments]
        return Call(self.function, arguments, len(passes), self.at)


def tree_of(linear: Linear) -> Tree:
    """Write crisp terms, such as those of an imported model, as a tree."""
    row, variable, points = linear.terms.sorted_by_row()
    terms = Product([(False, Constant(points)), (False, Variables(np.asarray(variable)))])
    return Addition([(1, Sum(Items(terms, row), len(linear.constant))), (1, Constant(linear.constant))])


def width(tree: Tree) -> int:
    """Return about how many terms a tree has, which is what multiplying it costs."""
    match tree:
        case Sum():
            return max(tree.size, width(tree.items.tree))
        case Addition():
            return sum(width(term) for _, term in tree.terms)
        case Named():
            return tree.size * -(-tree.tree_width // max(tree.tree.size, 1))
        case Call():
            return sum(width(part.tree) for argument in tree.arguments for part in argument)
        case Product():
            return max(width(factor) for _, factor in tree.factors)
    return tree.size
