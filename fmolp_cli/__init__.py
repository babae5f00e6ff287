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
    from fmolp_cli.api.front import front
    from fmolp_cli.api.loading import load
    from fmolp_cli.api.sensitivity import sensitivity
    from fmolp_cli.api.series import compare, scenarios, sweep
    from fmolp_cli.api.solving import evaluate, export, solve
    from fmolp_cli.api.stress import stress
    from fmolp_cli.base.errors import InvalidInput
    from fmolp_cli.problem.problem import Problem
    from fmolp_cli.results.comparison import Comparison
    from fmolp_cli.results.front import Front
    from fmolp_cli.results.scenarios import Scenarios
    from fmolp_cli.results.sensitivity import Sensitivity
    from fmolp_cli.results.solution import Solution
    from fmolp_cli.results.stress import Stress
    from fmolp_cli.results.sweep import Sweep

_MODULES = {
    "Comparison": "results.comparison",
    "Front": "results.front",
    "InvalidInput": "base.errors",
    "Problem": "problem.problem",
    "Scenarios": "results.scenarios",
    "Sensitivity": "results.sensitivity",
    "Solution": "results.solution",
    "Stress": "results.stress",
    "Sweep": "results.sweep",
    "compare": "api.series",
    "evaluate": "api.solving",
    "export": "api.solving",
    "front": "api.front",
    "load": "api.loading",
    "scenarios": "api.series",
    "sensitivity": "api.sensitivity",
    "solve": "api.solving",
    "stress": "api.stress",
    "sweep": "api.series",
}


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `fmolp --help` does not wait for NumPy, nor a solve for other commands.
    if name in __all__:
        return getattr(import_module(f"fmolp_cli.{_MODULES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
