"""The result of solving each scenario beside the base."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from fmolp_cli.results.result import Part, Result
from fmolp_cli.results.solution import Checks, Solution


class Scenario(NamedTuple):
    solution: Solution
    changes: tuple[str, ...]  # what the scenario does to the problem, in words
    base_plan: Checks | None  # the base plan in this scenario; None if there is none


@dataclass(frozen=True, kw_only=True, repr=False)
class Scenarios(Result):
    base: Solution
    scenarios: Mapping[str, Scenario]

    def parts(self) -> Iterator[Part]:
        yield Part(self.base, {"scenario": "(base)"}, " in the base plan")
        for name, scenario in self.scenarios.items():
            yield Part(scenario.solution, {"scenario": name}, f" in scenario `{name}`")

    def body(self) -> dict[str, Any]:
        scenarios = {
            name: {**solution.to_dict(), "changes": list(changes), "base_plan": checks and checks._asdict()}
            for name, (solution, changes, checks) in self.scenarios.items()
        }
        return {"base": self.base.to_dict(), "scenarios": scenarios}
