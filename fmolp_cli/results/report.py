"""The result of `fmolp report`: a solve, and the analyses that go with it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from fmolp_cli.results.result import Part, Result
from fmolp_cli.results.solution import Solution


@dataclass(frozen=True, kw_only=True, repr=False)
class Report(Result):
    solution: Solution
    analyses: Mapping[str, Result]  # by the title of each one's part of the page

    def parts(self) -> Iterator[Part]:
        yield Part(self.solution)

    def body(self) -> dict[str, Any]:
        analyses = {title: result.to_dict() for title, result in self.analyses.items()}
        return {"solution": self.solution.to_dict(), "analyses": analyses}
