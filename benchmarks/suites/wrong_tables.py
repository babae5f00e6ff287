"""Refusing a table in which every row is wrong."""

import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.figures import Figure
from benchmarks.processes import Failed, fmolp

_ROWS = 1_000_000
_PROBLEM = """
sets: {items: {file: table.csv, column: item}}
data: {cost: {file: table.csv, index: item, value: cost}}
variables: {x: {over: items}}
objectives: {total: {minimize: "sum(cost[i] * x[i] for i in items)"}}
"""
# Each kind of fault has its row, and a word that the error must hold.
_FAULTS: dict[str, tuple[Callable[[int], str], str]] = {
    "repeated keys": (lambda row: f"item {row % 10},{row}", "repeats"),
    "empty cells": (lambda row: f"item {row},", "empty"),
    "text for numbers": (lambda row: f"item {row},{row} kg", "column `cost`"),
    "descending points": (lambda row: f'item {row},"tri({row + 2}, 1, 0)"', "column `cost`"),
    "too many cells": (lambda row: f"item {row},{row},5", "more than the header"),
}


def wrong_rows(folder: Path) -> Iterator[Figure]:
    """A million rows with one kind of fault each time, refused in under five seconds."""
    (problem := folder / "wrong-rows.yaml").write_text(_PROBLEM)
    for kind, (line, finding) in _FAULTS.items():
        (folder / "table.csv").write_text("\n".join(["item,cost", *map(line, range(_ROWS))]))
        start = time.perf_counter()
        done = subprocess.run(fmolp("validate", problem), capture_output=True, encoding="utf-8")
        seconds = time.perf_counter() - start
        if done.returncode != 2 or finding not in done.stderr:
            raise Failed(f"expected a refusal of {kind}, and got: {done.stderr[-2000:]}")
        yield Figure(f"a million wrong rows: {kind}", seconds, ("<", 5), " s")
