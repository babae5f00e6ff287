"""The result of a stress test: how a plan fares when its fuzzy data is drawn at random."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.names import Names
from fmolp_cli.results.indexed_table import IndexedTable
from fmolp_cli.results.result import Part, Records, Result, finite
from fmolp_cli.results.solution import Solution

PERCENTILES = ("mean", "p05", "p50", "p95")
ROW_FIGURES = ("holds", "mean_excess", "worst_excess", "mean_gap")
_Z = 1.959963984540054  # the normal quantile of a 95% interval


class Driver(NamedTuple):
    data: str
    share: float  # of the variance


class Histogram(NamedTuple):
    edges: Floats
    shares: Floats


class StressPoint(NamedTuple):
    at: tuple[float, ...]
    stress: Stress


def _no_rows(fields: tuple[str, ...]) -> IndexedTable:
    return IndexedTable(Names(()), dict.fromkeys(fields, np.zeros(0)))


@dataclass(frozen=True, kw_only=True, repr=False)
class Stress(Result):
    """Of one plan, or with `points` of each plan of a sweep."""

    QUANTITIES: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "result": ("reliability",),
        "constraints": ROW_FIGURES,
        "objectives": PERCENTILES,
        "expressions": PERCENTILES,
    }

    draws: int
    seed: int
    correlation: float
    solution: Solution | None = None
    reliability: float | None = None  # None where there is no plan
    constraints: IndexedTable = field(default_factory=lambda: _no_rows(ROW_FIGURES))
    objectives: IndexedTable = field(default_factory=lambda: _no_rows(PERCENTILES))
    expressions: IndexedTable = field(default_factory=lambda: _no_rows(PERCENTILES))
    satisfaction: IndexedTable | None = None
    histograms: Mapping[str, Histogram | None] = field(default_factory=dict)  # None where it does not move
    drivers: Mapping[str, tuple[Driver, ...]] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    parameters: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    points: tuple[StressPoint, ...] = ()

    @property
    def reliability_interval(self) -> tuple[float, float] | None:
        """Return Wilson's 95% interval."""
        if (share := self.reliability) is None:
            return None
        pull = _Z**2 / self.draws
        reach = math.sqrt(pull * (share * (1 - share) + pull / 4))
        low, high = ((share + pull / 2 + sign * reach) / (1 + pull) for sign in (-1, 1))
        return low if share > 0 else 0.0, high if share < 1 else 1.0

    def table(self, section: str) -> IndexedTable | None:
        if self.reliability is None:
            return None
        if section == "result":
            return IndexedTable.of_numbers({"reliability": self.reliability})
        tables = {
            "constraints": self.constraints,
            "objectives": self.objectives,
            "expressions": self.expressions,
        }
        return tables.get(section)

    def parts(self) -> Iterator[Part]:
        if self.solution:
            yield Part(self.solution)
        for at, stress in self.points:
            key = dict(zip(self.parameters, at, strict=True))
            yield Part(stress, key, f" at {', '.join(f'{name}={value:.10g}' for name, value in key.items())}")

    def main_table(self) -> Records:
        if not self.points:
            return Records({"constraint": list(self.constraints.names)}, _lists(self.constraints))
        index = {name: [at[number] for at, _ in self.points] for number, name in enumerate(self.parameters)}
        each = [point.stress for point in self.points]
        values = [one.solution.objectives if one.solution else {} for one in each]
        names = dict.fromkeys(name for objectives in values for name in objectives)
        columns = {
            name: [found[name].value if name in found else math.nan for found in values] for name in names
        }
        figures: dict[str, list[Any]] = {
            "status": [str(one.status) for one in each],
            "reliability": [one.reliability for one in each],
        }
        return Records(index, {**figures, **columns})

    def body(self) -> dict[str, Any]:
        settings = {"draws": self.draws, "seed": self.seed, "correlation": self.correlation}
        if self.points:
            points = [
                {"at": list(at), **_without(stress.to_dict(), "format", "name")} for at, stress in self.points
            ]
            return {
                "parameters": list(self.parameters),
                "units": list(self.units),
                "points": points,
                **settings,
            }
        rows = _by_name(self.constraints)
        return {
            "reliability": self.reliability,
            "reliability_interval": self.reliability_interval and list(self.reliability_interval),
            "constraints": {
                name: {key: value for key, value in row.items() if value is not None}
                for name, row in rows.items()
            },
            "objectives": _by_name(self.objectives),
            "expressions": _by_name(self.expressions),
            "satisfaction": _by_name(self.satisfaction)["satisfaction"] if self.satisfaction else None,
            "drivers": {name: [driver._asdict() for driver in found] for name, found in self.drivers.items()},
            "solution": self.solution and self.solution.to_dict(),
            **settings,
            "notes": list(self.notes),
        }


def _lists(table: IndexedTable) -> dict[str, list[float]]:
    return {name: values.tolist() for name, values in table.fields.items()}


def _by_name(table: IndexedTable) -> dict[str, dict[str, float | None]]:
    rows = zip(table.names, *_lists(table).values(), strict=True)
    return {name: dict(zip(table.fields, map(finite, values), strict=True)) for name, *values in rows}


def _without(document: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in document.items() if key not in keys}
