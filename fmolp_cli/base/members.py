"""Members of sets, and the combinations of them that index a table, a variable or a constraint."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal
from functools import cached_property
from itertools import repeat

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)")
_MIDNIGHT = re.compile(r"(\d{4}-\d\d-\d\d)[ T]00:00(:00)?")
_DOTTED_DATE = re.compile(r"(0[1-9]|[12]\d|3[01])\.(0[1-9]|1[0-2])\.((?:19|20|21)\d\d)")  # always day first
# A label that starts like a number but is no plain whole one may have a key of its own.
_NUMERIC_START = re.compile(r"\n(?![1-9][0-9]*+\n|0\n)[-+.0-9][-+.0-9: T]*+\n")
_EXACT = Context(prec=200)


def member_key(label: str) -> str:
    """Return what two spellings of a member share: spreadsheets turn `007` into `7` and `1` into `1.0`."""
    return _key(_tidied(label))


def loose_key(label: str) -> str:
    """Return what two labels share that differ only by letter case or spaces."""
    return "".join(label.casefold().split())


def are_keys(labels: Sequence[str]) -> bool:
    """Tell in bulk whether each label is its own key, as is usual. Then they need no look one by one."""
    text = "\n".join(["", *labels, ""])
    return (
        not any(spaces in text for spaces in ("  ", "\n ", " \n"))
        and text.count("\n") == len(labels) + 1
        and text.replace("\n", "").isprintable()
        and unicodedata.is_normalized("NFC", text)
        and not _NUMERIC_START.search(text)
    )


def _tidied(label: str) -> str:
    return " ".join(unicodedata.normalize("NFC", label).split())


def _key(key: str) -> str:
    if key[:1] > "9" or (key.isdigit() and key[0] != "0"):
        return key
    if _NUMBER.fullmatch(key):
        return format(_EXACT.plus(Decimal(key)).normalize(_EXACT), "f")
    if date := _DOTTED_DATE.fullmatch(key):
        return f"{date[3]}-{date[2]}-{date[1]}"
    return date[1] if (date := _MIDNIGHT.fullmatch(key)) else key


def one_to_a_row(label: str, members: Domain) -> str:
    """Return advice if a label lists several members, as a cell of prerequisites may."""
    parts = re.split(r"[,;]", label)
    if len(parts) > 1 and all(members.place(part) >= 0 for part in parts):
        return "a cell names one member, so give each a row of its own"
    return ""


class Domain:
    """Distinct members in order: a set, or the members that one index of a table takes."""

    def __init__(self, name: str, labels: Sequence[str]) -> None:
        self.name = name
        self.labels = labels
        self.listed = False  # in the problem file, so that its order is meant
        self.cyclic = False  # a step past its last member leads to the first
        self.is_range = False  # of a loop such as `t in 1..n`, where `t - 1` is arithmetic and no step
        self.any_case = False  # its members match in any letter case, as `yes` and `Yes` do
        self.given: dict[str, object] = {}  # by label, the members that came from Python, as they were

    @staticmethod
    def of(name: str, spellings: Iterable[str]) -> tuple[Domain, Ints]:
        """Return the distinct members among `spellings`, and each spelling's place among them."""
        places: dict[str, int] = {}
        labels: list[str] = []
        codes = []
        for label in map(_tidied, spellings):
            codes.append(places.setdefault(_key(label), len(places)))
            if len(places) > len(labels):
                labels.append(label)
        domain = Domain(name, labels)
        domain.places = places
        return domain, np.array(codes, dtype=np.intp)

    @staticmethod
    def of_range(name: str, numbers: range) -> Domain:
        domain = Domain(name, list(map(str, numbers)))
        domain.places = dict(zip(domain.labels, range(len(numbers)), strict=True))
        domain.numbers = np.array(numbers, dtype=float)
        return domain

    @staticmethod
    def of_distinct(name: str, spellings: Sequence[str]) -> tuple[Domain, Ints]:
        """Do as `of` does, but faster, for spellings of which no two are the same text."""
        if are_keys(spellings):
            return Domain(name, spellings), np.arange(len(spellings))
        return Domain.of(name, spellings)

    def __len__(self) -> int:
        return len(self.labels)

    @cached_property
    def places(self) -> dict[str, int]:
        keys = self.labels if are_keys(self.labels) else map(member_key, self.labels)
        return dict(zip(keys, range(len(self)), strict=True))

    @cached_property
    def loose_keys(self) -> list[str]:
        """Return each member's `loose_key`, in bulk."""
        return "\n".join(self.labels).casefold().replace(" ", "").split("\n") if len(self) else []

    @cached_property
    def numbers(self) -> Floats:
        """Return each member as a number, or NaN where it is none."""
        return np.array([float(key) if _NUMBER.fullmatch(key) else np.nan for key in self.places])

    @cached_property
    def date_readings(self) -> list[Floats]:
        """Hold no reading if the members are not dates, and two if day and month could be swapped."""
        from fmolp_cli.base.dates import date_readings

        return date_readings(self.labels)

    @property
    def dates(self) -> Floats | None:
        """Return each member as a number of days or NaN, if there are dates and they are beyond doubt."""
        return self.date_readings[0] if len(self.date_readings) == 1 else None

    @cached_property
    def first_descent(self) -> tuple[str, str] | None:
        """Return the first neighbours out of order, if the members are numbers, dates or periods."""
        from fmolp_cli.base.periods import first_out_of_order

        if len(self) < 2:
            return None
        readings = [each for each in (self.numbers, *self.date_readings) if not np.isnan(each).any()]
        if readings:
            descents = [np.flatnonzero(np.diff(reading) < 0) for reading in readings]
            at = int(descents[0][0]) if all(map(len, descents)) else None
        else:
            at = first_out_of_order(self.labels)
        return None if at is None else (self.labels[at], self.labels[at + 1])

    def place(self, label: str) -> int:
        """Return the member's place, or -1."""
        place = self.places.get(member_key(label), -1)
        if place < 0 and (self.any_case or self.dates is not None):
            return int(Domain("", [_tidied(label)]).places_in(self)[0])
        return place

    def places_in(self, other: Domain) -> Ints:
        """Return each member's place in `other`, or -1. Dates match in any spelling."""
        if other.labels is self.labels:
            return np.arange(len(self))
        places = np.fromiter(map(other.places.get, self.places, repeat(-1)), np.intp)
        if places.min(initial=0) >= 0:
            return places
        if self.any_case or other.any_case:
            return np.where(places < 0, self.loose_places_in(other), places)
        if other.dates is not None and self.dates is not None:
            by_date = [other._date_places.get(day, -1) for day in self.dates.tolist()]
            return np.where(np.isnan(self.dates), places, by_date)
        return places

    def loose_places_in(self, other: Domain) -> Ints:
        """Return the place in `other` of the one member that is the same but for case and spaces, or -1."""
        return np.fromiter(map(other._loose_places.get, self.loose_keys, repeat(-1)), np.intp)

    @cached_property
    def _date_places(self) -> dict[float, int]:
        return {day: place for place, day in enumerate(self.date_readings[0].tolist())}

    @cached_property
    def _loose_places(self) -> dict[str, int]:
        places: dict[str, int] = {}
        for place, key in enumerate(self.loose_keys):
            places[key] = -1 if key in places else place
        return places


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
        """Return one sortable number for each combination of places in the given dimensions."""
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
        """Return the entry of each combination of places, or -1. A place of -1 finds nothing."""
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
        """Return each entry's place in `other`, or -1."""
        if other is self or not (self.domains or other.domains):
            return np.arange(len(self))
        if len(self.domains) != len(other.domains):
            return np.full(len(self), -1)
        pairs = zip(self.domains, other.domains, self.codes.T, strict=True)
        return other.find([ours.places_in(theirs)[codes] for ours, theirs, codes in pairs])

    def repeats(self) -> list[tuple[int, int]]:
        """Return the pairs of entries, the earlier first, that have the same members."""
        earlier = self.earlier_entries()
        return [(int(earlier[entry]), int(entry)) for entry in np.flatnonzero(earlier >= 0)]

    def earlier_entries(self) -> Ints:
        """Return for each entry the last one before it with the same members, or -1."""
        keys, order = self._sorted
        earlier, same = np.full(len(self), -1), np.flatnonzero(keys[1:] == keys[:-1])
        earlier[order[same + 1]] = order[same]
        return earlier


SCALAR = Index((), np.zeros((1, 0), dtype=np.intp))
