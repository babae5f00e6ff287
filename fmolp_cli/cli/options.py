"""The options that commands share, in groups. A command takes a group as one parameter."""

import math
from typing import Annotated, NamedTuple, TypedDict

from typer import Argument, BadParameter, Option

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.cli.started import STARTED
from fmolp_cli.report import CHART_SUFFIXES, FORMATS

DEFAULT_FILE = "problem.yaml"


def _seconds(value: float | None) -> float | None:
    if value is not None and not value > 0:
        raise BadParameter("give a number of seconds above 0")
    return value


def _share(value: float) -> float:
    if not 0 <= value < math.inf:
        raise BadParameter("give a number from 0 up, such as 0.01 for 1%")
    return value


def _methods() -> list[str]:
    from fmolp_cli.methods.dispatch import METHODS

    return ["auto", *METHODS]


File = Annotated[
    str, Argument(metavar="FILE", help="A problem file, an MPS, LP or VLP model, or - for standard input.")
]
TimeLimit = Annotated[
    float | None, Option(metavar="SECONDS", callback=_seconds, help="Stop the whole command after this long.")
]
Plans = Annotated[bool, Option("--plans", help="Give each point's plan too.")]
Output = Annotated[
    str,
    Option(
        "--output",
        "-o",
        metavar="PATH",
        show_default=False,
        help="Write to this file; its suffix gives the format.",
    ),
]


class ChangeOptions(NamedTuple):
    """These are applied to the file in this order."""

    scenario: Annotated[str | None, Option(metavar="NAME", help="Apply one of the file's scenarios.")] = None
    method: Annotated[
        str | None, Option(metavar="NAME", autocompletion=_methods, help="Use this method, not the file's.")
    ] = None
    set: Annotated[
        list[str] | None,
        Option(metavar="P=VALUE", help="Change a parameter, such as alpha3=0.8 or wood.rhs=950. Repeatable."),
    ] = None
    hold_goals: Annotated[
        bool,
        Option("--hold-goals", help="Keep derived aspirations and tolerances as they are before any change."),
    ] = False


class SolverArguments(TypedDict):
    solver: str
    time_limit: float | None
    gap: float


class SolverOptions(NamedTuple):
    solver: Annotated[
        str,
        Option(
            metavar="NAME",
            autocompletion=lambda: ["cbc", "highs"],
            help="cbc, highs, or any other solver that PuLP finds.",
        ),
    ] = "cbc"
    time_limit: TimeLimit = None
    gap: Annotated[
        float,
        Option(metavar="G", callback=_share, help="The relative gap at which an integer solve may stop."),
    ] = 0

    def arguments(self, reserve: float = 0) -> SolverArguments:
        """Give the API the time that is left, less up to half of it in `reserve` for the output."""
        left = deadline_of(self.time_limit).left
        seconds = None if left == math.inf else max(left - reserve, left / 2, 1e-3)
        return {"solver": self.solver, "time_limit": seconds, "gap": self.gap}


def deadline_of(time_limit: float | None) -> Deadline:
    return Deadline(STARTED + (time_limit or math.inf))


class Workers(NamedTuple):
    jobs: Annotated[
        int | None,
        Option(metavar="N", min=1, help="Solve on N processes. By default, on all cores where that repays."),
    ] = None
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Solve on the Dask cluster with this scheduler.")
    ] = None


class OutputOptions(NamedTuple):
    format: Annotated[
        str | None,
        Option(
            "--format",
            "-f",
            metavar="F",
            autocompletion=lambda: list(FORMATS),
            help=f"One of {', '.join(FORMATS)}.",
        ),
    ] = None
    output: Annotated[
        list[str] | None,
        Option(
            "--output",
            "-o",
            metavar="PATH",
            help="Write to this file; its suffix gives the format. Repeatable.",
        ),
    ] = None
    plot: Annotated[
        list[str] | None,
        Option(metavar="PATH", help=f"Draw a chart too: {', '.join(CHART_SUFFIXES)}. Repeatable."),
    ] = None
    all: Annotated[bool, Option("--all", help="Show every row, not only those that matter most.")] = False
    require: Annotated[
        list[str] | None,
        Option(
            metavar="COND", help="Exit with 1 unless this holds, such as 'satisfaction >= 0.6'. Repeatable."
        ),
    ] = None


GROUPS = (ChangeOptions, SolverOptions, Workers, OutputOptions)
