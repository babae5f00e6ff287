"""What the names in an expression stand for."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, TypeVar, cast

from fmolp_cli.base import limits
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import InvalidInput, suggestion
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.fuzzy.rankings import YAGER, Ranking
from fmolp_cli.problem.expressions.syntax import Reference
from fmolp_cli.problem.file.text import Text

Expansion = TypeVar("Expansion")


@dataclass(frozen=True, eq=False)
class Data:
    members: Index
    values: Floats
    default: Floats | None = None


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
    formulas: dict[str, Callable[[Scope], Data]] = field(default_factory=dict)  # of data written in the file
    _read: dict[str, Meaning] = field(default_factory=dict)
    _terms: int = 0

    def copy(self) -> Scope:
        return Scope(self.spreads, self.ranking, dict(self.meanings), dict(self.expansions), self.formulas)

    def remembering(self, later: Scope) -> Scope:
        return Scope(self.spreads, self.ranking, self.meanings, later.expansions, self.formulas)

    def declare(self, name: Text) -> None:
        if name in self.meanings:
            raise name.wrong(
                f"`{name}` is declared twice: variables, sets and data share their names, so rename one"
            )
        self.meanings[name] = None

    def redefine(self, name: str, data: Data) -> None:
        """Data that was computed from this follows it."""
        self.meanings[name] = data
        self.formulas = {other: formula for other, formula in self.formulas.items() if other != name}
        for other, formula in self.formulas.items():
            self.meanings[other] = self.remembered(("data", other), partial(formula, self))

    def look_up(self, reference: Reference, text: Text, loop_names: tuple[str, ...] = ()) -> Meaning:
        name = reference.name
        if name not in self.meanings:
            advice = suggestion(
                name, [*loop_names, *self.meanings], "declare it under `variables`, `data` or `sets`"
            )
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

    def spend(self, terms: int, text: Text) -> None:
        """Count terms before they are made."""
        self._terms += terms
        if terms > 1:
            limits.TERMS.check(self._terms, text.position)

    def order_of(self, domain: Domain) -> Domain:
        """The set that orders these members: a table's rows may stand in any order."""
        sets = [meaning for meaning in self.meanings.values() if isinstance(meaning, Domain)]
        if domain in sets:
            return domain
        return min((s for s in sets if (domain.places_in(s) >= 0).all()), key=len, default=domain)
