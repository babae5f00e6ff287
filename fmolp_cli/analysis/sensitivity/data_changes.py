"""Solving again with each of the user's numbers lower and higher, and the goals held."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fmolp_cli.analysis.sensitivity.inputs import Input
from fmolp_cli.analysis.series.rows import failed_row, with_goals_of, without_plan
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.executors.executor import Executor, Failure
from fmolp_cli.methods.dispatch import Choice, choose
from fmolp_cli.methods.solve import solve_model
from fmolp_cli.model.flexible import ranked_limits
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.results.sensitivity import DataSensitivity
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.payoff import Payoff
from fmolp_cli.solving.programs.solver import Solver

_Change = tuple[Input, float]  # with the factor on its numbers


class _Outcome(NamedTuple):
    solution: Solution
    in_objective: bool = False
    in_limit: bool = False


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
            one.parameter: DataSensitivity(
                down.solution, up.solution, one.section, one.name, one.value, up.in_objective, up.in_limit
            )
            for one, down, up in zip(inputs, outcomes[::2], outcomes[1::2], strict=True)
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
        in_objective = not np.array_equal(model.costs, self.model.costs)
        in_limit = not np.array_equal(_limits(model), _limits(self.model), equal_nan=True)
        return _Outcome(without_plan(solved.solution), in_objective, in_limit)

    def failed(self, change: _Change, why: Failure | InvalidInput) -> _Outcome:
        return _Outcome(failed_row(self._problem, self._choice, self.solver, why))


def _limits(model: Model) -> Floats:
    """Return the constants of the inequalities, and the variables' upper bounds."""
    constraints, columns = model.problem.constraints, model.columns
    constants = ranked_limits(constraints)[~constraints.rows["equality"]]
    return np.append(constants, columns.upper[: len(columns.variable)])
