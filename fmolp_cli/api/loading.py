"""Reading and validating a problem."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from fmolp_cli.api.arguments import checked
from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.methods.advice import ignored_keys
from fmolp_cli.methods.dispatch import choose, stated_choice
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.changes import changed as applied
from fmolp_cli.problem.consistency import check_consistency
from fmolp_cli.problem.loading import problem_of, read_problem
from fmolp_cli.problem.problem import Changes, Problem, Setting


@checked
def load(
    path: str | os.PathLike[str] | Mapping[str, Any] | Any,
    *,
    scenario: str | None = None,
    method: str | None = None,
    set: Mapping[str, object] | Iterable[str] = (),
    hold_goals: bool = False,
) -> Problem:
    """Read and check a problem, then apply the changes. Raise `InvalidInput` for any fault.

    `path` names a problem or model file (`-` is standard input), or is a mapping with a problem file's
    keys, or a `pulp.LpProblem`. `set` maps parameters to values, or lists them as `"P=VALUE"`.
    """
    if not isinstance(path, str | os.PathLike):
        from fmolp_cli.problem.python.tree import problem_mapping

        path = problem_mapping(path)
    faults = Diagnostics()
    with faults.collecting():
        origin = _read(path, faults)
        if faults.found:  # whatever else is wrong is reported with them
            check_consistency(origin, faults)
        if origin.method.name:
            stated_choice(origin)
    faults.raise_any()
    return _with_changes(origin, Changes(scenario, method, _settings(set, origin), hold_goals))


@checked
def changed(
    problem: Problem,
    *,
    scenario: str | None,
    method: str | None,
    set: Mapping[str, object] | Iterable[str],
    hold_goals: bool | None,
) -> Problem:
    """Add settings to the problem's earlier ones. Each other argument that is given replaces the earlier."""
    given = {"scenario": scenario, "method": method, "hold_goals": hold_goals}
    replaced: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    settings = (*problem.changes.settings, *_settings(set, problem))
    return _with_changes(problem.origin or problem, problem.changes._replace(settings=settings, **replaced))


def _read(source: Any, faults: Diagnostics) -> Problem:
    if isinstance(source, str | os.PathLike):
        return read_problem(os.fsdecode(source), faults)
    from fmolp_cli.problem.python.tree import problem_tree

    return problem_of(problem_tree(source), None, faults)


def _settings(given: Mapping[str, object] | Iterable[str], problem: Problem) -> tuple[Setting | str, ...]:
    if not isinstance(given, Mapping):
        return (given,) if isinstance(given, str) else tuple(given)
    from fmolp_cli.problem.python.tree import settings_of

    return settings_of(given, problem.scope.spreads)


def _with_changes(origin: Problem, changes: Changes) -> Problem:
    problem = applied(origin, changes)
    choose(problem)
    return problem


def validate(problem: Problem) -> tuple[str, ...]:
    """Rank the problem and each of its scenarios, and return its warnings. Raises `InvalidInput`."""
    from fmolp_cli.analysis.series.scenarios import scenario_models

    model = build_model(problem)
    scenario_models(model)
    return (*ignored_keys(problem, choose(problem).method), *model.warnings)


def problem_schema() -> dict[str, Any]:
    from fmolp_cli.methods import json_schema

    return json_schema.problem_schema()
