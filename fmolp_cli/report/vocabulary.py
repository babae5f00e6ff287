"""The user's own words for their names: labels, units, and the notation of fuzzy numbers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeVar

from fmolp_cli.base import text
from fmolp_cli.base.labels import Label, Labels
from fmolp_cli.base.names import Family, Names
from fmolp_cli.results.result import Result

Section = Literal["variables", "objectives", "constraints", "expressions", "data"]
_Inner = TypeVar("_Inner", bound=Result)


class Vocabulary(NamedTuple):
    """Each method takes a declared name, or a member such as `labour[Jan]`."""

    labels: Labels
    spreads: bool = False
    trapezoids: bool = False

    @staticmethod
    def of(result: Result) -> Vocabulary:
        return Vocabulary(result.labels, result.spreads, result.trapezoids)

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

    def brief(self, section: Section, name: str, value: float) -> str:
        """Return an amount for a headline: one that has a unit needs no more than four digits."""
        unit = self.unit(section, name)
        return f"{text.brief(value)} {unit}" if unit else text.grouped(value)

    def limit(self, name: str) -> str:
        """Return the label of a goal, a constraint or a bound, whichever the name is."""
        sections: tuple[Section, ...] = "constraints", "objectives", "variables"
        return next((self.label(one, name) for one in sections if self.entry(one, name).text), name)

    def in_message(self, message: str) -> str:
        """Put its label in the place of each objective that a message quotes."""
        for (section, name), label in self.labels.items():
            if section == "objectives" and label.text:
                message = message.replace(f"`{name}`", label.text)
        return message

    def in_conflict(self, message: str) -> str:
        """Put its label in the place of each goal, constraint or bound that a message quotes."""
        parts = message.split("`")
        for at in range(1, len(parts), 2):
            label = self.limit(parts[at])
            parts[at] = f"`{label}`" if label == parts[at] else label
        return "".join(parts) if len(parts) % 2 else message

    def fuzzy(self, points: Sequence[float]) -> str:
        return text.fuzzy(points, spreads=self.spreads, trapezoid=self.trapezoids)

    def names(self, section: Section, names: Names) -> Names:
        """Return the same families under their labels."""
        texts = {
            name: label.text for (key, name), label in self.labels.items() if key == section and label.text
        }
        if not texts:
            return names
        return Names(
            Family(texts[one.name], one.members) if one.name in texts else one for one in names.families
        )


NAMES_ONLY = Vocabulary({})


def labelled(inner: _Inner, outer: Result) -> _Inner:
    """Give a result the words of the one that holds it, since only the outermost has any."""
    return replace(inner, labels=outer.labels, spreads=outer.spreads, trapezoids=outer.trapezoids)
