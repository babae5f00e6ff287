"""The benchmarks. Each takes a folder for its models, checks the answers and yields its figures.

Every public function that a module of this package defines is a benchmark: `alpha_sweep` is `alpha-sweep`.
A further parameter takes the option of its name, such as `--models`, without which it is skipped.
"""

import importlib
import inspect
import pkgutil
from collections.abc import Callable, Iterator

from benchmarks.figures import Figure

Benchmark = Callable[..., Iterator[Figure]]


def find_benchmarks() -> dict[str, Benchmark]:
    """Collect the benchmarks by name, in the order of their modules and lines."""
    found: dict[str, Benchmark] = {}
    for entry in pkgutil.iter_modules(__path__, f"{__name__}."):
        for name, value in vars(importlib.import_module(entry.name)).items():
            own = inspect.isfunction(value) and value.__module__ == entry.name and not name.startswith("_")
            if own and found.setdefault(name.replace("_", "-"), value) is not value:
                raise ValueError(f"two benchmarks are called {name}")
    return found
