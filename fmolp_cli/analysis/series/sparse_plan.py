"""A plan without its zeros, which a long series keeps to tell where the plan changes."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.tolerances import ACCURATE, NOISE, ROUNDING
from fmolp_cli.evaluation.evaluation import Evaluation


class SparsePlan(NamedTuple):
    columns: Ints
    values: Floats

    @staticmethod
    def of(plan: Evaluation) -> "SparsePlan":
        columns = np.flatnonzero(plan.x[: len(plan.model.columns.variable)])
        return SparsePlan(columns, plan.x[columns])

    def differs_from(self, other: "SparsePlan") -> bool:
        """Judge each variable by its own size, so a large one hides no other. Whole numbers are exact."""
        columns = np.sort(np.append(self.columns, other.columns))  # A repeated one leaves a pair of zeros.
        both = np.zeros((2, len(columns)))
        for row, plan in zip(both, (self, other), strict=True):
            row[np.searchsorted(columns, plan.columns)] = plan.values
        largest = np.abs(both).max(initial=0)
        noise = ACCURATE * np.abs(both).max(axis=0) + NOISE * min(largest, 1) + ROUNDING * largest
        whole = (both == both.round()).all(axis=0)
        return bool((np.abs(both[0] - both[1]) > np.where(whole, 0, noise)).any())
