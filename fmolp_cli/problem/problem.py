"""The problem as the user states it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from fmolp_cli.base.labels import Labels
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.constraints import Constraints
from fmolp_cli.problem.file.schema import ProblemSpec
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.variables import Variables


class MethodChoice(NamedTuple):
    name: SourceText | None  # None is `auto`
    options: Mapping[SourceText, SourceText]


class Source(NamedTuple):
    """What a problem is expanded from."""

    spec: ProblemSpec
    scope: Scope  # sets and data
    imported: LinearModel | None


class Setting(NamedTuple):
    parameter: SourceText
    value: SourceText


class Removal(NamedTuple):
    section: str  # `variables`, `objectives` or `constraints`
    name: SourceText


class Changes(NamedTuple):
    """What the command line does to the file, in the order of these fields."""

    scenario: str | None = None
    method: str | None = None
    settings: tuple[str, ...] = ()
    hold_goals: bool = False

    @property
    def in_words(self) -> tuple[str, ...]:
        """Not the method, which every result names."""
        scenario = () if self.scenario is None else (f"scenario {self.scenario}",)
        return (*scenario, *self.settings, *(("goals held",) if self.hold_goals else ()))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Problem:
    """A checked problem, from `load`. Only `name` is public.

    A changed copy shares the arrays that it did not touch.
    """

    name: str
    description: str
    labels: Labels
    files: tuple[str, ...]
    source: Source
    scope: Scope  # sets, data and variables
    variables: Variables
    objectives: tuple[Objective, ...]
    constraints: Constraints
    compare: str  # the defaults of constraints that state neither
    feasibility: float | None
    method: MethodChoice
    edits: tuple[Setting | Removal, ...] = ()  # made since the expansion, and made again after a new one
    origin: Problem | None = None  # the file's problem, if this is a changed one
    changes: Changes = field(default_factory=Changes)

    def __repr__(self) -> str:
        sizes = len(self.variables.names), len(self.objectives), len(self.constraints.names)
        return "<Problem {!r}: {:,} variables, {} objectives, {:,} constraints>".format(self.name, *sizes)

    @property
    def goals_from(self) -> Problem:
        """The problem from which aspirations and tolerances are derived."""
        return self.origin if self.origin and self.changes.hold_goals else self
