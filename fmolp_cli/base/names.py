"""The user's names for variables and constraints, built only when they are shown."""

from __future__ import annotations

import fnmatch
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple, SupportsIndex
from weakref import WeakKeyDictionary

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Ints, Mask
from fmolp_cli.base.members import SCALAR, Index


def wildcard(pattern: str) -> Callable[[str], object]:
    """Return a test of names in which only `*` and `?` are special, since names hold brackets."""
    return re.compile(fnmatch.translate(pattern.replace("[", "[[]"))).match


class Family(NamedTuple):
    """One declared name: a single member `x`, or the indexed members `ship[North,Oslo]`, ..."""

    name: str
    members: Index = SCALAR

    def label(self, entry: int) -> str:
        if not self.members.domains:
            return self.name
        subscript = _quoted_subscripts(self.members).get(entry) or ",".join(self.members.members(entry))
        return f"{self.name}[{subscript}]"

    def columns(self) -> list[list[str]]:
        """Return every entry's member, for each index."""
        pairs = zip(self.members.domains, self.members.codes.T, strict=True)
        return [np.array(domain.labels, dtype=object)[codes].tolist() for domain, codes in pairs]

    def labels(self) -> list[str]:
        if not self.members.domains:
            return [self.name]
        subscripts = list(map(",".join, zip(*self.columns(), strict=True)))
        for entry, subscript in _quoted_subscripts(self.members).items():
            subscripts[entry] = subscript
        return [f"{self.name}[{subscript}]" for subscript in subscripts]

    def find(self, subscript: str) -> int:
        """Return the entry written `name[subscript]`, or -1."""
        domains = self.members.domains
        for parts in splits(subscript, len(domains)):
            pairs = zip(domains, parts, strict=True)
            places = [max(domain.place(part), domain.place(unquoted(part))) for domain, part in pairs]
            if (entry := int(self.members.find([np.array([place]) for place in places])[0])) >= 0:
                return entry
        return -1


_QUOTED: WeakKeyDictionary[Index, dict[int, str]] = WeakKeyDictionary()


def _quoted_subscripts(members: Index) -> dict[int, str]:
    """Return the subscripts of entries that would print alike, with quotes round members that hold commas."""
    if len(members.domains) < 2:
        return {}
    if members not in _QUOTED:
        has_commas = any("," in label for domain in members.domains for label in domain.labels)
        entries = list(zip(*Family("", members).columns(), strict=True)) if has_commas else []
        uses = Counter(map(",".join, entries))
        _QUOTED[members] = {
            entry: ",".join(f'"{label}"' if "," in label else label for label in labels)
            for entry, labels in enumerate(entries)
            if uses[",".join(labels)] > 1
        }
    return _QUOTED[members]


def unquoted(member: str) -> str:
    member = member.strip()
    return member[1:-1] if len(member) > 1 and member[0] == member[-1] and member[0] in "'\"" else member


def splits(subscript: str, parts: int) -> Iterator[list[str]]:
    """Yield each way to cut at commas, since a member may hold a comma itself."""
    if parts == 1:
        yield [subscript]
    elif 1 < parts <= subscript.count(",") + 1 <= parts + 6:
        for at in (at for at, character in enumerate(subscript) if character == ","):
            yield from ([subscript[:at], *rest] for rest in splits(subscript[at + 1 :], parts - 1))


class Names:
    """Families laid end to end; a member's number is its place in an array of values."""

    def __init__(self, families: Iterable[Family]) -> None:
        self.families = tuple(families)
        self.starts = [0, *accumulate(len(family.members) for family in self.families)]

    def __len__(self) -> int:
        return self.starts[-1]

    def __getitem__(self, number: SupportsIndex) -> str:
        at = self.family_of(int(number))
        return self.families[at].label(int(number) - self.starts[at])

    def __iter__(self) -> Iterator[str]:
        for family in self.families:
            yield from family.labels()

    @cached_property
    def declared(self) -> dict[str, int]:
        return {family.name: at for at, family in enumerate(self.families)}

    def family_of(self, number: int) -> int:
        return bisect_right(self.starts, number) - 1

    def select(self, name: str) -> Ints:
        """Return the members that `name` stands for: a whole family, one member, or none."""
        if (at := self.declared.get(name)) is not None:
            return np.arange(self.starts[at], self.starts[at + 1])
        return np.array([number]) if (number := self.member(name)) >= 0 else NO_INTS

    def member(self, name: str) -> int:
        """Return the number of the indexed member written `family[subscript]`, or -1."""
        family, _, subscript = name.partition("[")
        if (at := self.declared.get(family)) is None or not subscript.endswith("]"):
            return -1
        entry = self.families[at].find(subscript[:-1])
        return self.starts[at] + entry if entry >= 0 else -1

    def find(self, name: str) -> int:
        """Return the number of the single member called `name`, or -1."""
        at = self.declared.get(name)
        whole_family = at is not None and bool(self.families[at].members.domains)
        return -1 if whole_family or not len(found := self.select(name)) else int(found[0])

    def places_in(self, other: Names) -> Ints:
        """Return each member's number in `other`, or -1."""
        places = np.full(len(self), -1)
        for (name, members), start in zip(self.families, self.starts, strict=False):
            if (at := other.declared.get(name)) is not None:
                found = members.places_in(other.families[at].members)
                places[start : start + len(members)] = np.where(found < 0, -1, other.starts[at] + found)
        return places

    def kept(self, keep: Mask) -> Names:
        parts = (
            (family, keep[self.starts[at] : self.starts[at + 1]]) for at, family in enumerate(self.families)
        )
        return Names(
            Family(name, members if part.all() else Index(members.domains, members.codes[part]))
            for (name, members), part in parts
            if part.any()
        )
