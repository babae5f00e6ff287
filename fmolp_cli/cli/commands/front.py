from typing import Annotated

from typer import Option

import fmolp_cli
from fmolp_cli.cli.options import DEFAULT_FILE, Changes, File, OutputOptions, Plans, SolverOptions, Workers
from fmolp_cli.cli.reply import Reply
from fmolp_cli.cli.session import Session

Points = Annotated[
    int | None, Option(metavar="N", min=2, help="Give an evenly spread sample of up to N points.")
]


def front(
    file: File = DEFAULT_FILE,
    points: Points = None,
    plans: Plans = False,
    *,
    changes: Changes,
    solving: SolverOptions,
    showing: OutputOptions,
    workers: Workers,
) -> Reply:
    """Trace the trade-off between objectives.

    The front of two objectives is exact. That of more, or of a mixed-integer model, is a sample.

    \b
    Examples:
      fmolp front --plot front.svg
      fmolp front --points 50 --plans -o front.csv
    """
    with Session(file, changes, solving, showing) as session:
        arguments = session.series(workers)
        return session.reply(fmolp_cli.front(session.problem, points=points, plans=plans, **arguments))
