"""The checks of arguments that the API's functions share."""

import inspect
import numbers
import os
import reprlib
import types
import typing
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, wraps
from pathlib import Path
from typing import Any, Literal, ParamSpec, TypeVar

import numpy as np

from fmolp_cli.api.errors import naming_arguments
from fmolp_cli.base.calls import bound_arguments, wrong_type
from fmolp_cli.base.errors import Position, invalid, listing, quoted
from fmolp_cli.problem.problem import Problem
from fmolp_cli.problem.variables import Kind
from fmolp_cli.results.result import Result

_Options = ParamSpec("_Options")
_Found = TypeVar("_Found")
_Result = TypeVar("_Result", bound=Result)

# For an annotation, the classes that pass for it and what a message calls it.
_KINDS: Mapping[object, tuple[type | tuple[type, ...], str]] = {
    str: (str, "a string"),
    bool: ((numbers.Integral, np.bool_), "True or False"),
    int: (numbers.Integral, "a whole number"),
    float: (numbers.Real, "a number"),
    type(None): (type(None), "None"),
    Sequence: (Iterable, "a list"),
    Iterable: (Iterable, "a list"),
    Mapping: (Mapping, "a mapping"),
}


def takes_a_problem(function: Callable[_Options, _Found]) -> Callable[_Options, _Found]:
    """Check the arguments, and label the result with the problem's words and changes."""

    @wraps(function)
    def labelled(*arguments: _Options.args, **options: _Options.kwargs) -> _Found:
        if not isinstance(problem := arguments[0] if arguments else options.get("problem"), Problem):
            source = "PATH" if isinstance(problem, str | os.PathLike | None) else "..."
            advice = f"write {function.__name__}(load({source}), ...)"  # what `load` takes is a natural try
            raise wrong_type(f"the first argument is a Problem: {advice}", "problem")
        for name in options.keys() & inspect.signature(Problem.changed).parameters.keys():
            advice = f"write {function.__name__}(problem.changed({name}=...))"
            raise wrong_type(f"this belongs to the problem: {advice}", name)
        found = checked(function)(*arguments, **options)
        return described(found, problem) if isinstance(found, Result) else found

    return labelled


def described(result: _Result, problem: Problem) -> _Result:
    """Return the result with the words in which a report speaks of the problem."""
    return replace(
        result,
        applied=(*problem.changes.in_words, *result.applied),
        description=problem.description,
        input_name=Path(problem.files[0]).name if problem.files else "",
        labels=problem.labels,
        spreads=problem.scope.spreads,
        trapezoids=bool((problem.variables.table["kind"] == Kind.FUZZY).any()),
    )


def checked(function: Callable[_Options, _Found]) -> Callable[_Options, _Found]:
    """Refuse arguments that do not fit the function's signature, and name them in any error."""

    @wraps(function)
    def call(*arguments: _Options.args, **options: _Options.kwargs) -> _Found:
        bound = bound_arguments(function, arguments, options)
        bound.arguments.update({name: _plain(value) for name, value in bound.arguments.items()})
        check_arguments(function, bound.arguments)
        with naming_arguments():
            return function(*bound.args, **bound.kwargs)

    return call


def check_arguments(function: Callable[..., object], arguments: Mapping[str, object]) -> None:
    """Raise `InvalidInput` for the first argument that does not fit its annotation."""
    parameters, annotations = inspect.signature(function).parameters, _annotations(function)
    for name, given in arguments.items():
        annotation = annotations.get(name, object)
        is_many = parameters[name].kind is inspect.Parameter.VAR_POSITIONAL and isinstance(given, tuple)
        for value in typing.cast(tuple[object, ...], given) if is_many else [given]:
            if not _fits(value, annotation):
                message = f"{_shown(value)} does not fit: give {listing(_in_words(annotation), 'or')}"
                if typing.get_origin(annotation) is Literal:
                    raise invalid(message, Position(name))
                raise wrong_type(message, name)


@cache
def _annotations(function: Callable[..., object]) -> dict[str, Any]:
    try:
        return typing.get_type_hints(function)
    except NameError:  # an annotation names a library that is imported only by a type checker
        return {name: hint for name, hint in function.__annotations__.items() if not isinstance(hint, str)}


def _plain(value: object) -> object:
    """Turn a NumPy number into Python's, and an iterator, which a check would use up, into a list."""
    if isinstance(value, np.generic):
        return value.item()
    return list(value) if isinstance(value, Iterator) else value


def _fits(value: object, annotation: Any) -> bool:
    origin, inner = typing.get_origin(annotation) or annotation, typing.get_args(annotation)
    if origin in (typing.Union, types.UnionType):
        return any(_fits(value, choice) for choice in inner)
    if origin is Literal:
        return isinstance(value, str) and value in inner
    if origin in (int, float) and isinstance(value, bool):
        return False
    if origin in (Sequence, Iterable) and inner and isinstance(value, Iterable):
        return all(_fits(item, inner[0]) for item in value)
    if origin in _KINDS:
        return isinstance(value, _KINDS[origin][0])
    return origin is Any or not isinstance(origin, type) or isinstance(value, origin)


def _in_words(annotation: Any) -> list[str]:
    origin, inner = typing.get_origin(annotation) or annotation, typing.get_args(annotation)
    if origin in (typing.Union, types.UnionType):
        return list(dict.fromkeys(word for choice in inner for word in _in_words(choice)))
    if origin is Literal:
        return [quoted([choice]) for choice in inner]
    if origin in (Sequence, Iterable) and inner == (str,):
        return ["a list of strings"]
    if origin in _KINDS:
        return [_KINDS[origin][1]]
    name = getattr(origin, "__name__", "value")
    return [{"PathLike": "a path", "Callable": "a function"}.get(name, f"a {name}")]


def _shown(value: object) -> str:
    plain = isinstance(value, str | numbers.Number | list | tuple | None)
    return reprlib.repr(value) if plain else f"a `{type(value).__name__}`"
