"""The indexed families among some names, and their values laid out by index."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import listing
from fmolp_cli.base.members import Index
from fmolp_cli.base.names import Names

MOST_NAMES = 4  # in a sentence
MOST_MEMBERS = 3  # of one family, in a sentence


class Span(NamedTuple):
    """A family, and where its members stand in an array of values."""

    name: str
    members: Index
    numbers: Ints

    @property
    def sets(self) -> list[str]:
        return [domain.name or "index" for domain in self.members.domains]

    @property
    def used(self) -> list[Ints]:
        """Return, for each index, the places in its set that some member takes."""
        return [np.flatnonzero(np.bincount(codes)) for codes in self.members.codes.T]

    @property
    def axes(self) -> list[list[str]]:
        """Return those members of each index, in the order of their set."""
        pairs = zip(self.members.domains, self.used, strict=True)
        return [[domain.labels[place] for place in places.tolist()] for domain, places in pairs]

    @property
    def cells(self) -> int:
        return math.prod(map(len, self.used))

    def array(self, values: Floats) -> Floats:
        """Lay the members' values out along `axes`, with NaN where there is no such member."""
        used = self.used
        array = np.full([len(places) for places in used], np.nan)
        array[tuple(map(np.searchsorted, used, self.members.codes.T))] = values
        return array

    def keys(self, entries: Ints) -> list[list[str]]:
        """Return, for each index, the member that each of the entries has."""
        pairs = zip(self.members.domains, self.members.codes[entries].T, strict=True)
        return [np.array(domain.labels, dtype=object)[codes].tolist() for domain, codes in pairs]


def indexed(names: Names) -> list[Span]:
    return [
        Span(name, members, np.arange(start, start + len(members)))
        for (name, members), start in zip(names.families, names.starts, strict=False)
        if members.domains and len(members)
    ]


def unindexed(names: Names) -> Ints:
    """Return the numbers of the names that have no index."""
    pairs = zip(names.families, names.starts, strict=False)
    return np.array([start for family, start in pairs if not family.members.domains], dtype=np.intp)


def in_words(names: Names, numbers: Ints) -> str:
    """Name some members for a sentence, by family: `Labour (all 6 months) and warehouse (Feb, Mar)`."""
    owners = np.searchsorted(names.starts, numbers, side="right") - 1
    families = list(dict.fromkeys(owners.tolist()))
    named = families if len(families) <= MOST_NAMES else families[: MOST_NAMES - 1]
    parts = [_members_in_words(names, family, numbers[owners == family]) for family in named]
    return listing([*parts, f"{len(families) - len(named):,} more"] if named != families else parts)


def _members_in_words(names: Names, at: int, numbers: Ints) -> str:
    name, members = names.families[at]
    if len(numbers) == 1:
        return names[numbers[0]]
    (first, *others), count = members.domains, len(numbers)
    if not others and count <= MOST_MEMBERS:
        return f"{name} ({', '.join(members.members(one - names.starts[at])[0] for one in numbers)})"
    plural = f" {first.name}" if not others and first.name.endswith("s") else ""
    share = f"all {count:,}" if count == len(members) else f"{count:,} of {len(members):,}"
    return f"{name} ({share}{plural})"
