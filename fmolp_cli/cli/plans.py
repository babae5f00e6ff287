"""The plans inside each kind of result."""

from fmolp_cli.results.comparison import Comparison
from fmolp_cli.results.front import Front
from fmolp_cli.results.result import Result, Status
from fmolp_cli.results.scenarios import Scenarios
from fmolp_cli.results.sensitivity import Sensitivity
from fmolp_cli.results.solution import Solution
from fmolp_cli.results.sweep import Sweep

Placed = tuple[str, Solution | None]  # where in the result, as the end of a sentence, and the solve there


def plans_to_gate(result: Result) -> list[Placed]:
    """Every point and scenario, since any may come true; but of alternatives, only the file's own."""
    match result:
        case Solution():
            return [("", result)]
        case Sensitivity() | Front():
            return [("", result.solution)]
        case Comparison():
            return [(f" under `{result.chosen}`", result.methods.get(result.chosen))]
        case Scenarios():
            others = [(f" in scenario `{name}`", each.solution) for name, each in result.scenarios.items()]
            return [(" in the base plan", result.base), *others]
        case Sweep():
            return [(_point(result.parameters, at), solution) for at, solution, _ in result.points]
    raise TypeError(f"no plans are known in a {type(result).__name__}")


def _point(parameters: tuple[str, ...], at: tuple[float, ...]) -> str:
    return " at " + ", ".join(f"{name}={value:.10g}" for name, value in zip(parameters, at, strict=True))


def found_plans(result: Result) -> bool:
    """Whether the command established something that is worth replacing a file for."""
    if result.status is Status.OPTIMAL or (isinstance(result, Front) and result.points):
        return True
    if isinstance(result, Comparison):
        return any(solution.checks for solution in result.methods.values())
    return any(solution and solution.checks for _, solution in plans_to_gate(result))
