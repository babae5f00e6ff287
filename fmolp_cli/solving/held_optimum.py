"""Records a stage's optimum, which later stages hold by its face or by a row."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.programs.outcomes import Optimum


class Face(NamedTuple):
    """A continuous program's optimal plans are those that keep these columns and rows where they are."""

    columns: Ints
    values: Floats
    rows: Ints
    limits: Floats

    @staticmethod
    def of(program: Program, optimum: Optimum) -> Face | None:
        if optimum.duals is None or optimum.reduced_costs is None:
            return None
        columns, rows = np.flatnonzero(optimum.reduced_costs), np.flatnonzero(optimum.duals)
        values = np.where(optimum.reduced_costs > 0, program.lower, program.upper)[columns]
        limits = np.where(optimum.duals > 0, program.row_lower, program.row_upper)[rows]
        return Face(columns, values, rows, limits)


class HeldOptimum(NamedTuple):
    """Later stages keep `expression` at or below `value`."""

    name: str
    expression: Expression
    value: float
    size: float  # the scale of its rounding error
    face: Face | None = None
