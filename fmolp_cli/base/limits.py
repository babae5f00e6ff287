"""Limits on input, far above real use, so that a runaway file is refused before it exhausts memory."""

import os
from typing import NamedTuple

from fmolp_cli.base.errors import Position, invalid


class Limit(NamedTuple):
    variable: str  # the environment variable that raises it
    default: int
    what: str

    @property
    def value(self) -> int:
        stated = os.environ.get(self.variable)
        try:
            return self.default if stated is None else int(float(stated))
        except (ValueError, OverflowError):
            raise invalid(f"{self.variable} is `{stated}`: set it to a whole number") from None

    def check(self, amount: float, position: Position | None) -> None:
        if amount > self.value:
            raise invalid(
                f"this passes the limit of {self.value:,} {self.what}: "
                f"if that is meant, raise it with the environment variable {self.variable}",
                position,
            )


class Budget:
    """What declarations spend together. All past the limit give the same fault, so it is shown once."""

    def __init__(self, limit: Limit) -> None:
        self.limit, self.most, self.spent = limit, limit.value, 0
        self.passed_at: Position | None = None

    def spend(self, amount: int, position: Position) -> None:
        self.spent += amount
        if self.spent > self.most:
            self.passed_at = self.passed_at or position
            self.limit.check(self.spent, self.passed_at)


PROBLEM_BYTES = Limit("FMOLP_MAX_PROBLEM_BYTES", 32 * 2**20, "bytes in a problem file, once decompressed")
FILE_BYTES = Limit("FMOLP_MAX_FILE_BYTES", 256 * 2**20, "bytes in a file, once decompressed")
NESTING = Limit("FMOLP_MAX_NESTING", 60, "levels of nesting")
ALIAS_NODES = Limit("FMOLP_MAX_ALIAS_NODES", 1_000_000, "values repeated through YAML aliases")
SET_MEMBERS = Limit("FMOLP_MAX_SET_MEMBERS", 2_000_000, "members of sets")
NAMES = Limit("FMOLP_MAX_NAMES", 5_000_000, "variables and constraints once loops are expanded")
TERMS = Limit("FMOLP_MAX_TERMS", 20_000_000, "terms and passes of loops")
GRID_POINTS = Limit("FMOLP_MAX_GRID_POINTS", 1_000_000, "points in a sweep")
