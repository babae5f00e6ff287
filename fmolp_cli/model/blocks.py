"""Neighbouring rows or columns that share a kind, and know which declaration each comes from."""

from enum import Enum, IntEnum, auto
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Floats, Ints, Matrix


class SourceType(IntEnum):
    NONE = 0  # the method's own row or column
    CONSTRAINT = 1
    VARIABLE = 2
    OBJECTIVE = 3


Sources = NDArray[np.void]  # records of a `SourceType` and a number among the declarations of that type
_SOURCE = np.dtype([("type", np.int8), ("number", np.int32)])


def sources_of(source_type: SourceType, numbers: Ints | int) -> Sources:
    sources = np.empty(np.size(numbers), _SOURCE)
    sources["type"], sources["number"] = source_type, numbers
    return sources


NO_SOURCE = sources_of(SourceType.NONE, 0)


class BlockKind(Enum):
    STATED = auto()  # the user's variables, constraints and goals
    OPTION = auto()  # a limit that an option of the method sets
    MAX_SPREAD = auto()
    POINT_ORDER = auto()  # keeps a fuzzy variable's points ascending
    DEFINITION = auto()  # ties a helper column to the function that it stands for
    SEGMENT = auto()  # a piece of a non-linear degree
    METHOD = auto()


class Block(NamedTuple):
    kind: BlockKind
    label: str  # starts the names of its members in an exported model
    sources: Sources


class RowBlock(NamedTuple):
    """The rows `low <= matrix x <= high`."""

    block: Block
    matrix: Matrix
    low: Floats
    high: Floats
