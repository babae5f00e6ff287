"""Every method that fits, on one problem and one payoff table."""

from contextlib import suppress
from dataclasses import dataclass

from fmolp_cli.analysis.series.rows import common_warnings, failed_row, overall
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.executors.executor import Executor, Failure
from fmolp_cli.methods.dispatch import METHODS, Choice, choose, misfit
from fmolp_cli.methods.goal_setting import GoalSetting
from fmolp_cli.methods.solve import reference_payoff, solve_model
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.comparison import Comparison
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.payoff import Payoff
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver


@dataclass
class _Methods:
    model: Model
    chosen: Choice
    payoff: Payoff
    solver: Solver

    def run(self, choice: Choice) -> Solution:
        try:
            explain = choice.method.name == self.chosen.method.name
            return solve_model(self.model, choice, self.solver, self.payoff, explain=explain).solution
        except InvalidInput as error:
            return self.failed(choice, error)

    def failed(self, choice: Choice, why: Failure | InvalidInput) -> Solution:
        return failed_row(self.model.problem, choice, self.solver, why)


def compare_methods(problem: Problem, solver: Solver, executor: Executor) -> Comparison:
    chosen, model = choose(problem), build_model(problem)
    choices = [
        chosen if name == chosen.method.name else Choice.with_defaults(method)
        for name, method in METHODS.items()
    ]
    choices = [choice for choice in choices if not misfit(problem, choice)]
    payoff = reference_payoff(model)
    with suppress(Stopped):  # each method that needs the table then says why there is none
        GoalSetting(model, payoff, solver).goals(any(choice.needs_tolerances for choice in choices))
    rows = executor.map(_Methods(model, chosen, payoff, solver.remembering()), choices, solver.deadline)
    methods = {row.method: row for row in rows}
    status, message = overall(rows, "methods")
    if status is Status.OPTIMAL and not any(row.checks for row in rows):
        status, message = methods[chosen.method.name].status, methods[chosen.method.name].message
    warnings = tuple(common_warnings(rows))
    return Comparison(
        name=problem.name,
        status=status,
        message=message,
        methods=methods,
        chosen=chosen.method.name,
        warnings=warnings,
    )
