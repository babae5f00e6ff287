"""The file's scenarios, each beside the base plan."""

from dataclasses import dataclass, replace

import numpy as np

from fmolp_cli.analysis.series.rows import Derived, derived_goals, failed_row, moved_goals, overall
from fmolp_cli.base.errors import Diagnostics, InvalidInput, invalid
from fmolp_cli.evaluation.evaluation import FEASIBLE, Evaluation
from fmolp_cli.executors.executor import Executor, Failure
from fmolp_cli.methods.advice import unacceptable
from fmolp_cli.methods.dispatch import choose
from fmolp_cli.methods.efficiency_check import tested, with_plan
from fmolp_cli.methods.method import Method
from fmolp_cli.methods.solve import Solved, reference_payoff, solve_model
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.problem.changes import SECTIONS, changed, scenario_edits
from fmolp_cli.problem.problem import Problem, Setting
from fmolp_cli.results.result import Status
from fmolp_cli.results.scenarios import Scenario, Scenarios
from fmolp_cli.results.solution import Checks, Solution
from fmolp_cli.solving.payoff import Payoff
from fmolp_cli.solving.programs.solver import Solver


def scenario_models(base: Model) -> dict[str, Model]:
    """Raises the faults of all scenarios."""
    problem, faults, models = base.problem, Diagnostics(), {}
    for name in map(str, problem.source.spec.scenarios):
        with faults.collecting():
            scenario = changed(problem.origin or problem, problem.changes._replace(scenario=name))
            choose(scenario)
            models[name] = build_model(scenario, base)
    faults.raise_any()
    return models


@dataclass
class _Scenarios:
    models: dict[str, Model]
    base_plan: Evaluation | None
    held: Payoff | None
    solver: Solver

    def run(self, name: str) -> tuple[Scenario, Derived]:
        model = self.models[name]
        try:
            choice = choose(model.problem)
            solved = solve_model(model, choice, self.solver, self.held or Payoff(model))
        except InvalidInput as error:
            return self.failed(name, error)
        solution, checks = solved.solution, None
        if self.base_plan and solution.status not in (Status.LIMIT, Status.ERROR):
            judged = self._base_plan_in(model, choice.method, solved, self.base_plan)
            checks = judged.checks
            solution = replace(solution, warnings=(*solution.warnings, *judged.warnings))
            if judged.status is not Status.OPTIMAL:
                solution = replace(solution, status=judged.status, message=judged.message)
        return Scenario(solution, _in_words(model.problem, name), checks), derived_goals(solved)

    def failed(self, name: str, why: Failure | InvalidInput) -> tuple[Scenario, Derived]:
        problem = self.models[name].problem
        return Scenario(
            failed_row(problem, choose(problem), self.solver, why), _in_words(problem, name), None
        ), {}

    def _base_plan_in(self, model: Model, method: Method, solved: Solved, base: Evaluation) -> Solution:
        """An added variable is 0 in it, and a removed one must have been."""
        there = base.model.problem.variables.names.places_in(model.problem.variables.names)
        points, x = base.x[base.model.columns.of_point], np.zeros(len(model.columns.lower))
        x[model.columns.of_point[there[there >= 0]]] = points[there >= 0][
            :, : model.columns.of_point.shape[1]
        ]
        plan = Evaluation(model, solved.goals, x)
        judged = replace(solved.solution, status=Status.OPTIMAL, warnings=())
        if (removed := float(np.abs(points[there < 0]).max(initial=0))) > FEASIBLE:
            return replace(
                judged, checks=Checks(max(plan.max_violation, min(removed, 1)), False, False, False)
            )
        if not plan.feasible:
            return with_plan(judged, plan)
        warnings = tuple(unacceptable(plan, method, "the base plan"))
        return replace(tested(judged, plan, self.solver), warnings=warnings)


def _in_words(problem: Problem, name: str) -> tuple[str, ...]:
    scenario = next(spec for key, spec in problem.source.spec.scenarios.items() if key == name)
    added = [
        f"add {section[:-1]} {new}" for section in SECTIONS for new in getattr(scenario.add, section, ())
    ]
    edits = [
        f"{edit.parameter} = {edit.value}"
        if isinstance(edit, Setting)
        else f"remove {edit.section[:-1]} {edit.name}"
        for edit in scenario_edits(scenario)
    ]
    return (*added, *edits)


def run_scenarios(problem: Problem, solver: Solver, executor: Executor) -> Scenarios:
    if not problem.source.spec.scenarios:
        advice = "add some, as in `scenarios: {more_wood: {set: {wood.rhs: 1000}}}`"
        raise invalid(f"the file has no `scenarios`: {advice}", problem.source.spec.start.position)
    model = build_model(problem)
    models, payoff = scenario_models(model), reference_payoff(model)
    base = solve_model(model, choose(problem), solver, payoff)
    job = _Scenarios(models, base.plan, payoff if problem.changes.hold_goals else None, solver)
    rows = executor.map(job, list(models), solver.deadline)
    scenarios = {name: scenario for name, (scenario, _) in zip(models, rows, strict=True)}
    solutions = [base.solution, *(scenario.solution for scenario in scenarios.values())]
    status, message = overall(solutions, "solves")
    if status is Status.OPTIMAL and not any(solution.checks for solution in solutions):
        status, message = base.solution.status, base.solution.message
    warnings = list(base.solution.warnings)
    for name, scenario in scenarios.items():
        warnings += [
            f"in `{name}`, {new}" for new in scenario.solution.warnings if new not in base.solution.warnings
        ]
    if not problem.changes.hold_goals:
        warnings += moved_goals([derived_goals(base), *(derived for _, derived in rows)])
    return Scenarios(
        name=problem.name,
        status=status,
        message=message,
        base=base.solution,
        scenarios=scenarios,
        warnings=tuple(warnings),
    )
