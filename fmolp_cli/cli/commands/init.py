import shlex
from pathlib import Path
from typing import Annotated

from typer import Argument

from fmolp_cli.cli.options import DEFAULT_FILE
from fmolp_cli.cli.reply import STANDARD, Document, Reply, text_document
from fmolp_cli.cli.writing import create

NewFile = Annotated[str, Argument(metavar="FILE", help="The file to create, or - for standard output.")]


def init(file: NewFile = DEFAULT_FILE) -> Reply:
    """Write a commented starter problem. It never overwrites.

    \b
    Examples:
      fmolp init
      fmolp init workshop.yaml
    """
    starter = Path(__file__).with_name("starter.yaml").read_bytes()
    if file == STANDARD:
        return Reply(documents=(Document(starter),))
    create(file, starter)
    named = "" if file == DEFAULT_FILE else f" {shlex.quote(file)}"
    advice = [f"Wrote {file}. Next:", f"  fmolp solve{named}", f"  fmolp sensitivity{named} --param alpha3"]
    return Reply(documents=(text_document(advice),))
