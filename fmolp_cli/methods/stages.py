"""Taking a method through its stages."""

from collections.abc import Iterator
from typing import NamedTuple

from fmolp_cli.methods.dispatch import Choice
from fmolp_cli.methods.method import MethodFamily
from fmolp_cli.methods.task import Task
from fmolp_cli.model.model import Model
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import StageResult
from fmolp_cli.solving.expression import NOTHING
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.goal_setting import GoalSetting
from fmolp_cli.solving.payoff import Payoff
from fmolp_cli.solving.programs.outcomes import Optimum
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan, Stage, minimise


class FirstStage(NamedTuple):
    """What shadow prices and breakpoints are about."""

    stage: Stage
    formulation: Formulation
    optimum: Optimum


class Staging:
    """Its methods raise `NoPlan`; what was established until then stays here."""

    def __init__(self, model: Model, choice: Choice, solver: Solver, reference: Payoff) -> None:
        self.choice = choice
        self.task = Task(model, choice.options, GoalSetting(model, reference, solver))
        self.results: list[StageResult] = []
        self.first: FirstStage | None = None
        self.unbounded = False  # a stage was left out for it
        self._last: Stage | None = None

    def stages(self) -> Iterator[Stage]:
        """Those with something to optimise. Solve each before asking for the next."""
        if self.choice.method.family is not MethodFamily.VALUES:
            self.task.goals = self.task.setting.goals(self.choice.needs_tolerances)
        return (stage for stage in self.choice.method.stages(self.task) if stage.expression.values.any())

    def solve(self, stage: Stage) -> None:
        task, run = self.task, self.task.run
        try:
            repeated = self._last and self._last.expression is stage.expression
            task.values.append(task.values[-1] if repeated else run.optimise(stage))
        except NoPlan as stop:
            if stop.status is not Status.UNBOUNDED or not stage.if_unbounded or not run.optimum:
                raise
            task.warnings.append(stage.if_unbounded)
            self.unbounded = True
            return
        assert run.optimum
        self._last, self.first = stage, self.first or FirstStage(stage, run.formulation.copy(), run.optimum)
        self.results.append(StageResult(stage.name, task.values[-1]))

    def solve_all(self) -> None:
        for stage in self.stages():
            self.solve(stage)
        if not self.task.run.optimum:
            self.task.run.optimise(minimise("any plan", NOTHING))
