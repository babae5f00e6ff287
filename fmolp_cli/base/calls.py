"""A call whose arguments do not match the signature, as an error that names the argument."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import ParamSpec, TypeVar

from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, quoted, suggestion

_Arguments = ParamSpec("_Arguments")
_Found = TypeVar("_Found")


class WrongType(InvalidInput, TypeError):
    """An argument has the wrong type. A caller may catch it as either of its bases."""


def wrong_type(message: str, argument: str) -> WrongType:
    return WrongType(Diagnostic(message, Position(argument)))


def bound_arguments(
    function: Callable[..., object], arguments: Sequence[object], options: Mapping[str, object]
) -> inspect.BoundArguments:
    """Match the arguments with the function's parameters, or raise `WrongType`."""
    signature, called = inspect.signature(function), function.__name__
    known = {name: each for name, each in signature.parameters.items() if name != "self"}
    for name in options:
        if name not in known:
            advice = suggestion(name, known) if known else "leave it out"
            raise wrong_type(f"`{called}` has no such argument: {advice}", name)
    try:
        return signature.bind(*arguments, **options)
    except TypeError as error:
        keywords = [name for name, each in known.items() if each.kind is each.KEYWORD_ONLY]
        is_surplus = keywords and len(arguments) > len(signature.parameters) - len(keywords)
        advice = f": give the others by name, as {quoted(keywords, 'or')}" if is_surplus else ""
        raise wrong_type(f"{error}{advice}", called) from None


def checked_call(method: Callable[_Arguments, _Found]) -> Callable[_Arguments, _Found]:
    """Make a public method refuse an unknown, missing or surplus argument as the API's functions do."""

    @wraps(method)
    def call(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Found:
        bound_arguments(method, arguments, options)
        return method(*arguments, **options)

    return call
