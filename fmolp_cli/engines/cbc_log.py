"""Reading CBC's log: at its end for the bound that it proved, and as it grows for a progress line."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from fmolp_cli.engines.engine import Report

_NO_PLAN = re.compile("^(Problem is|Pre-processing says) infeasible", re.MULTILINE)
_NEW_PLAN = re.compile(rb"Cbc00\d\dI Integer solution of (\S+) found")
_NODES = re.compile(rb"Cbc0010I After .* (\S+) best solution, best possible (\S+)")
_NO_VALUE = 1e50  # CBC prints this as its best value until it has a plan.


def says_infeasible(log: str) -> bool:
    return bool(_NO_PLAN.search(log))


def has_plan(log: str) -> bool:
    return "\nObjective value:" in log


def bound_at_limit(log: str) -> float | None:
    bounds = re.findall(r"Cbc0005I Partial search .*\(best possible (\S+)\)", log)
    return float(bounds[-1]) if bounds else None


def gap_at_end(log: str) -> float:
    """Return the absolute gap at which the search ended, or 0 if it ran to its end."""
    gaps = re.findall(r"Cbc0011I Exiting as integer gap of (\S+)", log)
    return max(0.0, float(gaps[-1])) if gaps else 0.0


@contextmanager
def log_pipe(live: bool) -> Iterator[tuple[BinaryIO, int]]:
    """Open the ends to read and to write the log. CBC prints line by line only to a terminal."""
    ends = None
    if live and sys.platform != "win32":
        with suppress(OSError):
            ends = os.openpty()
    reading, writing = ends or os.pipe()
    log = os.fdopen(reading, "rb")
    try:
        yield log, writing
    except BaseException:
        log.close()
        raise
    finally:
        os.close(writing)


def read_log(log: BinaryIO, report: Report | None) -> str:
    """Read to the end, and report each better plan and each better bound on the way."""
    lines: list[bytes] = []
    bound = None
    with log, suppress(OSError):  # A terminal ends with an error.
        for line in log:
            lines.append(line)
            if report and (found := _NODES.match(line) or _NEW_PLAN.match(line)):
                bound = float(found[2]) if found.re is _NODES else bound
                if float(found[1]) < _NO_VALUE:
                    report(float(found[1]), bound)
    return b"".join(lines).decode(errors="replace")
