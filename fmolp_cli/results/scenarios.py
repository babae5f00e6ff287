"""The result of solving each scenario beside the base."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from fmolp_cli.results.result import Part, Result
from fmolp_cli.results.solution import Checks, Solution

BASE = "(base)"


@dataclass(frozen=True)
class Scenario:
    solution: Solution
    changes: tuple[str, ...]  # what the scenario does to the problem, in words
    base_plan: Checks | None  # the base plan in this scenario; None if there is none
    held: Solution | None = None  # solved with the base's goals, where those are derived
    base_plan_breaks: Mapping[str, float] = field(default_factory=dict)  # each limit, and by how much

    def __iter__(self) -> Iterator[Any]:
        """Let a scenario unpack as `solution, changes, base_plan`."""
        return iter((self.solution, self.changes, self.base_plan))

    def to_dict(self) -> dict[str, Any]:
        checks = self.base_plan and {**self.base_plan._asdict(), "violations": dict(self.base_plan_breaks)}
        held = {"held": self.held.to_dict()} if self.held else {}
        return {**self.solution.to_dict(), "changes": list(self.changes), "base_plan": checks, **held}


@dataclass(frozen=True, kw_only=True, repr=False)
class Scenarios(Result):
    base: Solution
    scenarios: Mapping[str, Scenario]

    def parts(self) -> Iterator[Part]:
        yield Part(self.base, {"scenario": BASE}, " in the base plan")
        for name, scenario in self.scenarios.items():
            yield Part(scenario.solution, {"scenario": name}, f" in scenario `{name}`")

    def body(self) -> dict[str, Any]:
        scenarios = {name: scenario.to_dict() for name, scenario in self.scenarios.items()}
        return {"base": self.base.to_dict(), "scenarios": scenarios}
