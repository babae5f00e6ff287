"""The result of tracing a Pareto front."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix
from fmolp_cli.base.names import Names
from fmolp_cli.results.plan import Sense, VariableValues
from fmolp_cli.results.result import Part, Records, Result, finite
from fmolp_cli.results.solution import Solution


class FrontPoint(NamedTuple):
    values: tuple[float, ...]
    variables: VariableValues | None  # It is there only with `plans`.


class PointDetails(NamedTuple):
    """The plans that a page offers, with or without `plans`. Each table has a row for each."""

    point: Ints  # This is its place among the front's points, or -1 on an edge between two of them.
    objectives: Mapping[str, Sense]  # These are all objectives, on the front or not.
    values: Floats
    constraints: tuple[str, ...]  # These are the flexible ones.
    degrees: Floats  # The objectives come first, with NaN where they have no goal, and then the constraints.
    variables: Names
    fuzzy: Mask
    plans: Matrix  # Its columns are those of `VariableValues.points`, flattened.
    command: tuple[str, ...]  # With bounds on the objectives, it solves for a point. It may be empty.


@dataclass(frozen=True, kw_only=True, repr=False)
class Front(Result):
    objectives: Mapping[str, Sense]
    points: tuple[FrontPoint, ...] = ()  # They ascend by the first objective, then by the second.
    exact: bool = False  # The points are the whole front, or all its vertices.
    connected: bool = False  # The points are vertices, and the edges and faces between them belong to it.
    solution: Solution | None = None  # The file's own method lands here.
    algorithm: str = ""
    solves: int = 0  # It counts the subproblems after the payoff table.
    at_plan_degrees: Front | None = None  # Flexible constraints are stretched no further than by `solution`.
    details: PointDetails | None = field(default=None, compare=False)

    @property
    def values(self) -> Floats:
        """Return a row for each point, with a column for each objective."""
        return np.array([point.values for point in self.points]).reshape(-1, len(self.objectives))

    @property
    def own_values(self) -> Floats | None:
        """Return the front's objectives at the plan of the file's own method, if it found one."""
        if self.solution is None or self.solution.checks is None:
            return None
        return np.array([self.solution.objectives[name].value for name in self.objectives])

    @property
    def is_stretched(self) -> bool:
        """Say whether there are flexible constraints, which stand at their `alpha` on this front."""
        return bool(self.details and self.details.constraints)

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
        return {
            "objectives": list(self.objectives),
            **self._traced(),
            "solution": self.solution and self.solution.to_dict(),
            "at_plan_degrees": self.at_plan_degrees and self.at_plan_degrees._traced(),
        }

    def _traced(self) -> dict[str, Any]:
        points = [
            {"values": [finite(value) for value in values], **({"variables": plan.to_dict()} if plan else {})}
            for values, plan in self.points
        ]
        return {
            "exact": self.exact,
            "connected": self.connected,
            "algorithm": self.algorithm,
            "solves": self.solves,
            "points": points,
        }
