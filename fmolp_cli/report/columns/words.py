"""Columns of words and names."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.members import Domain
from fmolp_cli.base.names import Names
from fmolp_cli.report.columns.column import Column, Field, Word


class Text(Column):
    """Words or flags. `reading` says how a value reads, where that is not as it is stored."""

    def __init__(
        self, heading: str, values: Iterable[Word], reading: Mapping[Any, str] | None = None
    ) -> None:
        self.values = list(values)
        self.reading: dict[Word, str] = {None: "", True: "yes", False: "no", **(reading or {})}
        super().__init__(heading, len(self.values))

    def texts(self, rows: Ints) -> list[str]:
        return [self.reading.get(value, str(value)) for value in map(self.values.__getitem__, rows.tolist())]

    def fields(self) -> list[Field]:
        return [(self.field, self.values)]


class Prose(Text):
    prose = True


class Figures(Text):
    """Numbers that are written out already, because each row is of another kind."""

    numeric = True
    mixed = True


class Labels(Column):
    """The names of some variables or rows. Stored, each index has a field of its own."""

    def __init__(
        self, heading: str, names: Names, numbers: Ints | None = None, shown: Names | None = None
    ) -> None:
        """`shown` holds the same families under their labels, which are read but not stored."""
        self.names = names
        self.shown = names if shown is None else shown
        self.numbers = np.arange(len(names)) if numbers is None else numbers
        super().__init__(heading, len(self.numbers))
        self.field = "name"

    def texts(self, rows: Ints) -> list[str]:
        return _picked(self.shown, self.numbers[rows])

    def fields(self) -> list[Field]:
        names = self.names
        parts: dict[tuple[str, int], np.ndarray] = {}  # by set, and by its turn in `arc[nodes,nodes]`
        for family, start, end in zip(names.families, names.starts, names.starts[1:], strict=False):
            sets = [domain.name or "index" for domain in family.members.domains]
            for at, domain in enumerate(family.members.domains):
                if (key := (sets[at], sets[:at].count(sets[at]))) not in parts:
                    parts[key] = np.full(len(names), None)
                parts[key][start:end] = _members(domain)[family.members.codes[:, at]]
        fields: list[Field] = [(self.field, _picked(names, self.numbers))]
        indices = [(name, part[self.numbers].tolist()) for (name, _), part in parts.items()]
        if indices := [(name, part) for name, part in indices if part.count(None) < len(part)]:
            declared = np.array([family.name for family in names.families], dtype=object)
            fields.append(("family", declared.repeat(np.diff(names.starts))[self.numbers].tolist()))
        return fields + indices


def _picked(names: Names, numbers: Ints) -> list[str]:
    listed = list(names) if 10 * len(numbers) > len(names) else names
    return [listed[number] for number in numbers.tolist()]


def _members(domain: Domain) -> np.ndarray:
    """Store weeks 1 to 12 as numbers, so that they sort; `007` stays text."""
    plain = all(label.isdecimal() and len(label) < 15 and label == str(int(label)) for label in domain.labels)
    return np.array([int(label) for label in domain.labels] if plain else domain.labels, dtype=object)
