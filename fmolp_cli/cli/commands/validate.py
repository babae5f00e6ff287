from typing import Annotated

from typer import Argument, Option

import fmolp_cli
from fmolp_cli.base.errors import Diagnostics, InvalidInput, listing
from fmolp_cli.cli import messages
from fmolp_cli.cli.options import DEFAULT_FILE, ChangeOptions, TimeLimit
from fmolp_cli.cli.presenting import choose_format
from fmolp_cli.cli.reply import Reply, failure, json_document, text_document
from fmolp_cli.cli.session import load

Files = Annotated[
    list[str] | None,
    Argument(metavar="FILE...", help=f"Problem or model files; by default {DEFAULT_FILE}."),
]
Format = Annotated[str, Option("--format", "-f", metavar="F", help="table or json.")]


def validate(
    files: Files = None,
    format: Format = "table",
    time_limit: TimeLimit = None,  # kept by the process that watches every command
    *,
    changes: ChangeOptions,
) -> Reply:
    """List every error in the files, without solving.

    \b
    Examples:
      fmolp validate
      fmolp validate plans/*.yaml -f json
    """
    from fmolp_cli.api import loading

    as_json = choose_format(format, None, {"table": (), "json": ()}) == "json"
    faults, sizes, warnings = Diagnostics(), {}, []
    for file in dict.fromkeys(files or [DEFAULT_FILE]):
        with faults.collecting():
            problem = load(file, changes)
            warnings += [f"{file}: {warning}" for warning in loading.validate(problem)]
            sizes[file] = _size(problem)
    remarks = tuple(map(messages.warning, warnings))
    summary = text_document(f"{file}: valid, with {size}" for file, size in sizes.items())
    if faults.found:
        code, documents, errors = failure(InvalidInput(*faults.found), as_json)
        return Reply(code, documents or (summary,), remarks + errors)
    fields = {"format": 1, "status": "valid", "files": list(sizes), "warnings": warnings}
    return Reply(documents=(json_document(fields) if as_json else summary,), remarks=remarks)


def _size(problem: "fmolp_cli.Problem") -> str:
    counts = {
        "variable": len(problem.variables.names),
        "objective": len(problem.objectives),
        "constraint": len(problem.constraints.names),
    }
    return listing(f"{count:,} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items())
