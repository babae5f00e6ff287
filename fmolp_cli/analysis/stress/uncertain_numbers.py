"""The fuzzy numbers that a plan depends on, each listed once wherever it is used."""

from collections import defaultdict
from collections.abc import Callable, Container

import numpy as np

from fmolp_cli.analysis.stress import sampling
from fmolp_cli.analysis.stress.draw_evaluator import Draw
from fmolp_cli.base import text
from fmolp_cli.base.arrays import NO_INTS, Floats, Ints
from fmolp_cli.base.names import Family
from fmolp_cli.language.symbols import Data


class UncertainNumbers:
    def __init__(self, evaluate: Callable[[Draw], object], seed: int, tables: Container[str]) -> None:
        """`evaluate` is run once to see what it draws. The entries of each of `tables` may be correlated."""
        asked: dict[tuple[str, str], list[Ints]] = defaultdict(list)
        self._data: dict[tuple[str, str], Data] = {}

        def note(data: Data, entries: Ints) -> Floats:
            self._data[data.name, data.place] = data
            asked[data.name, data.place].append(entries)
            return np.asarray(data.points[entries].mean(axis=1, keepdims=True))

        evaluate(note)
        self._entries = {key: np.unique(np.concatenate(parts)) for key, parts in asked.items()}
        counts = [len(entries) for entries in self._entries.values()]
        self._starts = dict(zip(self._entries, np.cumsum([0, *counts]).tolist(), strict=False))
        self._tables = tables
        parts = [(self._data[key], entries) for key, entries in self._entries.items()]
        self.points = np.concatenate([np.zeros((0, 4)), *(data.points[entries] for data, entries in parts)])
        streams = [sampling.streams_of(seed, f"{data.name} {data.place}", entries) for data, entries in parts]
        self._streams = np.concatenate([np.zeros(0, np.uint64), *streams])
        names = list(dict.fromkeys(data.name for data, _ in parts if data.name in tables))
        common = [sampling.streams_of(seed, f"all of {name}", np.zeros(1, int)) for name in names]
        self._common = np.concatenate([np.zeros(0, np.uint64), *common])
        numbered = {name: number for number, name in enumerate(names)}
        self.table: Ints = np.repeat([numbered.get(data.name, -1) for data, _ in parts] or NO_INTS, counts)

    def __len__(self) -> int:
        return len(self.points)

    def drawn(self, draws: range, correlation: float) -> Floats:
        shares = sampling.uniforms(self._streams, draws)
        if correlation and (own := self.table >= 0).any():
            common = sampling.uniforms(self._common, draws)[self.table[own]]
            shares[own] = sampling.tied(shares[own], common, correlation)
        return sampling.quantiles(self.points, shares)

    def reading(self, values: Floats) -> Draw:
        """Return the function that finds entries in `values`, which has a row for each number."""

        def draw(data: Data, entries: Ints) -> Floats:
            key = data.name, data.place
            return np.asarray(values[self._starts[key] + np.searchsorted(self._entries[key], entries)])

        return draw

    def name(self, number: int) -> str:
        key = next(key for key, start in reversed(self._starts.items()) if start <= number)
        data, entry = self._data[key], int(self._entries[key][number - self._starts[key]])
        if data.place:
            return f"{text.fuzzy(data.points[entry].tolist())} in {data.name}"
        return (
            Family(data.name, data.members).label(entry)
            if entry < len(data.members)
            else f"the default of {data.name}"
        )
