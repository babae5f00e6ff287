"""What every node of a bound expression tree can do."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from enum import Flag, auto
from typing import NamedTuple

from fmolp_cli.base.arrays import Ints


class Content(Flag):
    """What stands somewhere in a tree."""

    NOTHING = 0
    VARIABLES = auto()
    FUZZY_VARIABLES = auto()
    FUZZY_DATA = auto()
    RANKED_DATA = auto()  # fuzzy data inside a function of variables, where only its rank counts


class Tree(ABC):
    """An expression whose names and loops are resolved to arrays, with a value for each of `size` passes."""

    __slots__ = ("content", "size")

    def __init__(self, size: int, content: Content) -> None:
        self.size, self.content = size, content

    @property
    def varies(self) -> bool:
        return Content.VARIABLES in self.content

    @abstractmethod
    def take(self, passes: Ints) -> Tree:
        """Return the same expression for the given passes, in that order."""


def content_of(trees: Iterable[Tree]) -> Content:
    content = Content.NOTHING
    for tree in trees:
        content |= tree.content
    return content


class Ratio(NamedTuple):
    """A quotient by variables. It is not linear, so it stands only as a whole side or named expression."""

    numerator: Tree
    denominator: Tree
