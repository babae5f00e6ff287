"""Reading and validating a problem."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.methods.advice import ignored_keys
from fmolp_cli.methods.dispatch import choose, stated_choice
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.changes import changed
from fmolp_cli.problem.consistency import check_consistency
from fmolp_cli.problem.loading import read_problem
from fmolp_cli.problem.problem import Changes, Problem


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
    faults = Diagnostics()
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
    from fmolp_cli.analysis.series.scenarios import scenario_models

    model = build_model(problem)
    scenario_models(model)
    return (*ignored_keys(problem, choose(problem).method), *model.warnings)


def problem_schema() -> dict[str, Any]:
    from fmolp_cli.methods import json_schema

    return json_schema.problem_schema()
