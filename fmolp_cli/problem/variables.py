"""A problem's variables."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Ints, Mask
from fmolp_cli.base.errors import Position
from fmolp_cli.base.names import Names


class Kind(IntEnum):
    CONTINUOUS = 0
    INTEGER = 1
    BINARY = 2
    SEMICONTINUOUS = 3
    SEMIINTEGER = 4
    FUZZY = 5
    FUZZY_TRIANGULAR = 6

    @property
    def word(self) -> str:
        return self.name.lower().replace("_", "-")


_VARIABLE = np.dtype(
    [
        ("kind", np.int8),
        ("min", float),
        ("max", float),
        ("max_spread", float),
        ("spread_is_share", bool),  # of the variable's rank
    ],
    align=True,
)


def default_variables(count: int) -> NDArray[np.void]:
    table = np.zeros(count, _VARIABLE)
    table["max"] = table["max_spread"] = np.inf
    return table


class Variables(NamedTuple):
    names: Names
    table: NDArray[np.void]  # a record for each variable
    declared_at: dict[str, Position]  # by family

    @property
    def fuzzy(self) -> Mask:
        return self.table["kind"] >= Kind.FUZZY

    @property
    def semicontinuous(self) -> Mask:
        """These are 0, or lie between their `min` and `max`."""
        return (self.table["kind"] >= Kind.SEMICONTINUOUS) & ~self.fuzzy

    @property
    def gapped(self) -> Ints:
        """Return the semicontinuous variables whose bounds leave out 0."""
        return np.flatnonzero(self.semicontinuous & ((self.table["min"] > 0) | (self.table["max"] < 0)))

    def position(self, variable: int) -> Position:
        return self.declared_at[self.names.families[self.names.family_of(variable)].name]
