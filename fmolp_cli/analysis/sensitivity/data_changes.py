"""Solving again with each of the user's numbers lower and higher, and the goals held."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fmolp_cli.analysis.sensitivity.inputs import Input
from fmolp_cli.analysis.series.rows import failed_row, with_goals_of, without_plan
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.executors.executor import Executor, Failure
from fmolp_cli.methods.dispatch import Choice, choose
from fmolp_cli.methods.solve import solve_model
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.results.sensitivity import DataSensitivity
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.payoff import Payoff
from fmolp_cli.solving.programs.solver import Solver

_Change = tuple[Input, float]  # with the factor on its numbers
_Outcome = tuple[Solution, bool]  # with whether the change moved a coefficient of an objective


@dataclass
class DataChanges:
    """Runs the solves. Each starts from what `solver` remembers of the plan's own solve."""

    model: Model
    reference: Payoff
    solver: Solver

    def __post_init__(self) -> None:
        problem = self.model.problem
        self._choice: Choice = choose(problem)
        self._problem = with_goals_of(problem, problem)

    def solve(self, inputs: Sequence[Input], by: float, executor: Executor) -> dict[str, DataSensitivity]:
        changes = [(one, factor) for one in inputs for factor in (1 - by, 1 + by)]
        outcomes = executor.map(self, changes, self.solver.deadline)
        return {
            one.parameter: DataSensitivity(down, up, one.section, one.name, one.value, in_objective)
            for one, (down, _), (up, in_objective) in zip(inputs, outcomes[::2], outcomes[1::2], strict=True)
        }

    def run(self, change: _Change) -> _Outcome:
        one, factor = change
        solver = replace(self.solver, memory=dict(self.solver.memory or {}))
        try:
            problem = one.scaled(self._problem, factor)
            model, choice = build_model(problem, self.model), choose(problem, self._choice)
            solved = solve_model(
                model, choice, solver, self.reference, test_dominance=False, explain=False, nearest=True
            )
        except InvalidInput as error:
            return self.failed(change, error)
        return without_plan(solved.solution), not np.array_equal(model.costs, self.model.costs)

    def failed(self, change: _Change, why: Failure | InvalidInput) -> _Outcome:
        return failed_row(self._problem, self._choice, self.solver, why), False
