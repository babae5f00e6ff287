"""What parameters do to a number or a table. They are applied again whenever it is computed anew."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.files.table import TextColumn
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language import nodes
from fmolp_cli.language.symbols import Data, Formula, Spread
from fmolp_cli.language.text import SourceText


class NewEntry(NamedTuple):
    members: tuple[str, ...]  # none for every entry that the table lists
    value: Floats | str  # a word for a table of text


class Scale(NamedTuple):
    factor: float
    is_parameter: bool = True  # a later value of `NAME.scale` replaces it


class NewSource(NamedTuple):
    """Another file for the table, or its entries as passed from Python."""

    value: SourceText
    is_file: bool


DataChange = NewEntry | Scale | Spread | NewSource


def with_change(earlier: Sequence[DataChange], change: DataChange) -> tuple[DataChange, ...]:
    if isinstance(change, Scale) and change.is_parameter:
        earlier = [one for one in earlier if not (isinstance(one, Scale) and one.is_parameter)]
    if isinstance(change, NewSource):
        earlier = [one for one in earlier if not isinstance(one, NewEntry | NewSource)]
    return (*earlier, change)


def changed_data(data: Data, changes: Sequence[DataChange]) -> Data:
    """Apply the changes in turn. The spread comes last, so that it surrounds the changed entries."""
    for change in changes:
        if isinstance(change, NewEntry):
            data = _with_entry(data, change)
        elif isinstance(change, Scale):
            data = _scaled(data, change.factor)
        elif isinstance(change, Spread):
            data = replace(data, spread=change)
    if data.spread is None:
        return data
    return _with_points(data, _surrounded(data.points, data.spread))


def _with_points(data: Data, points: Floats) -> Data:
    count = len(data.members)
    return replace(data, values=points[:count], default=None if data.default is None else points[count:])


def _surrounded(points: Floats, spread: Spread) -> Floats:
    crisp = ~numbers.is_fuzzy(points) & np.isfinite(points[:, 0])
    centre = np.where(crisp, points[:, 0], 0.0)[:, None]
    below, above = (np.where(spread.are_shares, np.abs(centre), 1.0) * spread.sides * crisp[:, None]).T
    return np.asarray(points + np.column_stack([-below, 0 * below, 0 * above, above]))


def _scaled(data: Data, factor: float) -> Data:
    with np.errstate(invalid="ignore"):
        points = np.where(
            np.isinf(data.points), data.points, numbers.product(data.points, np.array([[factor]]))
        )
    formulas = tuple(
        Formula(
            entries, nodes.Product([(False, tree), (False, nodes.Constant(np.full((tree.size, 1), factor)))])
        )
        for entries, tree in data.formulas
    )
    return replace(_with_points(data, points), formulas=formulas)


def _with_entry(data: Data, change: NewEntry) -> Data:
    entries: Ints = np.arange(len(data.members))
    if change.members:
        data, entries = _listing(data, change.members)
    if isinstance(change.value, str):
        assert data.text
        words, places = Domain.of(data.text.words.name, [*data.text.words.labels, change.value])
        chosen = data.text.places.copy()
        chosen[entries] = places[-1]
        return replace(data, text=TextColumn(words, chosen))
    values = np.array(numbers.widened(data.values, max(data.values.shape[1], change.value.shape[1])))
    values[entries] = change.value
    return replace(data, values=values, formulas=tuple(_without(one, entries) for one in data.formulas))


def _without(formula: Formula, entries: Ints) -> Formula:
    kept = np.flatnonzero(~np.isin(formula.entries, entries))
    return Formula(formula.entries[kept], formula.tree.take(kept))


def _listing(data: Data, members: tuple[str, ...]) -> tuple[Data, Ints]:
    """Return the table with these members among its entries, and their entry."""
    index, count = data.members, len(data.members)
    domains = [
        domain if domain.place(label) >= 0 else Domain(domain.name, [*domain.labels, label])
        for domain, label in zip(index.domains, members, strict=True)
    ]
    places = [domain.place(label) for domain, label in zip(domains, members, strict=True)]
    if len(found := np.flatnonzero((index.codes == places).all(axis=1))):
        return data, found
    values = numbers.joined([data.values, np.full((1, 1), np.nan if data.text else 0.0)])
    text = data.text and data.text._replace(places=np.insert(data.text.places, count, 0))
    formulas = tuple(one._replace(entries=one.entries + (one.entries >= count)) for one in data.formulas)
    listed = Index(domains, np.vstack([index.codes, places]))
    return replace(data, members=listed, values=values, text=text, formulas=formulas), np.array([count])
