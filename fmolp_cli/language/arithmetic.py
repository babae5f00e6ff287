"""The value of an expression, for every pass of its loops at once."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.members import Domain
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language import loops, subscripts
from fmolp_cli.language.frames import Frame
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.language.scope import Data, Scope, VariableFamily
from fmolp_cli.language.syntax import (
    Addition,
    Expression,
    FuzzyNumber,
    Member,
    Number,
    Product,
    Reference,
    Sum,
)
from fmolp_cli.language.text import SourceText

_MOST_FAULTS = 20


@dataclass(frozen=True)
class Evaluator:
    text: SourceText
    scope: Scope

    def linear(self, node: Expression, frame: Frame) -> Linear:
        match node:
            case Number():
                return Linear.of_number(np.array([[node.value]]), frame.size)
            case Reference():
                return self._reference(node, frame)
            case Addition():
                return self._addition(node, frame)
            case Product():
                return self._product(node, frame)
            case FuzzyNumber():
                return Linear(Terms(), self._fuzzy(node, frame))
            case Sum():
                inner = loops.expand(self, node.clauses, frame)
                return self.linear(node.body, inner).summed(inner.outer, frame.size)
            case Member():
                raise self.text.wrong("quotes mark a member of a set: for a name, use backticks", node.at)
        raise self.text.wrong("a comparison is not a number: write only terms here", node.at)

    def constant(self, node: Expression, frame: Frame) -> Floats:
        value = self.linear(node, frame)
        if value.varies:
            raise self.text.wrong("this holds a variable: use only numbers and data here", node.at)
        return value.constant

    def refuse(self, wrong: Mask, frame: Frame, at: int, fault: str, advice: str) -> None:
        if wrong.any():
            raise self.text.wrong(f"{fault}{frame.describe(int(wrong.argmax()))}: {advice}", at)

    def _reference(self, node: Reference, frame: Frame) -> Linear:
        if node.name in frame.bound and not node.subscripts:
            domain, places = frame.bound[node.name]
            values = domain.numbers[places]
            self.refuse(
                np.isnan(values),
                frame,
                node.at,
                f"`{node.name}` is no number",
                "use it as a subscript, or compare it with a member in quotes",
            )
            return Linear(Terms(), values[:, None])
        meaning = self.scope.look_up(node, self.text, tuple(frame.bound))
        if isinstance(meaning, Domain):
            raise self.text.wrong(
                f"`{node.name}` is a set: loop over it, as in `for i in {node.name}`", node.at
            )
        entries = subscripts.entries(self, node, meaning, frame)
        if isinstance(meaning, Data):
            if meaning.only_members:
                raise self.text.wrong(f"`{node.name}` holds no numbers: name the table's `value`", node.at)
            values = (
                meaning.values
                if meaning.default is None
                else numbers.joined([meaning.values, meaning.default])
            )
            return Linear(Terms(), values[entries])  # entry -1 is the default
        terms = Terms(np.arange(frame.size), meaning.first + entries, np.ones((frame.size, 1)))
        return Linear(terms, np.zeros((frame.size, 1)))

    def _addition(self, node: Addition, frame: Frame) -> Linear:
        faults, variables, factors = Diagnostics(), [], []
        parts: list[Linear] = []
        for sign, term in node.terms:
            if plain := self._plain_term(term):
                variables.append(plain[0])
                factors.append(plain[1] if sign > 0 else [-point for point in plain[1][::-1]])
            elif len(faults.found) < _MOST_FAULTS:
                with faults.collecting():
                    self.scope.spend(frame.size if parts else 0, self.text)
                    parts.append(self.linear(term, frame) if sign > 0 else self.linear(term, frame).negated())
        faults.raise_any()
        self.scope.spend(len(variables) * frame.size, self.text)
        rows = np.arange(frame.size).repeat(len(variables))
        width = max(map(len, factors), default=1)
        points = np.array([factor * (width // len(factor)) for factor in factors]).reshape(-1, width)
        plain_terms = Terms(rows, np.tile(variables, frame.size), np.tile(points, (frame.size, 1)))
        constant = sum((part.constant for part in parts), np.zeros((frame.size, 1)))
        return Linear(Terms.joined([plain_terms, *(part.terms for part in parts)]), constant)

    def _plain_term(self, term: Expression) -> tuple[int, list[float]] | None:
        """The variable and points of `3 x` or `(2, 3, 5) x`. Long flat rows are read without arrays."""
        factor = [1.0]
        if isinstance(term, Product) and len(term.factors) == 2:
            (_, number), (divides, term) = term.factors
            if divides or not (factor := self._plain_number(number)):
                return None
        if isinstance(term, Reference) and not term.subscripts:
            family = self.scope.meanings.get(term.name)
            if isinstance(family, VariableFamily) and not family.members.domains:
                self.scope.look_up(term, self.text)
                return family.first, factor
        return None

    def _plain_number(self, node: Expression) -> list[float]:
        """No points unless it is written out, and right: the general way reports faults."""
        if isinstance(node, Number):
            return [node.value]
        if not isinstance(node, FuzzyNumber):
            return []
        entries = [part.value for part in node.parts if isinstance(part, Number)]
        if len(entries) < len(node.parts):
            return []
        points = list((numbers.from_spreads if self._has_spreads(node) else numbers.from_points)(entries))
        return points if points == sorted(points) else []

    def _has_spreads(self, node: FuzzyNumber) -> bool:
        return node.form == "lr" or (self.scope.spreads and not node.form)

    def _product(self, node: Product, frame: Frame) -> Linear:
        value = self.linear(node.factors[0][1], frame)
        for number, (divides, part) in enumerate(node.factors[1:]):
            if number:  # a coefficient is counted with its term
                self.scope.spend(max(frame.size, len(value.terms.row)), self.text)
            factor = self.linear(part, frame)
            if factor.varies and (divides or value.varies):
                fault = "dividing by a variable" if divides else "a product of two variables"
                advice = "if a `+` is not missing, make one of them data, or reformulate"
                raise self.text.wrong(f"{fault} is not linear: {advice}", part.at)
            if factor.varies:
                value = factor.times(value.constant)
            elif divides:
                zero = (factor.constant[:, 0] <= 0) & (factor.constant[:, -1] >= 0)
                self.refuse(
                    zero, frame, part.at, "this divisor can be 0", "change it, or filter it out with `if`"
                )
                value = value.divided(factor.constant)
            else:
                value = value.times(factor.constant)
        return value

    def _fuzzy(self, node: FuzzyNumber, frame: Frame) -> Floats:
        parts = [self.constant(part, frame) for part in node.parts]
        for part, written in zip(parts, node.parts, strict=True):
            self.refuse(
                numbers.is_fuzzy(part), frame, written.at, "this entry is fuzzy itself", "make it crisp"
            )
        entries = np.hstack([part[:, :1] for part in parts])
        if self._has_spreads(node):
            negative = (entries[:, -2:] < 0).any(axis=1) | (entries[:, 0] > entries[:, -3])
            advice = "write the core in ascending order, then two spreads of 0 or more"
            self.refuse(negative, frame, node.at, "these are not a core and its spreads", advice)
            return entries[:, [0, 0, -3, -3]] + entries[:, [-2, -2, -1, -1]] * [-1, 0, 0, 1]
        advice = "if they are a core and its spreads, " + (
            "use `lr`" if node.form else "add `notation: spreads`"
        )
        self.refuse(np.diff(entries).min(axis=1) < 0, frame, node.at, "these points do not ascend", advice)
        return entries[:, [0, 1, -2, -1]]
