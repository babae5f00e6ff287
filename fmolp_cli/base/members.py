"""Members of sets, and the combinations of them that index a table, a variable or a constraint."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal
from functools import cached_property

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)")
_MIDNIGHT = re.compile(r"(\d{4}-\d\d-\d\d)[ T]00:00(:00)?")
_DATE = re.compile(r"\d{4}-\d\d(-\d\d)?")
_DOTTED_DATE = re.compile(r"(0[1-9]|[12]\d|3[01])\.(0[1-9]|1[0-2])\.((?:19|20|21)\d\d)")  # always day first
_EXACT = Context(prec=200)


def member_key(label: str) -> str:
    """What two spellings of a member share: spreadsheets turn `007` into `7` and `1` into `1.0`."""
    key = " ".join(unicodedata.normalize("NFC", label).split())
    if _NUMBER.fullmatch(key):
        return format(_EXACT.plus(Decimal(key)).normalize(_EXACT), "f")
    if date := _DOTTED_DATE.fullmatch(key):
        return f"{date[3]}-{date[2]}-{date[1]}"
    return date[1] if (date := _MIDNIGHT.fullmatch(key)) else key


class Domain:
    """Distinct members in order: a set, or the members that one index of a table takes."""

    def __init__(self, name: str, labels: Sequence[str]) -> None:
        self.name = name
        self.labels = labels
        self.listed = False  # in the problem file, so that its order is meant

    @staticmethod
    def of(name: str, spellings: Iterable[str]) -> tuple[Domain, Ints]:
        """The distinct members among `spellings`, and each spelling's place among them."""
        places: dict[str, int] = {}
        labels: list[str] = []
        codes = []
        for spelling in spellings:
            codes.append(places.setdefault(member_key(spelling), len(places)))
            if len(places) > len(labels):
                labels.append(" ".join(unicodedata.normalize("NFC", spelling).split()))
        domain = Domain(name, labels)
        domain.places = places
        return domain, np.array(codes, dtype=np.intp)

    @staticmethod
    def of_range(name: str, numbers: range) -> Domain:
        domain = Domain(name, list(map(str, numbers)))
        domain.places = dict(zip(domain.labels, range(len(numbers)), strict=True))
        domain.numbers = np.array(numbers, dtype=float)
        return domain

    def __len__(self) -> int:
        return len(self.labels)

    @cached_property
    def places(self) -> dict[str, int]:
        return {member_key(label): place for place, label in enumerate(self.labels)}

    @cached_property
    def numbers(self) -> Floats:
        """Each member as a number; NaN where it is none."""
        return np.array([float(key) if _NUMBER.fullmatch(key) else np.nan for key in self.places])

    @cached_property
    def first_descent(self) -> tuple[str, str] | None:
        """The first neighbours that are out of order, if all members are numbers or all are dates."""
        dates = all(map(_DATE.fullmatch, self.places))
        if not dates and np.isnan(self.numbers).any():
            return None
        values = np.array(list(self.places)) if dates else self.numbers
        descents = np.flatnonzero(values[1:] < values[:-1])
        return (self.labels[descents[0]], self.labels[descents[0] + 1]) if len(descents) else None

    def place(self, label: str) -> int:
        """The member's place, or -1."""
        return self.places.get(member_key(label), -1)

    def places_in(self, other: Domain) -> Ints:
        """Each member's place in `other`, or -1."""
        if other is self:
            return np.arange(len(self))
        return np.array([other.places.get(key, -1) for key in self.places], dtype=np.intp)


class Index:
    """Distinct combinations of members: `codes[i, d]` is entry i's place in `domains[d]`."""

    def __init__(self, domains: Sequence[Domain], codes: Ints) -> None:
        self.domains = tuple(domains)
        self.codes = codes

    def __len__(self) -> int:
        return len(self.codes)

    def members(self, entry: int) -> list[str]:
        return [domain.labels[code] for domain, code in zip(self.domains, self.codes[entry], strict=True)]

    def keys(self, codes: Sequence[Ints], dimensions: Sequence[int]) -> Ints:
        """One sortable number for each combination of places in the given dimensions."""
        sizes = [len(self.domains[dimension]) for dimension in dimensions]
        key = np.zeros(1, dtype=np.int64 if math.prod(sizes) < 2**62 else object)
        for code, size in zip(codes, sizes, strict=True):
            key = key * size + code
        return key

    @cached_property
    def _sorted(self) -> tuple[Ints, Ints]:
        keys = self.keys(list(self.codes.T), range(len(self.domains)))
        order = np.argsort(keys, kind="stable")
        return keys[order], order

    def find(self, codes: Sequence[Ints]) -> Ints:
        """The entry of each combination of places, or -1. A place of -1 finds nothing."""
        wanted = self.keys(codes, range(len(self.domains)))
        if not len(self):
            return np.full(len(wanted), -1)
        keys, order = self._sorted
        complete = len(keys) == math.prod(map(len, self.domains))
        at = (wanted if complete else np.searchsorted(keys, wanted)).clip(0, len(keys) - 1)
        found = keys[at] == wanted
        for code in codes:
            found &= code >= 0
        return np.where(found, order[at], -1)

    def places_in(self, other: Index) -> Ints:
        """Each entry's place in `other`, or -1."""
        if other is self or not (self.domains or other.domains):
            return np.arange(len(self))
        if len(self.domains) != len(other.domains):
            return np.full(len(self), -1)
        pairs = zip(self.domains, other.domains, self.codes.T, strict=True)
        return other.find([ours.places_in(theirs)[codes] for ours, theirs, codes in pairs])

    def repeats(self) -> list[tuple[int, int]]:
        """Pairs of entries, the earlier first, that have the same members."""
        keys, order = self._sorted
        return [(int(order[at]), int(order[at + 1])) for at in np.flatnonzero(keys[1:] == keys[:-1])]


SCALAR = Index((), np.zeros((1, 0), dtype=np.intp))
