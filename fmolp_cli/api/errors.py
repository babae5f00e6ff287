"""Errors in the words of a Python call, where the layers below speak of the command line's options."""

from collections.abc import Iterator
from contextlib import contextmanager

from fmolp_cli.base.errors import Diagnostic, InvalidInput

_ARGUMENT_OF_OPTION = {
    "--set": "set",
    "--scenario": "scenario",
    "--method": "method",
    "--param": "parameters",
    "--only": "only",
    "--by": "by",
    "--points": "points",
    "--objectives": "objectives",
    "--exact": "exact",
    "--jobs": "jobs",
    "--scheduler": "scheduler",
    "--solver": "solver",
    "--time-limit": "time_limit",
    "--gap": "gap",
    "--stage": "stage",
    "--plan": "plan",
    "--plans": "plans",
    "--hold-goals": "hold_goals",
    "--fix": "fix",
    "--against": "against",
    "--draws": "draws",
    "--seed": "seed",
    "--correlation": "correlation",
}


class InvalidArgument(InvalidInput):
    """An error that was first said of the command line's options."""

    original: InvalidInput


@contextmanager
def naming_arguments() -> Iterator[None]:
    """Make an error about an option, such as `--set`, speak of the argument that stands for it."""
    try:
        yield
    except InvalidInput as error:
        reworded = tuple(map(_reworded, error.errors))
        if reworded == error.errors:
            raise
        replacement = InvalidArgument(*reworded)
        replacement.original = error
        raise replacement from None


def as_options(error: InvalidInput) -> InvalidInput:
    """Return the error as the command line words it."""
    return error.original if isinstance(error, InvalidArgument) else error


def _reworded(fault: Diagnostic) -> Diagnostic:
    message, at = fault
    for option, argument in _ARGUMENT_OF_OPTION.items():
        message = f" {message}".replace(f" {option} ", f" `{argument}` ")[1:]
        message = message.replace(f"`{option}`", f"`{argument}`").replace(f"`{option} ", "`")
    if at and at.file in _ARGUMENT_OF_OPTION:
        at = at._replace(file=_ARGUMENT_OF_OPTION[at.file])
    return Diagnostic(message, at)
