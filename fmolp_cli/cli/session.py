"""The steps that all solving commands share, before and after their one call to the API."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING, Self

import fmolp_cli
from fmolp_cli.api.errors import InvalidArgument
from fmolp_cli.base.errors import invalid, quoted
from fmolp_cli.base.watch import watching
from fmolp_cli.cli import messages
from fmolp_cli.cli.options import ChangeOptions, OutputOptions, SolverArguments, SolverOptions, Workers
from fmolp_cli.cli.presenting import Presenter, printed
from fmolp_cli.cli.progress import ProgressLine
from fmolp_cli.cli.reply import EXIT_OF_STATUS, STANDARD, Exit, Reply
from fmolp_cli.cli.signals import ctrl_c_shows_a_plan, stopping_on_ctrl_c
from fmolp_cli.cli.terminal import is_terminal
from fmolp_cli.report import FORMATS

if TYPE_CHECKING:
    from fmolp_cli.cli.gates import Gate
    from fmolp_cli.results.result import Result


def load(file: str, changes: ChangeOptions) -> fmolp_cli.Problem:
    scenario, method, settings, hold_goals = changes
    try:
        return fmolp_cli.load(
            file, scenario=scenario, method=method, set=settings or (), hold_goals=hold_goals
        )
    except InvalidArgument as error:
        raise error.original from None


class SeriesArguments(SolverArguments):
    jobs: int | None
    scheduler: str | None
    progress: ProgressLine


class Session:
    """Opening one checks all that can be checked without solving.

    `reads` lists further input files, and `kind` is a result that offers gates `QUANTITIES` of its own.
    """

    def __init__(
        self,
        file: str,
        changes: ChangeOptions,
        solving: SolverOptions,
        showing: OutputOptions,
        reads: Sequence[str] = (),
        kind: type[Result] | None = None,
        formats: Sequence[str] = tuple(FORMATS),
    ) -> None:
        if [file, *reads].count(STANDARD) > 1:
            raise invalid("standard input can hold only one of the problem and the plans: name a file")
        self._solving = solving
        self._presenter = Presenter(showing, formats)
        self.problem = load(file, changes)
        self._presenter.spare([file, *reads, *self.problem.files])
        self.gates: list[Gate] = []
        if showing.require:
            from fmolp_cli.cli.gates import gates_of

            self.gates = gates_of(showing.require, self.problem, kind)
        self.progress = ProgressLine()
        self._exits = ExitStack()

    def __enter__(self) -> Self:
        if is_terminal(sys.stderr) or ctrl_c_shows_a_plan():
            self._exits.enter_context(watching(self.progress.watch))
        if ctrl_c_shows_a_plan():
            self._exits.enter_context(stopping_on_ctrl_c(self.progress.watch))
        self.progress.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.progress.stop()
        self._exits.close()

    @property
    def solver(self) -> SolverArguments:
        return self._solving.arguments(reserve=self._drawing_seconds)

    def series(self, workers: Workers) -> SeriesArguments:
        # A series may have a million rows, and a long run must not be lost for want of time to write them.
        reserve = self._drawing_seconds + min(0.05 * (self._solving.time_limit or 0), 120)
        solver = self._solving.arguments(reserve)
        return {**solver, "jobs": workers.jobs, "scheduler": workers.scheduler, "progress": self.progress}

    @property
    def _drawing_seconds(self) -> float:
        rows = len(self.problem.variables.names) + len(self.problem.constraints.names)
        return self._presenter.seconds_needed(rows)

    def reply(self, result: Result) -> Reply:
        if self.progress.watch.stopped:
            return _interrupted(result)
        code = EXIT_OF_STATUS[result.status]
        found = result.status == "optimal" or result.has_plan  # worth replacing a file for
        remarks = [messages.warning(warning) for warning in result.warnings]
        if code is Exit.DONE:
            unmet = [why for gate in self.gates if (why := gate.failure(result))]
            remarks += map(messages.unmet, unmet)
            code = Exit.GATE_FAILED if unmet else code
            # Else the report of a failed job would read like a pass.
            result = replace(result, warnings=(*result.warnings, *(f"not met: {why}" for why in unmet)))
        elif not self._presenter.explains_itself:
            remarks.append(messages.error(result.message or f"the status is `{result.status}`"))
        if not found and self._presenter.files:
            remarks.append(messages.warning(f"there is no plan to write to {quoted(self._presenter.files)}"))
        return Reply(code, self._presenter.documents(result, found), tuple(remarks))


def _interrupted(result: Result) -> Reply:
    """Show the best plan that was found before Ctrl-C, and write no file."""
    if not result.has_plan:
        return Reply(Exit.INTERRUPTED)
    if result.status == "limit":
        result = replace(result, message="stopped by Ctrl-C")
    return Reply(Exit.INTERRUPTED, (printed(result, "table"),))
