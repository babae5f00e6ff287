"""A crisp model as MPS, LP and VLP files hold it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, Matrix


class LinearObjective(NamedTuple):
    name: str
    maximize: bool
    coefficients: Floats  # one per column
    constant: float


class LinearModel(NamedTuple):
    """`row_lower <= matrix x <= row_upper` and `lower <= x <= upper`; an open end is infinite."""

    column_names: Sequence[str]
    lower: Floats
    upper: Floats
    integer: Mask
    row_names: Sequence[str]
    row_lower: Floats
    row_upper: Floats
    matrix: Matrix
    objectives: Sequence[LinearObjective]

    @property
    def in_a_row(self) -> Mask:
        """For each column, whether any row has it."""
        return np.bincount(self.matrix.column, minlength=len(self.column_names)) > 0
