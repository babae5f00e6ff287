"""The result of solving with every method that fits."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from fmolp_cli.results.result import Part, Result
from fmolp_cli.results.solution import Solution


@dataclass(frozen=True, kw_only=True, repr=False)
class Comparison(Result):
    methods: Mapping[str, Solution]
    chosen: str  # the method that `solve` uses

    def parts(self) -> Iterator[Part]:
        for name, solution in self.methods.items():
            yield Part(solution, {"method": name}, f" under `{name}`", alternative=name != self.chosen)

    def body(self) -> dict[str, Any]:
        methods = {name: solution.to_dict() for name, solution in self.methods.items()}
        return {"chosen": self.chosen, "methods": methods}
