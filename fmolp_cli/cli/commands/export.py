"""Declares `fmolp export`."""

from typing import Annotated, Literal, cast

from typer import Option

import fmolp_cli
from fmolp_cli.cli import messages
from fmolp_cli.cli.options import DEFAULT_FILE, ChangeOptions, File, Output, SolverOptions
from fmolp_cli.cli.presenting import choose_format
from fmolp_cli.cli.reply import EXIT_OF_STATUS, STANDARD, Rendered, Reply
from fmolp_cli.cli.session import load
from fmolp_cli.cli.writing import check_spares, check_writable

_SUFFIXES = {"lp": [".lp"], "mps": [".mps"], "latex": [".tex"]}
_Format = Literal["lp", "mps", "latex"]

Stage = Annotated[str, Option(metavar="NAME|N", help="The stage, by its name or its number from 1.")]
Format = Annotated[
    str | None,
    Option("--format", "-f", metavar="F", autocompletion=lambda: list(_SUFFIXES), help="lp, mps or latex."),
]


def export(
    file: File = DEFAULT_FILE,
    stage: Stage = "1",
    format: Format = None,
    output: Output = STANDARD,
    *,
    changes: ChangeOptions,
    solving: SolverOptions,
) -> Reply:
    """Write a stage as LP or MPS, or the model as LaTeX.

    The stages before it are solved first, and their optima are held in its crisp model. LaTeX shows the
    model as it is written, with a table of symbols.

    \b
    Examples:
      fmolp export
      fmolp export --stage total-degree -o model.mps
      fmolp export -o model.tex
    """
    check_writable(output, "--output")
    chosen = cast("_Format", choose_format(format, output, _SUFFIXES))
    problem = load(file, changes)
    check_spares(output, "--output", [file, *problem.files])
    which = int(stage) if stage.isdecimal() and len(stage) < 10 else stage
    model = fmolp_cli.export(problem, stage=which, format=chosen, **solving.arguments())
    if isinstance(model, str):
        return Reply(documents=(Rendered(model.encode(), output),))
    why = f"stage {stage} cannot be reached: {model.message}"
    return Reply(
        EXIT_OF_STATUS[model.status], remarks=(*map(messages.warning, model.warnings), messages.error(why))
    )
