"""What all results share."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from fmolp_cli.base.labels import Labels

FORMAT = 1


class Status(StrEnum):
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    LIMIT = "limit"
    ERROR = "error"
    EVALUATED = "evaluated"  # a given plan was judged; nothing was optimised
    INVALID = "invalid"  # only in a row of a series: its change makes no valid problem


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(ABC):
    name: str  # the problem's
    status: Status
    message: str | None = None  # why it is not optimal
    warnings: tuple[str, ...] = ()
    description: str = ""
    input_name: str = ""  # of the file that the problem was read from
    labels: Labels = field(default_factory=dict)
    spreads: bool = False  # the problem writes fuzzy numbers as a core and its spreads
    applied: tuple[str, ...] = ()  # the scenario and settings by which the problem differs from its file

    @abstractmethod
    def body(self) -> dict[str, Any]:
        """The JSON fields of this kind of result."""

    def to_dict(self) -> dict[str, Any]:
        """The document that `--format json` prints."""
        message = {"message": self.message} if self.message else {}
        applied = {"applied": list(self.applied)} if self.applied else {}
        head = {"format": FORMAT, "name": self.name, **applied, "status": self.status.value, **message}
        return {**head, **self.body(), "warnings": list(self.warnings)}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self.name!r}: {self.status}>"

    def _repr_html_(self) -> str:
        from fmolp_cli.report import notebook_html

        return notebook_html(self)


def finite(number: float | None) -> float | None:
    """JSON has no infinity, NaN or use for -0."""
    return float(number) + 0.0 if number is not None and math.isfinite(number) else None


def interval(ends: tuple[float, float] | None) -> list[float | None] | None:
    return None if ends is None else [finite(end) for end in ends]
