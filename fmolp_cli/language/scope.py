"""What the names in an expression stand for, and what was computed from them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple, TypeVar, cast

from fmolp_cli.base import limits
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, suggestion
from fmolp_cli.base.members import Domain
from fmolp_cli.fuzzy.rankings import YAGER, Ranking
from fmolp_cli.language.linear import Maximum
from fmolp_cli.language.symbols import Data, Symbol
from fmolp_cli.language.syntax import Reference
from fmolp_cli.language.text import SourceText

Computed = TypeVar("Computed")

FIRST_HELPER = 2**40  # helpers are numbered from here until the number of variables is known
_MOST_SUGGESTIONS = 30  # each is a search among all names
_DECLARE = "declare it under `variables`, `data`, `sets` or `expressions`"
_FOREIGN_FUNCTIONS = {
    **dict.fromkeys(["mean", "average", "avg"], "sum(x) / len(items)"),
    **dict.fromkeys(["sum", "sumproduct", "lpsum", "quicksum"], "sum(cost[i] * x[i] for i in items)"),
    **dict.fromkeys(["count", "card"], "len(items)"),
    **{"ln": "log(a)", "pow": "a ^ b", "if": "a if condition else b"},
}


class ObjectiveName(NamedTuple):
    """An objective as an expression. Any other name of its spelling hides it."""

    name: str


SymbolName = str | ObjectiveName


class Definition(NamedTuple):
    """A name whose symbol is computed when it is first needed, so that the file's order is free."""

    name: SourceText
    compute: Callable[[Scope], Symbol]


@dataclass
class Effects:
    """What a computation read and left behind. They are repeated whenever its result is reused."""

    read: dict[SymbolName, Symbol] = field(default_factory=dict)
    warnings: dict[str, int | None] = field(default_factory=dict)  # each with the first line that raised it
    helpers: dict[int, Maximum] = field(default_factory=dict)

    def add(self, other: Effects) -> None:
        self.read |= other.read
        self.warnings |= {said: line for said, line in other.warnings.items() if said not in self.warnings}
        self.helpers |= other.helpers


class _Cached(NamedTuple):
    given: tuple[object, ...]
    effects: Effects
    result: Any


@dataclass
class Scope:
    spreads: bool = False  # how to read a bare tuple
    ranking: Ranking = YAGER
    words: Mapping[str, Floats] = field(default_factory=dict)  # linguistic terms, case-folded
    definitions: dict[SymbolName, Definition] = field(default_factory=dict)
    symbols: dict[SymbolName, Symbol | None] = field(default_factory=dict)  # None: its own error is reported
    faults: list[Diagnostic] = field(default_factory=list)  # of definitions
    total: Effects = field(default_factory=Effects)
    sets: list[Domain] = field(default_factory=list)  # those known so far, but for derived ones
    looped_over: set[str] = field(default_factory=set)  # the names whose own members are used
    cache: dict[Hashable, _Cached] = field(default_factory=dict)
    next_helper: int = FIRST_HELPER
    declaration: str = field(default="", init=False)  # the name that is being expanded
    _open: list[Effects] = field(default_factory=list, init=False)
    _resolving: list[SymbolName] = field(default_factory=list, init=False)
    _unknown_names: int = field(default=0, init=False)

    @cached_property
    def terms(self) -> limits.Budget:
        return limits.Budget(limits.TERMS)

    @cached_property
    def names(self) -> limits.Budget:
        return limits.Budget(limits.NAMES)

    @cached_property
    def members(self) -> limits.Budget:
        return limits.Budget(limits.SET_MEMBERS)

    def copy(self) -> Scope:
        """Return a scope with the same symbols, in which text can be read without a trace in this one."""
        return replace(self, symbols=dict(self.symbols), faults=[], total=Effects(), cache=dict(self.cache))

    def restarted(self) -> Scope:
        """Return a scope with no names, which reuses what this one computed wherever that still holds."""
        return replace(self.copy(), definitions={}, symbols={}, sets=[])

    def __contains__(self, name: object) -> bool:
        return name in self.symbols or name in self.definitions

    @property
    def data(self) -> dict[str, Data]:
        """The numbers and tables that hold numbers, by name."""
        found = (symbol for symbol in map(self.symbols.get, self.definitions) if isinstance(symbol, Data))
        return {data.name: data for data in found if data.holds_numbers}

    @property
    def effects(self) -> Effects:
        return self._open[-1] if self._open else self.total

    def is_member(self, label: str) -> bool:
        return any(members.place(label) >= 0 for members in self.sets)

    def warn(self, warning: str, at: Position | None) -> None:
        self.effects.warnings.setdefault(warning, at.line if at else None)

    def add_helpers(self, helpers: Maximum) -> int:
        """Number the helpers, and return the first number."""
        first, self.next_helper = self.next_helper, self.next_helper + max(helpers.size, 1)
        self.effects.helpers[first] = helpers._replace(first=first, declaration=self.declaration)
        return first

    def _refuse_twice(self, name: SourceText) -> None:
        if name in self:
            kinds = "variables, sets, data and expressions"
            raise name.wrong(f"`{name}` is declared twice: {kinds} share their names, so rename one")

    def define(self, name: SourceText, compute: Callable[[Scope], Symbol]) -> None:
        self._refuse_twice(name)
        self.definitions[str(name)] = Definition(name, compute)

    @contextmanager
    def declaring(self, name: SourceText) -> Iterator[None]:
        """Let the block give `name` its symbol. If it fails, uses of the name add no further faults."""
        self._refuse_twice(name)
        try:
            yield
        finally:
            self.symbols.setdefault(name, None)

    def resolve(self, key: SymbolName) -> Symbol | None:
        """Return the symbol, computing it if need be. A definition that fails adds to `faults`."""
        if key in self.symbols or key not in self.definitions or key in self._resolving:
            return self.symbols.get(key)
        name, compute = self.definitions[key]
        outside = self._open, self.declaration
        self._open, self.declaration = [], str(name)
        self._resolving.append(key)
        try:
            self.symbols[key] = compute(self)
        except InvalidInput as error:
            self.symbols[key] = None
            self.faults += error.errors
        finally:
            self._resolving.pop()
            self._open, self.declaration = outside
        return self.symbols[key]

    def look_up(self, reference: Reference, text: SourceText, loop_names: tuple[str, ...] = ()) -> Symbol:
        name = reference.name
        key = name if name in self else ObjectiveName(name)
        if key not in self:
            self._unknown_names += 1
            declared = (other for other in chain(self.symbols, self.definitions) if isinstance(other, str))
            known = chain(loop_names, declared) if self._unknown_names <= _MOST_SUGGESTIONS else ()
            advice = self._instead_of(name) or suggestion(name, known, _DECLARE)
            raise text.wrong(f"unknown name `{name}`: {advice}", reference.at)
        if key in self._resolving:
            circle = [self.definitions[other].name for other in self._resolving[self._resolving.index(key) :]]
            path = " → ".join(f"`{other}`" for other in (*circle, name))
            advice = "write one of them without the next"
            if len(circle) == 1 and reference.subscripts:
                advice = "write a running total as `sum(flow[s] for s in weeks if s <= t)`"
            raise text.wrong(f"this goes in a circle, {path}: {advice}", reference.at)
        return self.symbol(key)

    def _instead_of(self, unknown: str) -> str:
        """Return advice on a linguistic term, or on a function of spreadsheets and other languages."""
        if unknown.casefold() in self.words:
            return f"a term of `words` stands in data, so name it there, as in `level: {unknown}`"
        usage = _FOREIGN_FUNCTIONS.get(unknown.casefold())
        return f"{_DECLARE}; as a function, it is written like `{usage}`" if usage else ""

    def symbol(self, key: SymbolName) -> Symbol:
        """Return a symbol as something that the open computation depends on."""
        if (symbol := self.resolve(key)) is None:
            raise InvalidInput
        if self._open:
            self.effects.read[key] = symbol
        return symbol

    def remembered(
        self, key: Hashable, compute: Callable[[], Computed], given: tuple[object, ...] = ()
    ) -> Computed:
        """Compute again only if a symbol that was read, or one of the objects `given`, has changed."""
        cached = self.cache.get(key)
        if not (cached and self._still_holds(cached, given)):
            self._open.append(effects := Effects())
            try:
                cached = self.cache[key] = _Cached(given, effects, compute())
            finally:
                self._open.pop()
        self.effects.add(cached.effects)
        return cast(Computed, cached.result)

    def _still_holds(self, cached: _Cached, given: tuple[object, ...]) -> bool:
        if len(given) != len(cached.given) or any(
            a is not b for a, b in zip(given, cached.given, strict=True)
        ):
            return False
        return all(
            not (isinstance(key, ObjectiveName) and key.name in self) and self.resolve(key) == symbol
            for key, symbol in cached.effects.read.items()
        )

    def spend(self, terms: int, text: SourceText) -> None:
        """Count terms before they are made."""
        if terms > 1:
            self.terms.spend(terms, text.position)

    def order_of(self, domain: Domain) -> Domain:
        """Return the set that orders these members, since a table's rows may stand in any order."""
        if domain is self.symbols.get(domain.name):
            return domain
        return min((s for s in self.sets if (domain.places_in(s) >= 0).all()), key=len, default=domain)
