"""Fuzzy multi-objective linear programming. The names in `__all__` are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from fmolp_cli.api import provider as _provider
from fmolp_cli.base.provider import provide as _provide

__version__ = "0.1.0"

_provide(_provider)  # here, so that a problem or result that was only unpickled has its methods too

__all__ = [
    "Comparison",
    "Front",
    "InvalidInput",
    "Problem",
    "Scenarios",
    "Sensitivity",
    "Solution",
    "Stress",
    "Sweep",
    "compare",
    "evaluate",
    "export",
    "front",
    "load",
    "scenarios",
    "sensitivity",
    "solve",
    "stress",
    "sweep",
]

if TYPE_CHECKING:
    from fmolp_cli.api.public import (
        Comparison,
        Front,
        InvalidInput,
        Problem,
        Scenarios,
        Sensitivity,
        Solution,
        Stress,
        Sweep,
        compare,
        evaluate,
        export,
        front,
        load,
        scenarios,
        sensitivity,
        solve,
        stress,
        sweep,
    )


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `fmolp --help` does not wait for NumPy.
    if name in __all__:
        return getattr(import_module("fmolp_cli.api.public"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
