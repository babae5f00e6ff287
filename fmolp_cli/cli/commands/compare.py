import fmolp_cli
from fmolp_cli.cli.options import DEFAULT_FILE, ChangeOptions, File, OutputOptions, SolverOptions, Workers
from fmolp_cli.cli.reply import Reply
from fmolp_cli.cli.session import Session


def compare(
    file: File = DEFAULT_FILE,
    *,
    changes: ChangeOptions,
    solving: SolverOptions,
    showing: OutputOptions,
    workers: Workers,
) -> Reply:
    """Solve with every method that fits, side by side.

    \b
    Examples:
      fmolp compare
      fmolp compare --plot methods.svg
    """
    with Session(file, changes, solving, showing) as session:
        return session.reply(fmolp_cli.compare(session.problem, **session.series(workers)))
