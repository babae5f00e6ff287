"""The file's scenarios, each beside the base plan."""

from dataclasses import dataclass, replace

import numpy as np

from fmolp_cli.analysis.series.rows import (
    Derived,
    derived_goals,
    failed_row,
    moved_goals,
    overall,
    with_goals_of,
)
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import Diagnostics, InvalidInput, invalid, quoted
from fmolp_cli.base.tolerances import FEASIBLE
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.executors.executor import Executor, Failure
from fmolp_cli.methods.advice import unacceptable
from fmolp_cli.methods.dispatch import Choice, choose
from fmolp_cli.methods.efficiency_check import tested, violations, with_plan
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
    """Build each scenario's model, and raise the faults of all together."""
    problem, faults, models = base.problem, Diagnostics(), {}
    for name in map(str, problem.source.spec.scenarios):
        with faults.collecting():
            scenario = changed(problem.origin or problem, problem.changes._replace(scenario=name))
            choose(scenario)
            models[name] = build_model(scenario, base)
    faults.raise_any()
    return models


@dataclass
class _ScenarioJob:
    models: dict[str, Model]
    base: Model
    base_plan: Evaluation | None
    base_goals: Derived
    reference: Payoff  # the base's
    solver: Solver

    def run(self, name: str) -> tuple[Scenario, Derived]:
        model = self.models[name]
        try:
            choice = choose(model.problem)
            payoff = self.reference if model.problem.changes.hold_goals else Payoff(model)
            solved = solve_model(model, choice, self.solver, payoff)
            held = self._held(model, choice, solved)
        except InvalidInput as error:
            return self.failed(name, error)
        scenario = Scenario(solved.solution, _in_words(model.problem, name), None, held)
        if self.base_plan and solved.solution.status not in (Status.LIMIT, Status.ERROR):
            scenario = self._with_base_plan(scenario, model, choice, solved, self.base_plan)
        return scenario, derived_goals(solved)

    def failed(self, name: str, why: Failure | InvalidInput) -> tuple[Scenario, Derived]:
        problem = self.models[name].problem
        row = failed_row(problem, choose(problem), self.solver, why)
        return Scenario(row, _in_words(problem, name), None), {}

    def _held(self, model: Model, choice: Choice, solved: Solved) -> Solution | None:
        """Solve the scenario with the base's goals, if the base derives any."""
        if not self.base_goals:
            return None
        goals = derived_goals(solved)
        if model.problem.changes.hold_goals or (solved.plan and not moved_goals([self.base_goals, goals])):
            return solved.solution if self.reference.solved else None
        held = build_model(with_goals_of(model.problem, self.base.problem), model)
        return solve_model(held, choice, self.solver, self.reference).solution

    def _with_base_plan(
        self, scenario: Scenario, model: Model, choice: Choice, solved: Solved, base: Evaluation
    ) -> Scenario:
        x, removed = _carried_over(base, model)
        plan, solution = Evaluation(model, solved.goals, x), solved.solution
        judged = with_plan(replace(solution, status=Status.OPTIMAL, warnings=()), plan, choice)
        assert judged.checks
        if broken := violations(plan, choice) | removed:
            worst = max(judged.checks.max_violation, min(max(removed.values(), default=0), 1))
            checks = Checks(worst, feasible=False, pareto_optimal=False, fuzzy_efficient=False)
            return replace(scenario, base_plan=checks, base_plan_breaks=broken)
        judged = tested(judged, plan, self.solver)
        warnings = (*solution.warnings, *unacceptable(plan, choice.method, "the base plan"))
        if judged.status is not Status.OPTIMAL:
            solution = replace(solution, status=judged.status, message=judged.message)
        return replace(scenario, solution=replace(solution, warnings=warnings), base_plan=judged.checks)


def _carried_over(base: Evaluation, model: Model) -> tuple[Floats, dict[str, float]]:
    """Return the base plan in another model, with 0 for added variables, and its use of removed ones."""
    names, columns = base.model.problem.variables.names, model.columns
    there, points = names.places_in(model.problem.variables.names), base.x[base.model.columns.of_point]
    x, sizes = np.zeros(len(columns.lower)), np.abs(points).max(axis=1)
    x[columns.of_point[there[there >= 0]]] = points[there >= 0, : columns.of_point.shape[1]]
    removed = np.flatnonzero((there < 0) & (sizes > FEASIBLE)).tolist()
    return x, {names[number]: float(sizes[number]) for number in removed}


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
    job = _ScenarioJob(models, model, base.plan, derived_goals(base), payoff, solver)
    rows = executor.map(job, list(models), solver.deadline)
    scenarios = {name: scenario for name, (scenario, _) in zip(models, rows, strict=True)}
    solutions = [base.solution, *(scenario.solution for scenario in scenarios.values())]
    held = [one.held for one in scenarios.values() if one.held and one.held.status is not one.solution.status]
    status, message = overall([*solutions, *held], "solves")
    if status is Status.OPTIMAL and not any(solution.checks for solution in solutions):
        status, message = base.solution.status, base.solution.message
    warnings = list(base.solution.warnings)
    for name, scenario in scenarios.items():
        warnings += [
            f"in `{name}`, {new}" for new in scenario.solution.warnings if new not in base.solution.warnings
        ]
    moved = moved_goals([derived_goals(base), *(derived for _, derived in rows)])
    if moved and not problem.changes.hold_goals:
        warnings.append(
            f"the aspirations or tolerances of {quoted(moved, most=4)} are derived anew in each scenario, so "
            "those satisfactions are not comparable: the report keeps the base's, as `--hold-goals` does"
        )
    return Scenarios(
        name=problem.name,
        status=status,
        message=message,
        base=base.solution,
        scenarios=scenarios,
        warnings=tuple(warnings),
    )
