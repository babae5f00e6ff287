"""Checking that the processes under comparison gave the same answer."""

import json
import math
from collections.abc import Iterator
from typing import Any

from benchmarks.processes import Failed, Run

Stages = list[tuple[str, float]]

EXACT = 1e-6
# A script holds each optimum with some slack, which its later stages spend.
WITH_SLACK = 5e-4


def documents(run: Run) -> Iterator[Any]:
    """The JSON documents that a process printed, one after another."""
    rest = run.output
    while rest := rest.lstrip():
        document, end = json.JSONDecoder().raw_decode(rest)
        yield document
        rest = rest[end:]


def stages(run: Run) -> Stages:
    """The stage values of every solve that a process printed: solutions, sweeps or sensitivity reports."""
    found: Stages = []
    for document in documents(run):
        for solution in document.get("points") or [document.get("solution", document)]:
            if solution["status"] != "optimal":
                raise Failed(f"a solve ended with status {solution['status']}")
            found += [(stage["name"], stage["value"]) for stage in solution["stages"]]
    return found


def check_stages(run: Run, expected: Stages, tolerance: float = EXACT) -> None:
    found = stages(run)
    if not found or [name for name, _ in found] != [name for name, _ in expected]:
        raise Failed(f"the stages differ: {len(found)} from {found[:3]}, {len(expected)} from {expected[:3]}")
    for (name, value), (_, wanted) in zip(found, expected, strict=True):
        if not math.isclose(value, wanted, rel_tol=tolerance, abs_tol=tolerance):
            raise Failed(f"the answers differ: stage {name} is {value}, against {wanted}")
