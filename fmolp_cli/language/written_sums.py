"""Long sums that are written out, as `3 x[1] + (2, 3, 5) y + ...`, bound in bulk rather than term by term."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from fmolp_cli.fuzzy import numbers
from fmolp_cli.language import syntax
from fmolp_cli.language.binding import Binding
from fmolp_cli.language.contexts import IndexContext
from fmolp_cli.language.symbols import VariableFamily
from fmolp_cli.language.syntax import Expression, Reference

SignedTerm = tuple[int, Expression]


class WrittenTerms:
    """Sorts out the terms that are a written number times one variable. The `others` take the general way.

    So does a term with any fault, since that way reports it.
    """

    def __init__(self, binding: Binding, terms: Sequence[SignedTerm], context: IndexContext) -> None:
        self._binding, self._context = binding, context
        by_family: dict[str, list[tuple[int, list[str]]]] = defaultdict(list)
        factors: dict[int, list[float]] = {}
        for place, (sign, term) in enumerate(terms):
            factor, variable = self._split(term)
            if factor and isinstance(variable, Reference) and (labels := self._labels(variable)) is not None:
                by_family[variable.name].append((place, labels))
                factors[place] = factor if sign > 0 else [-point for point in factor[::-1]]
        found = np.full(len(terms), -1)
        self.are_fuzzy = False
        for name, uses in by_family.items():
            found[[place for place, _ in uses]] = self._variables(name, [labels for _, labels in uses])
        self.variables = found[found >= 0]
        self.others = [terms[place] for place in np.flatnonzero(found < 0).tolist()]
        kept = [factors[place] for place in np.flatnonzero(found >= 0).tolist()]
        width = max(map(len, kept), default=1)
        self.points = np.array([factor * (width // len(factor)) for factor in kept]).reshape(-1, width)

    def _split(self, term: Expression) -> tuple[list[float], Expression]:
        if isinstance(term, syntax.Product) and len(term.factors) == 2 and not term.factors[1][0]:
            return self._number(term.factors[0][1]), term.factors[1][1]
        return [1.0], term

    def _number(self, node: Expression) -> list[float]:
        if isinstance(node, syntax.Number):
            return [node.value]
        if not isinstance(node, syntax.FuzzyNumber) or len(node.parts) < 3:
            return []
        parts = [part.value for part in node.parts if isinstance(part, syntax.Number)]
        if len(parts) < len(node.parts):
            return []
        has_spreads = node.form == "lr" or (self._binding.scope.spreads and not node.form)
        points = list(numbers.from_spreads(parts) if has_spreads else numbers.from_points(parts))
        return points if points == sorted(points) else []

    def _labels(self, variable: Reference) -> list[str] | None:
        """Return the members of a variable's subscripts, if they are all written out."""
        family = self._binding.scope.symbols.get(variable.name)
        if not isinstance(family, VariableFamily) or len(variable.subscripts) != len(family.members.domains):
            return None
        labels = []
        for part in variable.subscripts:
            if isinstance(part, syntax.Number) and part.value.is_integer():
                labels.append(str(int(part.value)))
            elif isinstance(part, syntax.Member):
                labels.append(part.label)
            elif isinstance(part, Reference) and not (part.subscripts or self._is_name(part.name)):
                labels.append(part.name)
            else:
                return None
        return labels

    def _is_name(self, word: str) -> bool:
        return word in self._context.bound or word in self._binding.scope

    def _variables(self, name: str, labels: list[list[str]]) -> list[int]:
        family = self._binding.scope.look_up(Reference(0, name), self._binding.text)
        assert isinstance(family, VariableFamily)
        self.are_fuzzy |= family.is_fuzzy
        if not family.members.domains:
            return [family.first] * len(labels)
        places = [
            np.array([domain.places.get(label) or domain.place(label) for label in column])
            for domain, column in zip(family.members.domains, zip(*labels, strict=True), strict=True)
        ]
        entries = family.members.find(places)
        variables: list[int] = np.where(entries < 0, -1, family.first + entries).tolist()
        return variables
