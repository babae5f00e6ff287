"""Takes a method through its stages."""

from collections.abc import Iterator
from typing import NamedTuple

from fmolp_cli.methods.dispatch import Choice
from fmolp_cli.methods.goal_setting import GoalSetting
from fmolp_cli.methods.method import MethodFamily
from fmolp_cli.methods.task import Task
from fmolp_cli.model.model import Model
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import StageResult
from fmolp_cli.solving.expression import NOTHING
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.payoff import Payoff, is_large
from fmolp_cli.solving.programs.outcomes import Optimum
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan, Run, Stage, minimise

_TIME_SHARE = 0.75  # of the time left, for a stage that others may follow


class FirstStage(NamedTuple):
    """Shadow prices and breakpoints are about this stage."""

    stage: Stage
    formulation: Formulation
    optimum: Optimum


class Staging:
    """Solves a method's stages. Its methods raise `NoPlan`; what was established until then stays here."""

    def __init__(self, model: Model, choice: Choice, solver: Solver, reference: Payoff) -> None:
        self.choice = choice
        self.task = Task(model, choice.options, GoalSetting(model, reference, solver))
        self.results: list[StageResult] = []
        self.runs: list[Run] = []  # as each stage of `results` left it, where `keeps_runs` asks for that
        self.keeps_runs = False
        self.first: FirstStage | None = None
        self.unbounded = False  # a stage was left out for it
        self._last: Stage | None = None

    def stages(self) -> Iterator[Stage]:
        """Yield the stages whose objective is not zero. Solve each before asking for the next."""
        if self.choice.method.family is not MethodFamily.VALUES:
            self.task.goals = self.task.setting.goals(self.choice.needs_tolerances)
        self._prepare(_TIME_SHARE / 2)  # a method may search before its first stage
        return (stage for stage in self.choice.method.stages(self.task) if stage.expression.values.any())

    def solve(self, stage: Stage) -> None:
        task, run = self.task, self.task.run
        self._prepare(1.0 if stage.is_last else _TIME_SHARE)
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
        if self.keeps_runs:
            self.runs.append(run.branch("steps"))
            self.runs[-1].soft_deadline = None

    def solve_all(self) -> None:
        for stage in self.stages():
            self.solve(stage)
        if not self.task.run.optimum:
            self.task.run.optimise(minimise("any plan", NOTHING))

    def _prepare(self, time_share: float) -> None:
        """Give the run the payoff table's plans to start from, and its share of the time left."""
        run, setting = self.task.run, self.task.setting
        if setting.reference.shares_time:
            run.soft_deadline = run.solver.deadline.sooner(time_share * run.solver.deadline.left)
        if run.soft_deadline or is_large(self.task.model):
            run.known_plans = setting.own.plans
