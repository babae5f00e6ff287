"""The result of a sweep or grid. An infeasible or unbounded point is a row."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from fmolp_cli.results.result import Part, Result
from fmolp_cli.results.solution import Solution


class SweepPoint(NamedTuple):
    at: tuple[float, ...]
    solution: Solution  # without variables and constraints unless the sweep keeps `plans`
    plan_changed: bool  # against the point before it along the last parameter


@dataclass(frozen=True, kw_only=True, repr=False)
class Sweep(Result):
    method: str
    solver: str
    parameters: tuple[str, ...]
    units: tuple[str, ...]  # for each parameter, `%` or nothing
    points: tuple[SweepPoint, ...]  # the last parameter varies fastest
    plans: bool
    breakpoints: tuple[float, ...] | None = None  # None where they cannot be exact
    notes: tuple[str, ...] = ()
    subjects: tuple[
        tuple[str, str] | None, ...
    ] = ()  # for each parameter, the section and name with its unit

    def parts(self) -> Iterator[Part]:
        for point in self.points:
            at = dict(zip(self.parameters, point.at, strict=True))
            place = ", ".join(f"{name}={value:.10g}" for name, value in at.items())
            yield Part(point.solution, at, f" at {place}")

    def body(self) -> dict[str, Any]:
        hidden = {"format", "name", *(() if self.plans else ("variables", "constraints"))}
        distinct = {
            id(point.solution): point.solution for point in self.points
        }  # unfinished points share one
        fields = {
            identity: {key: value for key, value in solution.to_dict().items() if key not in hidden}
            for identity, solution in distinct.items()
        }
        points = [
            {"at": list(at), **fields[id(solution)], "plan_changed": plan_changed}
            for at, solution, plan_changed in self.points
        ]
        return {
            "method": self.method,
            "solver": self.solver,
            "parameters": list(self.parameters),
            "units": list(self.units),
            "points": points,
            "breakpoints": None if self.breakpoints is None else list(self.breakpoints),
            "notes": list(self.notes),
        }
