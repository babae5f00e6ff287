"""Syntax to a bound tree: names are looked up, loops are expanded, and what is not linear is refused."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.members import SCALAR, Domain
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language import calls, conditions, members, nodes, syntax
from fmolp_cli.language.binding import Binding
from fmolp_cli.language.contexts import IndexContext, Members
from fmolp_cli.language.functions import SET_FUNCTIONS
from fmolp_cli.language.fuzzy_evaluator import FuzzyEvaluator
from fmolp_cli.language.symbols import Data, Indexed, NamedExpression, VariableFamily
from fmolp_cli.language.syntax import Expression, Reference
from fmolp_cli.language.tree import Ratio, Tree
from fmolp_cli.language.written_sums import WrittenTerms

_MOST_FAULTS = 20
_RATIO_ADVICE = "a ratio stands alone on one side of a hard constraint, as in `a / b <= 0.3`"


class Binder(Binding):
    def tree(self, node: Expression, context: IndexContext) -> Tree:
        match node:
            case syntax.Number():
                return nodes.Constant(np.full((context.size, 1), node.value))
            case Reference():
                return self._reference(node, context)
            case syntax.Addition():
                return self._addition(node, context)
            case syntax.Product():
                return self.linear(self._product(node, context), node.factors[-1][1].at)
            case syntax.FuzzyNumber():
                return self._fuzzy_number(node, context)
            case syntax.Sum():
                return nodes.Sum(calls.summed_items(self, node, context), context.size)
            case syntax.Conditional():
                return self._conditional(node, context)
            case syntax.Call():
                return self._call(node, context)
            case syntax.Member():
                raise self.text.wrong("quotes mark a member of a set: for a name, use backticks", node.at)
            case syntax.List() | syntax.Comprehension():
                raise self.text.wrong("one value is expected here: add a list up with `sum(...)`", node.at)
        advice = "write only terms here, or choose by it, as in `1 if a > b else 0`"
        raise self.text.wrong(f"a comparison is not a number: {advice}", node.at)

    def tree_or_ratio(self, node: Expression, context: IndexContext) -> Tree | Ratio:
        if isinstance(node, syntax.Product):
            return self._product(node, context)
        if isinstance(node, Reference) and node.name not in context.bound:
            return self._symbol(node, context)
        return self.tree(node, context)

    def linear(self, value: Tree | Ratio, at: int) -> Tree:
        if isinstance(value, Ratio):
            advice = f"{_RATIO_ADVICE}; for a goal, write `a - 0.3 b` with the ratio that you aim at"
            raise self.text.wrong(f"dividing by a variable is not linear: {advice}", at)
        return value

    def value(self, tree: Tree, at: int) -> Floats:
        if tree.varies:
            raise self.text.wrong("this holds a variable: use only numbers and data here", at)
        return FuzzyEvaluator(self.scope, self.text).linear(tree).constant

    def holds(self, condition: Expression, context: IndexContext) -> Mask:
        return conditions.holds(self, condition, context)

    def _reference(self, node: Reference, context: IndexContext) -> Tree:
        if node.name in context.bound and not node.subscripts:
            return self._as_numbers(context.bound[node.name], node, context)
        return self.linear(self._symbol(node, context), node.at)

    def _as_numbers(self, found: Members, node: Reference | syntax.Call, context: IndexContext) -> Tree:
        values = found.domain.numbers[found.places]
        advice = "use it as a subscript, compare it with a member in quotes, or take its place with `ord`"
        self.refuse(np.isnan(values), context, node.at, f"`{node.name}` is no number", advice)
        return nodes.Constant(values[:, None])

    def _symbol(self, node: Reference, context: IndexContext) -> Tree | Ratio:
        symbol = self.scope.look_up(node, self.text, tuple(context.bound))
        if isinstance(symbol, Domain):
            advice = f"loop over it, as in `for i in {node.name}`"
            raise self.text.wrong(f"`{node.name}` is a set: {advice}", node.at)
        return self.entries_of(symbol, members.entries(self, node, symbol, context), node)

    def entries_of(self, symbol: Indexed, entries: Ints, node: Reference) -> Tree | Ratio:
        if isinstance(symbol, VariableFamily):
            return nodes.Variables(symbol.first + entries, symbol.is_fuzzy)
        if isinstance(symbol, NamedExpression):
            if isinstance(symbol.value, Ratio):
                return Ratio(*(nodes.Named(symbol, part, entries) for part in symbol.value))
            return nodes.Named(symbol, symbol.value, entries)
        if symbol.only_members:
            advice = f"name the table's `value`, or test `if (i, j) in {node.name}`"
            raise self.text.wrong(f"`{node.name}` holds no numbers: {advice}", node.at)
        if symbol.text:
            words, places = symbol.text
            found = f"`{words.labels[places[0]]}`" + f" in {symbol.first_cell}" * bool(symbol.first_cell)
            advice = "compare it with `==`, or give its words their numbers under `words`"
            raise self.text.wrong(f"`{node.name}` holds text, such as {found}: {advice}", node.at)
        return nodes.Entries(symbol, entries)

    def _addition(self, node: syntax.Addition, context: IndexContext) -> Tree:
        self._warn_of_a_dashed_range(node)
        written, faults = WrittenTerms(self, node.terms, context), Diagnostics()
        terms: list[tuple[int, Tree]] = []
        for sign, term in written.others:
            if len(faults.found) < _MOST_FAULTS:
                with faults.collecting():
                    self.scope.spend(context.size if terms else 0, self.text)
                    terms.append((sign, self.tree(term, context)))
        faults.raise_any()
        if count := len(written.variables):
            self.scope.spend(count * context.size, self.text)
            factors = self.written(np.tile(written.points, (context.size, 1)), node.at, "terms")
            variables = nodes.Variables(np.tile(written.variables, context.size), written.are_fuzzy)
            products = nodes.Product([(False, factors), (False, variables)])
            outer = np.arange(context.size).repeat(count)
            terms.insert(0, (1, nodes.Sum(nodes.Items(products, outer), context.size)))
        return nodes.Addition(terms)

    def _warn_of_a_dashed_range(self, node: syntax.Addition) -> None:
        match node.terms:
            case ((1, syntax.Number(_, low)), (-1, syntax.Number(at, high))) if 0 < low < high:
                if " " not in (start := self.text[node.at : at]):
                    advice = f"for a number somewhere between the two, write `interval({low:g}, {high:g})`"
                    self.warn(
                        f"`{start}{high:g}` is a subtraction, and gives {low - high:g}: {advice}", node.at
                    )

    def _product(self, node: syntax.Product, context: IndexContext) -> Tree | Ratio:
        factors: list[tuple[bool, Tree]] = []
        denominator, varies, terms = None, False, 0
        for divides, part in node.factors:
            if len(factors) > 1:  # a coefficient is counted with its term
                self.scope.spend(terms, self.text)
            factor = self.tree(part, context)
            if factor.varies and divides and not denominator:
                denominator = factor
                continue
            if factor.varies and (varies or divides):
                advice = (
                    "if a `+` is not missing, make one of them data; to switch a row by a binary, use `when`"
                )
                raise self.text.wrong(f"a product of two variables is not linear: {advice}", part.at)
            if divides:
                divisor = self.value(factor, part.at)
                zero = (divisor[:, 0] <= 0) & (divisor[:, -1] >= 0)
                self.refuse(
                    zero, context, part.at, "this divisor can be 0", "change it, or filter it out with `if`"
                )
            factors.append((divides, factor))
            varies, terms = varies or factor.varies, max(terms, nodes.width(factor))
        return Ratio(nodes.Product(factors), denominator) if denominator else nodes.Product(factors)

    def _conditional(self, node: syntax.Conditional, context: IndexContext) -> Tree:
        holds = self.holds(node.condition, context)
        branches = ((node.then, np.flatnonzero(holds)), (node.otherwise, np.flatnonzero(~holds)))
        parts = [
            nodes.Sum(nodes.Items(self.tree(branch, context.passes(passes)), passes), context.size)
            for branch, passes in branches
            if len(passes) or not context.size
        ]
        return nodes.Addition([(1, part) for part in parts])

    def _call(self, node: syntax.Call, context: IndexContext) -> Tree:
        if node.name in context.bound and len(node.arguments) == 1:  # a loop name hides the function
            factors = (False, Reference(node.at, node.name)), (False, node.arguments[0])
            return self.tree(syntax.Product(node.at, factors), context)
        if node.name not in SET_FUNCTIONS:
            return calls.bound_call(self, node, context)
        if found := members.named_members(self, node, context):
            return self._as_numbers(found, node, context)
        return nodes.Constant(members.place_or_count(self, node, context)[:, None])

    def _fuzzy_number(self, node: syntax.FuzzyNumber, context: IndexContext) -> Tree:
        parts = [self.value(self.tree(part, context), part.at) for part in node.parts]
        for part, written in zip(parts, node.parts, strict=True):
            self.refuse(
                numbers.is_fuzzy(part), context, written.at, "this entry is fuzzy itself", "make it crisp"
            )
        given = np.hstack([part[:, :1] for part in parts])
        points: Floats
        if node.form == "lr" or (self.scope.spreads and not node.form):
            negative = (given[:, -2:] < 0).any(axis=1) | (given[:, 0] > given[:, -3])
            advice = "write the core in ascending order, then two spreads of 0 or more"
            self.refuse(negative, context, node.at, "these are not a core and its spreads", advice)
            points = given[:, [0, 0, -3, -3]] + given[:, [-2, -2, -1, -1]] * [-1, 0, 0, 1]
        else:
            advice = "if they are a core and its spreads, " + (
                "use `lr`" if node.form else "add `notation: spreads`"
            )
            advice = "write the lower end first" if node.form == "interval" else advice
            self.refuse(
                np.diff(given).min(axis=1) < 0, context, node.at, "these points do not ascend", advice
            )
            points = given[:, [0, 0, 1, 1] if node.form == "interval" else [0, 1, -2, -1]]
        endless = np.isinf(points[:, 0]) | np.isinf(points[:, -1])
        self.refuse(endless, context, node.at, "a fuzzy number cannot reach `inf`", "give it finite points")
        return self.written(points, node.at, "number")

    def written(self, points: Floats, at: int, what: str) -> Tree:
        """Give fuzzy numbers that are written in place an identity, so that each is drawn on its own."""
        if points.shape[1] == 1:
            return nodes.Constant(points)
        where = self.text.file if self.text.line is None else f"{self.text.line}:{self.text.column}"
        place = f"{what} {where}:{at}"
        return nodes.Entries(
            Data(self.scope.declaration, SCALAR, points, place=place), np.arange(len(points))
        )
