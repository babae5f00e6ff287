"""The model while it is being rewritten."""

from dataclasses import dataclass, field

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.model.blocks import NO_SOURCE, Block, BlockKind, RowBlock, Sources
from fmolp_cli.model.columns import Columns, HelperColumns
from fmolp_cli.model.rows import Rows


@dataclass
class Draft:
    columns: Columns
    rows: Rows
    costs: Matrix  # a row for each objective
    denominators: Matrix  # a row for each constraint, at the least that its data can be
    column_blocks: list[Block] = field(default_factory=list)  # of the helpers
    row_blocks: list[RowBlock] = field(default_factory=list)

    def add_columns(
        self,
        label: str,
        lower: Floats,
        upper: Floats | float,
        sources: Sources = NO_SOURCE,
        *,
        integer: bool = False,
    ) -> Ints:
        columns, first, count = self.columns, len(self.columns.lower), len(lower)
        self.columns = columns._replace(
            lower=np.append(columns.lower, lower),
            upper=np.append(columns.upper, np.broadcast_to(upper, count)),
            integer=np.append(columns.integer, np.full(count, integer)),
        )
        self.column_blocks.append(Block(BlockKind.DEFINITION, label, np.broadcast_to(sources, count)))
        return np.arange(first, first + count)

    def add_binaries(self, label: str, count: int, sources: Sources = NO_SOURCE) -> Ints:
        return self.add_columns(label, np.zeros(count), 1.0, sources, integer=True)

    def add_rows(
        self,
        label: str,
        matrix: Matrix,
        low: Floats | float,
        high: Floats | float,
        sources: Sources = NO_SOURCE,
    ) -> None:
        lowest, highest = np.broadcast_arrays(np.atleast_1d(low), high)
        if len(lowest):
            block = Block(BlockKind.DEFINITION, label, np.broadcast_to(sources, len(lowest)))
            self.row_blocks.append(RowBlock(block, matrix.collected(), lowest, highest))

    def add_helpers(self, helpers: HelperColumns) -> None:
        self.columns = self.columns._replace(helpers=(*self.columns.helpers, helpers))


def diagonal(columns: Ints, values: Floats | float) -> Matrix:
    """Return the matrix whose row i holds only `columns[i]`."""
    return Matrix(np.arange(len(columns)), columns, np.broadcast_to(values, len(columns)).astype(float))
