"""What a declared name stands for: a set, data, variables or an expression."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.files.table import TextColumn
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language.tree import Ratio, Tree


class Formula(NamedTuple):
    """Entries of data that are computed from fuzzy data, and so move with it in a stress test."""

    entries: Ints
    tree: Tree  # a pass for each entry


class Spread(NamedTuple):
    """How far a triangle reaches below and above a crisp entry, as shares of it or as amounts."""

    sides: tuple[float, float]
    are_shares: tuple[bool, bool]


@dataclass(frozen=True, eq=False)
class Data:
    """A number or a table. Its default is the entry after the listed ones, in `points` and `text`."""

    name: str
    members: Index
    values: Floats
    default: Floats | None = None
    text: TextColumn | None = None  # of a table of words, whose values are NaN
    only_members: bool = False  # a list of combinations, which serves loops
    in_percent: bool = False
    source: str = ""  # its file, for messages
    first_cell: str = ""
    formulas: tuple[Formula, ...] = ()
    spread: Spread | None = None
    place: str = ""  # tells apart the fuzzy numbers that are written in place; empty for declared data

    @cached_property
    def points(self) -> Floats:
        return self.values if self.default is None else numbers.joined([self.values, self.default])

    @cached_property
    def is_fuzzy(self) -> bool:
        return not self.text and bool(numbers.is_fuzzy(self.points).any())

    @property
    def holds_numbers(self) -> bool:
        return not (self.only_members or self.text)


class VariableFamily(NamedTuple):
    members: Index
    first: int  # the number of its first variable
    is_fuzzy: bool = False


@dataclass(frozen=True, eq=False)
class NamedExpression:
    name: str
    members: Index
    value: Tree | Ratio


Indexed = Data | VariableFamily | NamedExpression
Symbol = Domain | Indexed
