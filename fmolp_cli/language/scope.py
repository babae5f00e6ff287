"""What the names in an expression stand for."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import chain
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from fmolp_cli.base import limits
from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import InvalidInput, suggestion
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.fuzzy.numbers import widened
from fmolp_cli.fuzzy.rankings import YAGER, Ranking
from fmolp_cli.language.syntax import Reference
from fmolp_cli.language.text import SourceText

Expansion = TypeVar("Expansion")
Override = tuple[Ints, Floats]  # entries of data, and the number that they are set to

_MOST_SUGGESTIONS = 30  # each is a search among all names


@dataclass(frozen=True, eq=False)
class Data:
    members: Index
    values: Floats
    default: Floats | None = None
    only_members: bool = False  # a table without `value`: it serves loops
    source: str = ""  # its file, for messages

    def overridden(self, overrides: Sequence[Override]) -> Data:
        fuzzy = any(points.shape[1] > 1 for _, points in overrides)
        values = np.array(widened(self.values) if fuzzy else self.values)
        for entries, points in overrides:
            values[entries] = points
        return replace(self, values=values)


class VariableFamily(NamedTuple):
    members: Index
    first: int  # the number of its first variable


Meaning = Domain | Data | VariableFamily


@dataclass
class Scope:
    spreads: bool = False  # how to read a bare tuple
    ranking: Ranking = YAGER
    meanings: dict[str, Meaning | None] = field(default_factory=dict)  # None: its own error is reported
    expansions: dict[Hashable, tuple[dict[str, Meaning], Any]] = field(default_factory=dict)
    formulas: dict[str, Callable[[Scope], Data]] = field(default_factory=dict)  # of data, in the file's order
    overrides: dict[str, tuple[Override, ...]] = field(default_factory=dict)
    warnings: dict[str, int | None] = field(default_factory=dict)  # each with the first line that raised it
    where_to_declare: str = field(default="under `variables`, `data` or `sets`", init=False)
    _read: dict[str, Meaning] = field(default_factory=dict, init=False)
    _unknown_names: int = field(default=0, init=False)

    @cached_property
    def terms(self) -> limits.Budget:
        return limits.Budget(limits.TERMS)

    @cached_property
    def names(self) -> limits.Budget:
        return limits.Budget(limits.NAMES)

    def copy(self) -> Scope:
        return replace(
            self, meanings=dict(self.meanings), expansions=dict(self.expansions), warnings=dict(self.warnings)
        )

    def remembering(self, later: Scope) -> Scope:
        return replace(self, expansions=later.expansions, warnings=later.warnings)

    @property
    def sets(self) -> list[Domain]:
        return [meaning for meaning in self.meanings.values() if isinstance(meaning, Domain)]

    def is_member(self, label: str) -> bool:
        return any(members.place(label) >= 0 for members in self.sets)

    def warn(self, warning: str, text: SourceText, offset: int = 0) -> None:
        if warning not in self.warnings:
            self.warnings[warning] = text.position_of(offset).line

    @contextmanager
    def declaring(self, name: SourceText) -> Iterator[None]:
        """The block gives `name` its meaning. If it fails, uses of the name add no further faults."""
        if name in self.meanings:
            raise name.wrong(
                f"`{name}` is declared twice: variables, sets and data share their names, so rename one"
            )
        try:
            yield
        finally:
            self.meanings.setdefault(name, None)

    def computed(self, name: str) -> Data:
        """The data as the file states it."""
        return self.remembered(("data", name), partial(self.formulas[name], self))

    def override(self, name: str, entries: Ints, points: Floats) -> None:
        """Data that is computed from these entries follows them, unless it was overridden itself."""
        self.overrides = {**self.overrides, name: (*self.overrides.get(name, ()), (entries, points))}
        for other in self.formulas:
            _, before = self.expansions["data", other]
            if (data := self.computed(other)) is not before or other == name:
                self.meanings[other] = data.overridden(self.overrides.get(other, ()))

    def look_up(self, reference: Reference, text: SourceText, loop_names: tuple[str, ...] = ()) -> Meaning:
        name = reference.name
        if name not in self.meanings:
            self._unknown_names += 1
            known = chain(loop_names, self.meanings) if self._unknown_names <= _MOST_SUGGESTIONS else ()
            advice = suggestion(name, known, f"declare it {self.where_to_declare}")
            raise text.wrong(f"unknown name `{name}`: {advice}", reference.at)
        if (meaning := self.meanings[name]) is None:
            raise InvalidInput
        self._read[name] = meaning
        return meaning

    def remembered(self, key: Hashable, expand: Callable[[], Expansion]) -> Expansion:
        """Expand a declaration again only if something that it reads has changed."""
        if key in self.expansions:
            read, expansion = self.expansions[key]
            if all(self.meanings.get(name) == meaning for name, meaning in read.items()):
                return cast(Expansion, expansion)
        self._read = {}
        expansion = expand()
        self.expansions[key], self._read = (self._read, expansion), {}
        return expansion

    def spend(self, terms: int, text: SourceText) -> None:
        """Count terms before they are made."""
        if terms > 1:
            self.terms.spend(terms, text.position)

    def order_of(self, domain: Domain) -> Domain:
        """The set that orders these members: a table's rows may stand in any order."""
        if domain in (sets := self.sets):
            return domain
        return min((s for s in sets if (domain.places_in(s) >= 0).all()), key=len, default=domain)
