import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import fmolp_cli
from fmolp_cli.base.errors import Position, invalid, listing, suggestion
from fmolp_cli.cli.options import DEFAULT_FILE
from fmolp_cli.cli.reply import STANDARD, Rendered, Reply, text_document
from fmolp_cli.cli.writing import create

TEMPLATES = ("production", "sourcing", "transport", "blend", "roster", "portfolio")

NewFile = Annotated[str, Argument(metavar="FILE", help="The file to create, or - for standard output.")]
Template = Annotated[
    str | None,
    Option(
        metavar="NAME",
        autocompletion=lambda: list(TEMPLATES),
        help=f"Start from a worked model and its workbook: {listing(TEMPLATES, 'or')}.",
    ),
]


def init(file: NewFile = DEFAULT_FILE, template: Template = None) -> Reply:
    """Write a commented starter problem. It never overwrites.

    \b
    Examples:
      fmolp init
      fmolp init workshop.yaml
      fmolp init --template sourcing
    """
    if template is None:
        starter = Path(__file__).with_name("starter.yaml").read_bytes()
        if file == STANDARD:
            return Reply(documents=(Rendered(starter),))
        files, follow_up = {file: starter}, "sensitivity{} --param alpha3"
    else:
        files, follow_up = _template_files(template, file), "report{} -o plan.html"
    _create_all(files)
    named = "" if file == DEFAULT_FILE else f" {shlex.quote(file)}"
    advice = [f"Wrote {listing(files)}. Next:", f"  fmolp solve{named}", f"  fmolp {follow_up.format(named)}"]
    return Reply(documents=(text_document(advice),))


def _template_files(name: str, file: str) -> dict[str, bytes]:
    """Return the content for each path: the problem under the user's name, and its workbook beside it."""
    if name not in TEMPLATES:
        raise invalid(f"there is no template `{name}`: {suggestion(name, TEMPLATES)}", Position("--template"))
    workbook = Path(file).parent / f"{name}.xlsx"
    if file == STANDARD or Path(file) == workbook:
        raise invalid(f"a template is a problem file and `{workbook.name}`: name a file such as {name}.yaml")
    folder = _worked_models() / name
    return {
        file: (folder / "problem.yaml").read_bytes(),
        str(workbook): (folder / workbook.name).read_bytes(),
    }


def _worked_models() -> Path:
    """A wheel holds `problems/models` as `templates`, and a checkout has it beside the package."""
    package = Path(fmolp_cli.__file__).parent
    return package / "templates" if (package / "templates").is_dir() else package.parent / "problems/models"


def _create_all(files: Mapping[str, bytes]) -> None:
    """Create every file, or none."""
    created: list[str] = []
    try:
        for path, content in files.items():
            create(path, content)
            created.append(path)
    except BaseException:
        for path in created:
            Path(path).unlink()
        raise
