"""Loops as arrays: an index context holds the members of every pass at once."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Ints, runs
from fmolp_cli.base.members import SCALAR, Domain, Index


class Members(NamedTuple):
    """One member of `domain` for each pass."""

    domain: Domain
    places: Ints

    def places_in(self, other: Domain) -> Ints:
        return self.places if other is self.domain else self.domain.places_in(other)[self.places]

    def label(self, entry: int) -> str:
        return self.domain.labels[int(self.places[entry])]


class IndexContext(NamedTuple):
    outer: Ints  # for each pass, the pass of the enclosing loops that it belongs to
    bound: Mapping[str, Members]

    @property
    def size(self) -> int:
        return len(self.outer)

    def restarted(self) -> IndexContext:
        return IndexContext(np.arange(self.size), self.bound)

    def passes(self, which: Ints) -> IndexContext:
        bound = {name: Members(domain, places[which]) for name, (domain, places) in self.bound.items()}
        return IndexContext(self.outer[which], bound)

    def joined(self, names: Sequence[str], table: Index, spend: Callable[[int], None]) -> IndexContext:
        """Loop over the table's entries that agree with the names already bound."""
        known = [dimension for dimension, name in enumerate(names) if name in self.bound]
        order, starts, lengths = (
            np.arange(len(table)),
            np.zeros(self.size, int),
            np.full(self.size, len(table)),
        )
        if known:
            places = [self.bound[names[d]].places_in(table.domains[d]) for d in known]
            keys = table.keys([table.codes[:, d] for d in known], known)
            order = np.argsort(keys, kind="stable")
            wanted = np.where(np.min(places, axis=0) < 0, -1, table.keys(places, known))
            starts = np.searchsorted(keys[order], wanted)
            lengths = np.searchsorted(keys[order], wanted, side="right") - starts
        spend(int(lengths.sum()))
        passes, entries = runs(starts, lengths)
        entries = order[entries]
        context = self.passes(passes)
        new = {
            n: Members(table.domains[d], table.codes[entries, d])
            for d, n in enumerate(names)
            if d not in known
        }
        return IndexContext(context.outer, {**context.bound, **new})

    def members(self) -> Index:
        if not self.bound:
            return SCALAR
        domains, places = zip(*self.bound.values(), strict=True)
        return Index(domains, np.column_stack(places))

    def describe(self, entry: int) -> str:
        """Return ` for p = North`, to put into a message."""
        members = ", ".join(f"{name} = {members.label(entry)}" for name, members in self.bound.items())
        return f" for {members}" if members else ""


ONCE = IndexContext(np.zeros(1, dtype=np.intp), {})


def index_of(meaning: Domain | Index) -> Index:
    return Index([meaning], np.arange(len(meaning))[:, None]) if isinstance(meaning, Domain) else meaning
