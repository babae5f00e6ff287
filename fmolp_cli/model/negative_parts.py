"""Helpers max(-x, 0) for variables that may be negative and whose fuzzy coefficient is read by a measure."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import Position
from fmolp_cli.language.defuzzifying import negative_part_terms
from fmolp_cli.language.linear import Linear, Maximum, Terms
from fmolp_cli.model.columns import Columns
from fmolp_cli.problem.problem import Problem


class NegativeParts:
    """`helpers` holds the problem's own, and then those that are added here."""

    def __init__(self, problem: Problem, columns: Columns) -> None:
        self.helpers = list(problem.helpers)
        self._count = problem.quantity_count
        signed = [columns.lower[columns.of_point[:, 0]] < 0]
        for helpers in problem.helpers:
            signed.append(~_never_negative(helpers))
        self._may_be_negative = np.concatenate(signed)

    def may_be_negative(self, quantities: Ints) -> Mask:
        return self._may_be_negative[quantities]

    def corrections(self, terms: Terms, weights: Floats, measure: str, at: Position) -> Terms:
        """Return what `terms`, weighed as if no variable were negative, must gain to be right."""
        signed = negative_part_terms(terms.entries(self.may_be_negative(terms.variable)), weights)
        if not len(signed.row):
            return signed
        variables, which = np.unique(signed.variable, return_inverse=True)
        size = len(variables)
        negated = Linear(Terms(2 * np.arange(size), variables, -np.ones((size, 1))), np.zeros((2 * size, 1)))
        self.helpers.append(Maximum(self._count, size, negated, np.arange(size).repeat(2), measure, at))
        self._count += size
        return signed._replace(variable=self._count - size + which)


def _never_negative(helpers: Maximum) -> Mask:
    """Find the maxima that are plainly 0 or more: absolute values, and those over such a constant."""
    terms, constant = helpers.arguments
    floors = (np.bincount(terms.row, minlength=len(constant)) == 0) & (constant[:, 0] >= 0)
    return np.asarray(
        (np.bincount(helpers.group[floors], minlength=helpers.size) > 0) | (helpers.function == "abs")
    )
