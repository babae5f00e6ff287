"""The steps that all solving commands share, before and after their one call to the API."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Self

import fmolp_cli
from fmolp_cli.base.errors import quoted
from fmolp_cli.cli import messages
from fmolp_cli.cli.options import Changes, OutputOptions, SolverArguments, SolverOptions, Workers
from fmolp_cli.cli.presenting import Presenter
from fmolp_cli.cli.progress import ProgressLine
from fmolp_cli.cli.reply import EXIT_OF_STATUS, Exit, Reply

if TYPE_CHECKING:
    from fmolp_cli.results.result import Result


def load(file: str, changes: Changes) -> fmolp_cli.Problem:
    scenario, method, settings, hold_goals = changes
    return fmolp_cli.load(file, scenario=scenario, method=method, set=settings or (), hold_goals=hold_goals)


class SeriesArguments(SolverArguments):
    jobs: int | None
    scheduler: str | None
    progress: ProgressLine


class Session:
    """Opening one checks all that can be checked without solving."""

    def __init__(
        self,
        file: str,
        changes: Changes,
        solving: SolverOptions,
        showing: OutputOptions,
        reads: Sequence[str] = (),
    ) -> None:
        from fmolp_cli.cli.gates import gates_of

        self._solving = solving
        self._presenter = Presenter(showing)
        self.problem = load(file, changes)
        self._presenter.spare([file, *reads, *self.problem.files])
        self.gates = gates_of(showing.require or (), self.problem)
        self.progress = ProgressLine()

    def __enter__(self) -> Self:
        self.progress.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.progress.stop()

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
        from fmolp_cli.cli.plans import found_plans, plans_to_gate

        code, found = EXIT_OF_STATUS[result.status], found_plans(result)
        remarks = [messages.warning(warning) for warning in result.warnings]
        if code is Exit.DONE:
            unmet = [why for gate in self.gates if (why := gate.failure(plans_to_gate(result)))]
            remarks += map(messages.unmet, unmet)
            code = Exit.GATE_FAILED if unmet else code
            # Else the report of a failed job would read like a pass.
            result = replace(result, warnings=(*result.warnings, *(f"not met: {why}" for why in unmet)))
        elif not self._presenter.explains_itself:
            remarks.append(messages.error(result.message or f"the status is `{result.status}`"))
        if not found and self._presenter.files:
            remarks.append(messages.warning(f"there is no plan to write to {quoted(self._presenter.files)}"))
        return Reply(code, self._presenter.documents(result, found), tuple(remarks))
