from dataclasses import replace
from typing import Annotated

from typer import Option

import fmolp_cli
from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.cli.options import (
    DEFAULT_FILE,
    ChangeOptions,
    File,
    OutputOptions,
    Plans,
    SolverOptions,
    Workers,
)
from fmolp_cli.cli.reply import Reply
from fmolp_cli.cli.session import Session

Parameters = Annotated[
    list[str] | None,
    Option(metavar="P", help="Sweep P, P=START:STOP:STEP or P=V1,V2,... Repeat it for a grid."),
]
Patterns = Annotated[
    list[str] | None, Option(metavar="PATTERN", help="Report only on these names; * and ? match. Repeatable.")
]
Share = Annotated[
    str | None,
    Option(metavar="PERCENT", help="Move each number and table this far down and up. Default: 10%."),
]


def sensitivity(
    file: File = DEFAULT_FILE,
    param: Parameters = None,
    only: Patterns = None,
    by: Share = None,
    plans: Plans = False,
    *,
    changes: ChangeOptions,
    solving: SolverOptions,
    showing: OutputOptions,
    workers: Workers,
) -> Reply:
    """Show which data and limits matter, or sweep a parameter.

    \b
    Examples:
      fmolp sensitivity
      fmolp sensitivity --by 5% --only 'wood*'
      fmolp sensitivity --param alpha3
      fmolp sensitivity --param wood.rhs=700:900:50 --hold-goals --plot wood.svg
      fmolp sensitivity --param alpha1=0,0.5,1 --param alpha2 -o grid.csv
    """
    if param and only:
        raise invalid(
            "this narrows the report of prices, not a sweep: drop it or --param", Position("--only")
        )
    if param and by is not None:
        raise invalid("a sweep lists its own values: drop this or --param", Position("--by"))
    if plans and not param:
        raise invalid("this is for the points of a sweep: add --param, or drop it", Position("--plans"))
    with Session(file, changes, solving, showing) as session:
        problem, options = session.problem, session.series(workers)
        if not param:
            return session.reply(
                fmolp_cli.sensitivity(
                    problem, only=only or (), all=showing.all, by=0.1 if by is None else by, **options
                )
            )
        keeps_plans = plans or any(gate.needs_whole_plan for gate in session.gates)
        sweep = fmolp_cli.sweep(problem, *param, plans=keeps_plans, **options)
        return session.reply(replace(sweep, plans=plans))
