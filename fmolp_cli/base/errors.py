"""Errors as values with a position, collected and shown together."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple


class Position(NamedTuple):
    """A place in a file, or in an option such as `--set`. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None
    text: str | None = None  # the line itself, where a caret under `column` points at the fault

    def __str__(self) -> str:
        """A column with no line, as in an option, would be read as a line."""
        return ":".join(str(part) for part in self[:3] if part is not None) if self.line else self.file


class Diagnostic(NamedTuple):
    """One thing wrong with the input. The message says what to do about it."""

    message: str
    position: Position | None = None

    def __str__(self) -> str:
        return f"{self.position}: {self.message}" if self.position else self.message


class InvalidInput(ValueError):
    """A file, an option or an argument is wrong. `errors` holds every fault found."""

    def __init__(self, *errors: Diagnostic) -> None:
        super().__init__(*errors)
        self.errors = errors

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))

    def to_dict(self) -> dict[str, Any]:
        """The JSON document of exit 2."""
        errors = [
            {"file": at and at.file, "line": at and at.line, "column": at and at.column, "message": message}
            for message, at in self.errors
        ]
        return {"format": 1, "status": "invalid", "errors": errors}


def invalid(message: str, position: Position | None = None) -> InvalidInput:
    return InvalidInput(Diagnostic(message, position))


class Diagnostics:
    """Gathers faults, so that one run reports them all."""

    def __init__(self) -> None:
        self.found: list[Diagnostic] = []
        self.failed = False  # also by an error without faults: one whose cause is reported elsewhere

    def add(self, message: str, position: Position | None = None) -> None:
        self.found.append(Diagnostic(message, position))

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except InvalidInput as error:
            self.found.extend(error.errors)
            self.failed = True

    def raise_any(self) -> None:
        if not (self.found or self.failed):
            return
        files: dict[str, int] = {}

        def file_order(fault: Diagnostic) -> tuple[int, int, int]:
            at = fault.position or Position("")
            return files.setdefault(at.file, len(files)), at.line or 0, at.column or 0

        raise InvalidInput(*sorted(dict.fromkeys(self.found), key=file_order))


def listing(names: Iterable[str], conjunction: str = "and", most: int = 8) -> str:
    """`a, b and c`, counting the rest past `most`."""
    words = list(names)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if len(words) > 1 else "".join(words)


def quoted(names: Iterable[str], conjunction: str = "and", most: int = 8) -> str:
    return listing((f"`{name}`" for name in names), conjunction, most)


def suggestion(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """Advice to end a message with: the nearest known words, else `otherwise`, else the choices."""
    from difflib import get_close_matches
    from itertools import islice

    choices = {name.casefold(): name for name in islice(known, 5000)}  # more would make an error slow
    start = word[:80].casefold()
    completions = [name for name in choices if len(start) > 2 and name.startswith(start)]
    if near := get_close_matches(start, choices, n=3, cutoff=0.65) or completions[:3]:
        return f"did you mean {quoted((choices[name] for name in near), 'or')}?"
    return otherwise or (f"choose {quoted(choices.values(), 'or', 20)}" if choices else "there are none")
