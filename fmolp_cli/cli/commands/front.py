from typing import Annotated

from typer import Option

import fmolp_cli
from fmolp_cli.cli.options import DEFAULT_FILE, Changes, Effort, File, Plans, View, Workers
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
    effort: Effort,
    view: View,
    workers: Workers,
) -> Reply:
    """Trace the trade-off between objectives.

    The front of two objectives is exact. That of more, or of a mixed-integer model, is a sample.

    \b
    Examples:
      fmolp front --plot front.svg
      fmolp front --points 50 --plans -o front.csv
    """
    with Session(file, changes, effort, view) as session:
        arguments = session.series(workers)
        return session.reply(fmolp_cli.front(session.problem, points=points, plans=plans, **arguments))
