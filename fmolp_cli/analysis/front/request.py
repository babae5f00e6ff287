"""What is asked of a front, checked before anything is solved."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fmolp_cli.base.errors import Position, invalid, quoted, suggestion
from fmolp_cli.problem.problem import Problem

LARGEST_SAMPLE = 10_000
_OBJECTIVES = Position("--objectives")


class FrontRequest(NamedTuple):
    numbers: list[int]  # These objectives span the front.
    points: int | None
    exact: bool
    plans: bool
    warnings: tuple[str, ...]


def checked_request(
    problem: Problem, objectives: str | Sequence[str] | None, points: int | None, *, exact: bool, plans: bool
) -> FrontRequest:
    if points is not None and not 2 <= points <= LARGEST_SAMPLE:
        raise invalid(f"--points is {points}: give a number from 2 to {LARGEST_SAMPLE:,}")
    if points is not None and exact:
        raise invalid("--points takes a sample, and --exact the whole front: leave one of them out")
    numbers = [number for number, one in enumerate(problem.objectives) if one.sense != "target"]
    if len(numbers) < 2:
        raise invalid(
            "a front needs two objectives to maximize or minimize: add one, or see one objective "
            "against its constraints with `fmolp sensitivity --param alpha`",
            problem.objectives[0].at,
        )
    if objectives is not None:
        names = list(_split(objectives)) if isinstance(objectives, str) else list(objectives)
        return FrontRequest(_chosen(problem, names, numbers), points, exact, plans, ())
    targets = [one.name for one in problem.objectives if one.sense == "target"]
    warning = f"a `target` has no better direction, so the front leaves out {quoted(targets)}"
    return FrontRequest(numbers, points, exact, plans, (warning,) if targets else ())


def _split(names: str) -> Iterator[str]:
    """Split at commas, but not at those of a member such as `level[a,b]`."""
    name = ""
    for part in names.split(","):
        name += part.strip()
        if name.count("[") > name.count("]"):
            name += ","
        elif name:
            yield name
            name = ""
    if name:
        yield name.removesuffix(",")


def _chosen(problem: Problem, names: list[str], optimised: list[int]) -> list[int]:
    """Return the objectives of these names, in their order. A family's name stands for its members."""
    known = [objective.name for objective in problem.objectives]
    families = [objective.family for objective in problem.objectives]
    choices = quoted((known[number] for number in optimised), most=20)
    numbers: list[int] = []
    for name in names:
        members = [number for number, one in enumerate(known) if name in (one, families[number])]
        if not members:
            advice = suggestion(name, [*known, *filter(None, families)], f"choose from {choices}")
            raise invalid(f"there is no objective `{name}`: {advice}", _OBJECTIVES)
        if set(members) - set(optimised):
            raise invalid(
                f"`{name}` is a `target`, with no better direction: choose from {choices}", _OBJECTIVES
            )
        if set(members) & set(numbers):
            raise invalid(f"`{name}` is named twice: name each objective once", _OBJECTIVES)
        numbers += members
    if len(numbers) < 2:
        raise invalid(f"a front needs two objectives: name at least two of {choices}", _OBJECTIVES)
    return numbers
