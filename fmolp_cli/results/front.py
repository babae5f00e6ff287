"""The result of tracing a Pareto front."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from fmolp_cli.results.plan import Sense, VariableValues
from fmolp_cli.results.result import Part, Records, Result, finite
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

    @property
    def has_plan(self) -> bool:
        return bool(self.points) or super().has_plan

    def parts(self) -> Iterator[Part]:
        yield Part(self.solution)

    def main_table(self) -> Records:
        columns = {
            name: [point.values[at] for point in self.points] for at, name in enumerate(self.objectives)
        }
        if self.points and (first := self.points[0].variables):
            plans = [point.variables.to_dict() for point in self.points if point.variables]
            for name in first:
                columns[f"variables.{name}" if name in columns else name] = [plan[name] for plan in plans]
        return Records({"point": range(len(self.points))}, columns)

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
