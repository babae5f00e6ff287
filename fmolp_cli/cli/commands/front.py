from typing import Annotated

from typer import Option

import fmolp_cli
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

Points = Annotated[
    int | None, Option(metavar="N", min=2, help="Give an evenly spread sample of up to N points.")
]
Exact = Annotated[
    bool,
    Option("--exact", help="Find the whole front of an integer or continuous model, however long it takes."),
]
Objectives = Annotated[
    list[str] | None,
    Option(metavar="A,B", help="Take the front of these objectives. The others only break ties."),
]


def front(
    file: File = DEFAULT_FILE,
    points: Points = None,
    exact: Exact = False,
    objectives: Objectives = None,
    plans: Plans = False,
    *,
    changes: ChangeOptions,
    solving: SolverOptions,
    showing: OutputOptions,
    workers: Workers,
) -> Reply:
    """Trace the trade-off between objectives.

    The front of two objectives is exact, and so is that of more if a few hundred solves suffice.
    Otherwise, and for a mixed-integer model, it is a sample.

    \b
    Examples:
      fmolp front --plot front.svg
      fmolp front --exact -o front.html
      fmolp front --objectives cost,time
      fmolp front --points 50 --plans -o front.csv
    """
    with Session(file, changes, solving, showing) as session:
        found = fmolp_cli.front(
            session.problem,
            points=points,
            exact=exact,
            objectives=",".join(objectives) if objectives else None,
            plans=plans,
            **session.series(workers),
        )
        return session.reply(found)
