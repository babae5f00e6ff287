"""What `base.provider` promises. Each function imports what it needs when called."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fmolp_cli.problem.problem import Problem
    from fmolp_cli.results.result import Result


def changed(problem: Problem, **changes: Any) -> Problem:
    from fmolp_cli.api import loading

    return loading.changed(problem, **changes)


def frame(result: Result, name: str | None) -> Any:
    from fmolp_cli.api.frames import to_frame

    return to_frame(result, name)


def save(result: Result, path: str | os.PathLike[str], format: str | None) -> None:
    from fmolp_cli.api.saving import save_result

    save_result(result, path, format)


def figure(result: Result) -> Any:
    from fmolp_cli import report

    report.check_plotting()
    from fmolp_cli.report.charts import chart_figure

    return chart_figure(result)


def notebook_html(result: Result) -> str:
    from fmolp_cli import report

    return report.notebook_html(result)
