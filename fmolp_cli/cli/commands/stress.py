from typing import Annotated

from typer import Option

import fmolp_cli
from fmolp_cli.cli.options import DEFAULT_FILE, ChangeOptions, File, OutputOptions, SolverOptions, Workers
from fmolp_cli.cli.reply import Reply
from fmolp_cli.cli.session import Session

Parameters = Annotated[
    list[str] | None,
    Option(metavar="P", help="Solve and stress at each value of P, as `sensitivity` sweeps it."),
]
Plan = Annotated[str | None, Option("--plan", metavar="PLAN", help="Stress this plan rather than solving.")]
Draws = Annotated[int, Option(metavar="N", help="How often to draw the data.")]
Seed = Annotated[int, Option(metavar="N", help="The same seed gives the same draws.")]
Correlation = Annotated[
    float, Option(metavar="R", help="From 0 to 1: how closely the entries of each table move together.")
]


def stress(
    file: File = DEFAULT_FILE,
    param: Parameters = None,
    plan: Plan = None,
    draws: Draws = 10_000,
    seed: Seed = 0,
    correlation: Correlation = 0,
    *,
    changes: ChangeOptions,
    solving: SolverOptions,
    showing: OutputOptions,
    workers: Workers,
) -> Reply:
    """Draw the fuzzy data at random, and see how often the plan holds.

    \b
    Examples:
      fmolp stress
      fmolp stress --correlation 0.5 --require 'reliability >= 0.95'
      fmolp stress --param necessity --plot safety.svg
      fmolp stress --plan today.xlsx
    """
    with Session(
        file, changes, solving, showing, reads=[plan] if plan else [], kind=fmolp_cli.Stress
    ) as session:
        result = fmolp_cli.stress(
            session.problem,
            *(param or ()),
            plan=plan,
            draws=draws,
            seed=seed,
            correlation=correlation,
            **session.series(workers),
        )
        return session.reply(result)
