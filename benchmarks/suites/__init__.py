"""The benchmarks. Each takes a folder for its models, checks the answers and yields its figures."""

from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.figures import Figure
from benchmarks.suites import large, small, sweeps

BENCHMARKS: dict[str, Callable[[Path], Iterator[Figure]]] = {
    "start-up": small.start_up,
    "sensitivity": small.sensitivity,
    "validate": large.validate,
    "transport": large.transport,
    "production": large.production,
    "facilities": large.facilities,
    "million": large.million,
    "paper-sweep": sweeps.paper_sweep,
    "alpha-sweep": sweeps.alpha_sweep,
    "grid": sweeps.grid,
}
