"""What a command hands back: its exit code, and everything there is to write."""

import json
import sys
from collections.abc import Iterable, Mapping
from enum import IntEnum
from typing import Literal, NamedTuple

from fmolp_cli.api.errors import as_options
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.base.text import printable
from fmolp_cli.cli import messages
from fmolp_cli.cli.terminal import encoding_of


class Exit(IntEnum):
    DONE = 0
    GATE_FAILED = 1
    INVALID = 2
    INFEASIBLE = 3
    UNBOUNDED = 4
    STOPPED = 5
    INTERRUPTED = 130  # by Ctrl-C


EXIT_OF_STATUS = {
    "optimal": Exit.DONE,
    "evaluated": Exit.DONE,
    "invalid": Exit.INVALID,
    "infeasible": Exit.INFEASIBLE,
    "unbounded": Exit.UNBOUNDED,
    "limit": Exit.STOPPED,
    "error": Exit.STOPPED,
}

STANDARD = "-"  # as a path: standard input or output


class Rendered(NamedTuple):
    content: bytes
    path: str = STANDARD


class Reply(NamedTuple):
    exit: Exit = Exit.DONE
    documents: tuple[Rendered, ...] = ()
    remarks: tuple[str, ...] = ()  # for standard error


class Aborted(Exception):
    """The command ended with no result, through no fault of its input."""

    def __init__(self, status: Literal["limit", "error"], message: str) -> None:
        super().__init__(message)
        self.status = status

    def to_dict(self) -> dict[str, object]:
        gap = {"gap": None} if self.status == "limit" else {}
        return {"format": 1, "status": self.status, "message": str(self), **gap, "warnings": []}


def json_document(fields: Mapping[str, object], path: str = STANDARD) -> Rendered:
    return Rendered(f"{json.dumps(fields, indent=2)}\n".encode(), path)


def text_document(lines: Iterable[str]) -> Rendered:
    text = "".join(f"{printable(line)}\n" for line in lines)
    return Rendered(text.encode(encoding_of(sys.stdout), "backslashreplace"))


def failure(error: Exception, as_json: bool) -> Reply:
    """Return the reply for any exception, which is never a traceback."""
    if isinstance(error, InvalidInput):
        error = as_options(error)
        code, remarks = Exit.INVALID, messages.faults(error.errors)
    else:
        error = error if isinstance(error, Aborted) else Aborted("error", _unexpected(error))
        code, remarks = Exit.STOPPED, (messages.error(str(error)),)
    return Reply(code, (json_document(error.to_dict()),) if as_json else (), remarks)


def _unexpected(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "out of memory: free some, or solve a smaller model"
    what = " ".join(str(error).split())[:300]
    if isinstance(error, OSError):
        return what
    return f"a fault in fmolp ({type(error).__name__}: {what}): FMOLP_DEBUG=1 shows where, for a bug report"
