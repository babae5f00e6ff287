import fmolp_cli
from fmolp_cli.cli.options import DEFAULT_FILE, Changes, File, OutputOptions, SolverOptions
from fmolp_cli.cli.reply import Reply
from fmolp_cli.cli.session import Session


def solve(
    file: File = DEFAULT_FILE, *, changes: Changes, solving: SolverOptions, showing: OutputOptions
) -> Reply:
    """Find a plan, each goal's degree, and check them.

    \b
    Examples:
      fmolp solve
      fmolp solve --method two-phase --set labour.tolerance=20%
      fmolp solve --require 'satisfaction >= 0.5' -o plan.xlsx
      fmolp solve plan.mps --solver highs --time-limit 60 -f json
    """
    with Session(file, changes, solving, showing) as session:
        return session.reply(fmolp_cli.solve(session.problem, **session.solver))
