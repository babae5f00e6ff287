from typing import Annotated

from typer import Option

import fmolp_cli
from fmolp_cli.cli.options import DEFAULT_FILE, ChangeOptions, File, OutputOptions, SolverOptions
from fmolp_cli.cli.reply import Reply
from fmolp_cli.cli.session import Session

Plan = Annotated[
    str,
    Option(
        "--plan",
        metavar="PLAN",
        help="A workbook, CSV or JSON that fmolp wrote, or names and values as YAML or two columns.",
    ),
]


def evaluate(
    file: File = DEFAULT_FILE,
    *,
    plan: Plan,
    changes: ChangeOptions,
    solving: SolverOptions,
    showing: OutputOptions,
) -> Reply:
    """Judge a plan from elsewhere: feasible, how good, dominated?

    A variable that the plan leaves out counts as 0. To optimise those instead, use `fmolp solve --fix PLAN`.

    \b
    Examples:
      fmolp evaluate --plan today.csv
      fmolp evaluate --plan saved.json --set wood.rhs=750 --require feasible
    """
    with Session(file, changes, solving, showing, reads=[plan]) as session:
        return session.reply(fmolp_cli.evaluate(session.problem, plan, **session.solver))
