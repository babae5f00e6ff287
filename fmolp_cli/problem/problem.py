"""The problem as the user states it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from fmolp_cli.base.calls import checked_call
from fmolp_cli.base.labels import Labels
from fmolp_cli.base.names import Names
from fmolp_cli.base.provider import provider
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.fuzzy.readings import Reading
from fmolp_cli.language.linear import Linear, Maximum, Terms
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.constraints import Constraints
from fmolp_cli.problem.data_changes import DataChange
from fmolp_cli.problem.expressions import Expressions
from fmolp_cli.problem.file.schema import ProblemSpec
from fmolp_cli.problem.keys import Section
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.variables import Variables


class MethodChoice(NamedTuple):
    name: SourceText | None  # None is `auto`
    options: Mapping[SourceText, SourceText]


class FilesRead(NamedTuple):
    paths: tuple[str, ...] = ()
    warnings: tuple[tuple[str, SourceText], ...] = ()  # each with the `file` that it is about
    notes: tuple[str, ...] = ()  # what was left out for a good reason


class Source(NamedTuple):
    """What a problem is expanded from."""

    spec: ProblemSpec
    folder: Path  # where the paths in `spec` start
    scope: Scope  # remembers the last expansion
    imported: LinearModel | None = None
    read: FilesRead = FilesRead()
    data_changes: Mapping[str, tuple[DataChange, ...]] = {}


class Setting(NamedTuple):
    parameter: SourceText
    value: SourceText

    def __str__(self) -> str:
        return f"{self.parameter}={self.value}"


class Removal(NamedTuple):
    section: Section
    name: SourceText


class Changes(NamedTuple):
    """What the command line does to the file, in the order of these fields."""

    scenario: str | None = None
    method: str | None = None
    settings: tuple[Setting | str, ...] = ()  # text is `PARAMETER=VALUE`, as `--set` gives it
    hold_goals: bool = False

    @property
    def in_words(self) -> tuple[str, ...]:
        """Leave out the method, which every result names."""
        scenario = () if self.scenario is None else (f"scenario {self.scenario}",)
        return (*scenario, *map(str, self.settings), *(("goals held",) if self.hold_goals else ()))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Problem:
    """A checked problem, from `load`. Only `name` and `changed` are public.

    Terms name *quantities*: the variables, and after them the `helpers` that stand for functions of
    variables. A changed copy shares the arrays that it did not touch.
    """

    name: str
    description: str
    labels: Labels
    source: Source
    variables: Variables
    tree_variables: Names  # as the trees number them, before any was removed
    helpers: tuple[Maximum, ...]  # inner ones first
    expressions: Expressions
    objectives: tuple[Objective, ...]
    constraints: Constraints
    reading: Reading  # of the fuzzy data in constraints that state no way
    method: MethodChoice
    edits: tuple[Setting | Removal, ...] = ()  # made since the expansion, and made again after a new one
    origin: Problem | None = None  # the file's problem, if this is a changed one
    changes: Changes = field(default_factory=Changes)

    def __repr__(self) -> str:
        sizes = len(self.variables.names), len(self.objectives), len(self.constraints.names)
        return "<Problem {!r}: {:,} variables, {} objectives, {:,} constraints>".format(self.name, *sizes)

    @checked_call
    def changed(
        self,
        *,
        scenario: str | None = None,
        method: str | None = None,
        set: Mapping[str, object] | Iterable[str] = (),
        hold_goals: bool | None = None,
    ) -> Problem:
        """Return the problem with these further changes, as `load` takes them. No file is read again."""
        problem: Problem = provider().changed(
            self, scenario=scenario, method=method, set=set, hold_goals=hold_goals
        )
        return problem

    @property
    def scope(self) -> Scope:
        return self.source.scope

    @property
    def files(self) -> tuple[str, ...]:
        """The problem file, and then all that was read for it."""
        return self.source.read.paths

    @property
    def goals_from(self) -> Problem:
        """The problem from which aspirations and tolerances are derived."""
        return self.origin if self.origin and self.changes.hold_goals else self

    @property
    def quantity_count(self) -> int:
        return len(self.variables.table) + sum(helpers.size for helpers in self.helpers)

    def renumbered(self, change: Callable[[Terms], Terms], variable_count: int) -> Problem:
        """Apply a renumbering of the quantities to every term. The helpers then follow the variables."""

        def changed(value: Linear) -> Linear:
            return value._replace(terms=change(value.terms))

        helpers, first = [], variable_count
        for block in self.helpers:
            helpers.append(block._replace(first=first, arguments=changed(block.arguments)))
            first += block.size
        objectives = (
            one._replace(expression=changed(one.expression), set_terms=change(one.set_terms))
            for one in self.objectives
        )
        named = self.expressions
        return replace(
            self,
            helpers=tuple(helpers),
            objectives=tuple(objectives),
            expressions=named._replace(
                values=changed(named.values), denominators=changed(named.denominators)
            ),
            constraints=self.constraints.with_terms(change),
        )
