"""The checks of arguments that the API's functions share."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import ParamSpec, TypeVar

from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Result

_Options = ParamSpec("_Options")
_Found = TypeVar("_Found")


def takes_a_problem(function: Callable[_Options, _Found]) -> Callable[_Options, _Found]:
    """Refuses a file's path, a natural first try, and labels the result with any changes."""

    @wraps(function)
    def checked(*arguments: _Options.args, **options: _Options.kwargs) -> _Found:
        if not isinstance(problem := arguments[0] if arguments else options.get("problem"), Problem):
            raise TypeError(f"the first argument is a Problem: write {function.__name__}(load(PATH), ...)")
        found = function(*arguments, **options)
        if not isinstance(found, Result):
            return found
        return replace(
            found,
            applied=problem.changes.in_words,
            description=problem.description,
            input_name=Path(problem.files[0]).name,
            labels=problem.labels,
            spreads=problem.scope.spreads,
        )

    return checked
