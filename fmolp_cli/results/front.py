"""The result of tracing a Pareto front."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from fmolp_cli.results.plan import Sense, VariableValues
from fmolp_cli.results.result import Result, finite
from fmolp_cli.results.solution import Solution


class FrontPoint(NamedTuple):
    values: tuple[float, ...]
    variables: VariableValues | None  # only with `plans`


@dataclass(frozen=True, kw_only=True, repr=False)
class Front(Result):
    objectives: Mapping[str, Sense]
    points: tuple[FrontPoint, ...] = ()  # ascending by the first objective
    exact: bool = False  # the points are the whole front, or all its vertices
    connected: bool = False  # the lines between neighbouring points belong to the front too
    solution: Solution | None = None  # where the file's own method lands

    def body(self) -> dict[str, Any]:
        points = [
            {"values": [finite(value) for value in values], **({"variables": plan.to_dict()} if plan else {})}
            for values, plan in self.points
        ]
        return {
            "objectives": list(self.objectives),
            "exact": self.exact,
            "connected": self.connected,
            "points": points,
            "solution": self.solution and self.solution.to_dict(),
        }
