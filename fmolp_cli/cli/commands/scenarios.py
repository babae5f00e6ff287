import fmolp_cli
from fmolp_cli.cli.options import DEFAULT_FILE, ChangeOptions, File, OutputOptions, SolverOptions, Workers
from fmolp_cli.cli.reply import Reply
from fmolp_cli.cli.session import Session


def scenarios(
    file: File = DEFAULT_FILE,
    *,
    changes: ChangeOptions,
    solving: SolverOptions,
    showing: OutputOptions,
    workers: Workers,
) -> Reply:
    """Solve the file's scenarios beside the base plan.

    \b
    Examples:
      fmolp scenarios
      fmolp scenarios --hold-goals --require 'satisfaction >= 0.3'
    """
    with Session(file, changes, solving, showing) as session:
        return session.reply(fmolp_cli.scenarios(session.problem, **session.series(workers)))
