"""Variables that are 0 or lie between their bounds: min z <= x <= max z, with a binary z."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.model.big_m import Ranges, UnboundedRow
from fmolp_cli.model.blocks import SourceType, sources_of
from fmolp_cli.model.rewriting.draft import Draft, diagonal
from fmolp_cli.problem.variables import Variables


class _InUse(NamedTuple):
    """A variable counts as in use where it is nearer to its bounds than to 0."""

    binaries: Ints
    columns: Ints
    nearer_bound: Floats

    def fill(self, x: Floats) -> None:
        x[self.binaries] = x[self.columns] / self.nearer_bound > 0.5


def add_semicontinuous(variables: Variables, draft: Draft, ranges: Ranges) -> None:
    if not len(chosen := variables.gapped):
        return
    columns, table = draft.columns.of_point[chosen, 0], variables.table[chosen]
    try:
        least, most = ranges.of(diagonal(columns, 1), np.ones((len(chosen), 2), dtype=bool))
    except UnboundedRow as unbounded:
        variable = int(chosen[unbounded.row])
        why = f"`{variables.names[variable]}` is 0 or within its bounds"
        raise unbounded.error(why, variables.position(variable)) from None
    sources = sources_of(SourceType.VARIABLE, chosen)
    binaries = draft.add_binaries("used", len(chosen), sources)
    draft.add_helpers(_InUse(binaries, columns, np.where(table["min"] > 0, table["min"], table["max"])))
    least = np.where(table["min"] > 0, np.maximum(table["min"], least), least)
    most = np.where(table["max"] < 0, np.minimum(table["max"], most), most)
    ends = (-1, least), (1, most)
    for label, (sign, end) in zip(("least", "most"), ends, strict=True):
        matrix = Matrix.joined([diagonal(columns, sign), diagonal(binaries, -sign * end)])
        draft.add_rows(f"{label}_if_used", matrix, -np.inf, np.zeros(len(chosen)), sources)
