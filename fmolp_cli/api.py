"""The Python API. The commands use nothing else to load and solve.

Each function imports what it needs when called, so that a small solve starts quickly.
"""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import wraps
from typing import Any, Literal, ParamSpec, TypeVar

from fmolp_cli.base.errors import Faults, invalid
from fmolp_cli.base.errors import InvalidInput as InvalidInput
from fmolp_cli.executors.executor import Progress
from fmolp_cli.methods.advice import ignored_keys
from fmolp_cli.methods.dispatch import choose, stated_choice
from fmolp_cli.methods.solve import solve_problem
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.changes import changed
from fmolp_cli.problem.consistency import check_consistency
from fmolp_cli.problem.loading import read_problem
from fmolp_cli.problem.problem import Changes
from fmolp_cli.problem.problem import Problem as Problem
from fmolp_cli.results.result import Result
from fmolp_cli.results.sensitivity import Sensitivity as Sensitivity
from fmolp_cli.results.series import Comparison as Comparison
from fmolp_cli.results.series import Front as Front
from fmolp_cli.results.series import Scenarios as Scenarios
from fmolp_cli.results.series import Sweep as Sweep
from fmolp_cli.results.solution import Solution as Solution
from fmolp_cli.solving.programs.solver import Solver

_Options = ParamSpec("_Options")
_Found = TypeVar("_Found")


def _takes_a_problem(function: Callable[_Options, _Found]) -> Callable[_Options, _Found]:
    """Refuses a file's path, a natural first try, and labels the result with any changes."""

    @wraps(function)
    def checked(*arguments: _Options.args, **options: _Options.kwargs) -> _Found:
        if not isinstance(problem := arguments[0] if arguments else options.get("problem"), Problem):
            raise TypeError(f"the first argument is a Problem: write {function.__name__}(load(PATH), ...)")
        found = function(*arguments, **options)
        return replace(found, applied=problem.changes.in_words) if isinstance(found, Result) else found

    return checked


def load(
    path: str | os.PathLike[str],
    *,
    scenario: str | None = None,
    method: str | None = None,
    set: Mapping[str, object] | Iterable[str] = (),
    hold_goals: bool = False,
) -> Problem:
    """Read and check a problem or model file (`-` is standard input), then apply the changes.

    `set` maps parameters to values, or lists them as `"P=VALUE"`. Raises `InvalidInput`.
    """
    settings = [f"{name}={value}" for name, value in set.items()] if isinstance(set, Mapping) else set
    changes = Changes(
        scenario, method, (settings,) if isinstance(settings, str) else tuple(settings), hold_goals
    )
    faults = Faults()
    with faults.collecting():
        origin = read_problem(os.fspath(path), faults)
        if faults.found:  # whatever else is wrong is reported with them
            check_consistency(origin, faults)
        if origin.method.name:
            stated_choice(origin)
    faults.raise_any()
    problem = changed(origin, changes)
    choose(problem)
    return problem


def validate(problem: Problem) -> tuple[str, ...]:
    """Rank the problem and each of its scenarios, and return its warnings. Raises `InvalidInput`."""
    from fmolp_cli.analysis.scenarios import scenario_models

    model = build_model(problem)
    scenario_models(model)
    return (*ignored_keys(problem, choose(problem).method), *model.warnings)


def problem_schema() -> dict[str, Any]:
    from fmolp_cli.methods import json_schema

    return json_schema.problem_schema()


@_takes_a_problem
def solve(
    problem: Problem, *, solver: str = "cbc", time_limit: float | None = None, gap: float = 0
) -> Solution:
    """Find and check a plan. An infeasible, unbounded or stopped solve is a status, not an exception."""
    return solve_problem(problem, Solver.named(solver, time_limit, gap)).solution


@_takes_a_problem
def evaluate(
    problem: Problem,
    plan: Mapping[str, object] | str | os.PathLike[str],
    *,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
) -> Solution:
    """Judge a plan from elsewhere: a mapping from names to values, or a file that holds one."""
    from fmolp_cli.analysis.evaluate import evaluate_plan

    return evaluate_plan(problem, plan, Solver.named(solver, time_limit, gap))


@_takes_a_problem
def sensitivity(
    problem: Problem,
    *,
    only: Sequence[str] = (),
    all: bool = False,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    progress: Progress | None = None,
) -> Sensitivity:
    """Shadow prices, reduced costs and coefficient intervals, for names that match the patterns `only`."""
    from fmolp_cli.analysis.sensitivity import analyse

    patterns = [only] if isinstance(only, str) else only
    return analyse(problem, patterns, all, Solver.named(solver, time_limit, gap), progress)


@_takes_a_problem
def sweep(
    problem: Problem,
    *parameters: str,
    plans: bool = False,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Sweep:
    """Solve along `P`, `P=START:STOP:STEP` or `P=V1,V2,...`, or over a grid of several."""
    from fmolp_cli.analysis.sweep import run_sweep
    from fmolp_cli.executors import choose_executor

    executor = choose_executor(jobs, scheduler, progress)
    return run_sweep(problem, parameters, plans, Solver.named(solver, time_limit, gap), executor)


@_takes_a_problem
def scenarios(
    problem: Problem,
    *,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Scenarios:
    """Solve the problem and each of its scenarios, and test the base plan in each."""
    from fmolp_cli.analysis.scenarios import run_scenarios
    from fmolp_cli.executors import choose_executor

    return run_scenarios(
        problem, Solver.named(solver, time_limit, gap), choose_executor(jobs, scheduler, progress)
    )


@_takes_a_problem
def compare(
    problem: Problem,
    *,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Solve with every method that fits."""
    from fmolp_cli.analysis.compare import compare_methods
    from fmolp_cli.executors import choose_executor

    return compare_methods(
        problem, Solver.named(solver, time_limit, gap), choose_executor(jobs, scheduler, progress)
    )


@_takes_a_problem
def front(
    problem: Problem,
    *,
    points: int | None = None,
    plans: bool = False,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Front:
    """The trade-off between objectives: exact for two, else a sample of up to `points` efficient plans."""
    from fmolp_cli.analysis.fronts.front import trace_front
    from fmolp_cli.executors import choose_executor

    executor = choose_executor(jobs, scheduler, progress)
    return trace_front(problem, points, plans, Solver.named(solver, time_limit, gap), executor)


@_takes_a_problem
def export(
    problem: Problem,
    *,
    stage: str | int = 1,
    format: Literal["lp", "mps"] = "lp",
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
) -> str | Solution:
    """The text of a stage's crisp model, or the failed `Solution` if the stage cannot be reached.

    `stage` is a name, or a number from 1.
    """
    from fmolp_cli.analysis.export import export_stage

    if format not in ("lp", "mps"):
        raise invalid(f"there is no format `{format}`: choose `lp` or `mps`")
    return export_stage(problem, stage, format, Solver.named(solver, time_limit, gap))
