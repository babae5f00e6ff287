from fmolp_cli.cli.options import DEFAULT_FILE, ChangeOptions, File, OutputOptions, SolverOptions, Workers
from fmolp_cli.cli.reply import Reply
from fmolp_cli.cli.session import Session

_FORMATS = ("table", "html", "markdown", "latex", "xlsx")


def report(
    file: File = DEFAULT_FILE,
    *,
    changes: ChangeOptions,
    solving: SolverOptions,
    showing: OutputOptions,
    workers: Workers,
) -> Reply:
    """Write one page with the plan and its analyses.

    It joins the solve, the sensitivity, the file's scenarios and, with fuzzy data, the stress test. Its
    formats are table, html, markdown, latex and xlsx.

    \b
    Examples:
      fmolp report -o plan.html
      fmolp report -o plan.html -o plan.xlsx
    """
    from fmolp_cli.api.report import full_report

    with Session(file, changes, solving, showing, formats=_FORMATS) as session:
        return session.reply(full_report(session.problem, **session.series(workers)))
