"""The user's own words for their names: labels, units, and the notation of fuzzy numbers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeVar

from fmolp_cli.base import text
from fmolp_cli.base.labels import Label, Labels
from fmolp_cli.base.names import Names
from fmolp_cli.results.result import Result

Section = Literal["variables", "objectives", "constraints", "expressions", "data"]
_Inner = TypeVar("_Inner", bound=Result)


class Vocabulary(NamedTuple):
    """Each method takes a declared name, or a member such as `labour[Jan]`."""

    labels: Labels
    spreads: bool = False

    @staticmethod
    def of(result: Result) -> Vocabulary:
        return Vocabulary(result.labels, result.spreads)

    def entry(self, section: Section, name: str) -> Label:
        family = name.partition("[")[0]
        return self.labels.get((section, name)) or self.labels.get((section, family)) or Label()

    def label(self, section: Section, name: str) -> str:
        """Return `Labour[Jan]`, or the name itself where it has no label."""
        family, bracket, members = name.partition("[")
        return (self.entry(section, name).text or family) + bracket + members

    def unit(self, section: Section, name: str) -> str:
        return self.entry(section, name).unit

    def heading(self, section: Section, name: str) -> str:
        """Return `Total cost (EUR)`, for a column or an axis."""
        label, unit = self.label(section, name), self.unit(section, name)
        return f"{label} ({unit})" if unit else label

    def amount(self, section: Section, name: str, value: float) -> str:
        """Return `561,804 EUR`, for a sentence."""
        return f"{text.grouped(value)} {self.unit(section, name)}".rstrip()

    def fuzzy(self, points: Sequence[float]) -> str:
        return text.fuzzy(points, spreads=self.spreads)

    def names(self, section: Section, names: Names) -> Names:
        """Return the same families under their labels."""
        if not self.labels:
            return names
        return Names(family._replace(name=self.label(section, family.name)) for family in names.families)


NAMES_ONLY = Vocabulary({})


def labelled(inner: _Inner, outer: Result) -> _Inner:
    """Give a result the words of the one that holds it, since only the outermost has any."""
    return replace(inner, labels=outer.labels, spreads=outer.spreads)
