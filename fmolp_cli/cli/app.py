"""From the arguments to a command, and from its reply to the exit."""

import inspect
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Annotated, Any, NoReturn

import typer

from fmolp_cli import __version__
from fmolp_cli.cli import messages
from fmolp_cli.cli.options import GROUPS, deadline_of
from fmolp_cli.cli.presenting import wants_json
from fmolp_cli.cli.reply import Aborted, Reply, failure
from fmolp_cli.cli.signals import DEBUGGING, leave
from fmolp_cli.cli.terminal import is_terminal
from fmolp_cli.cli.worker import in_worker
from fmolp_cli.cli.writing import is_standard_output, say, write

# Each is a function in the file of the same name under commands/.
COMMANDS = (
    "init",
    "validate",
    "solve",
    "report",
    "sensitivity",
    "stress",
    "scenarios",
    "compare",
    "front",
    "evaluate",
    "export",
    "schema",
)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"fmolp {__version__}")
        raise typer.Exit


def fmolp(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Fuzzy multi-objective linear programming, from a YAML file to a checked plan.

    \b
    Examples:
      fmolp init                         write a starter problem.yaml
      fmolp solve                        find and check its plan
      fmolp sensitivity --param alpha3   see how the plan moves with a degree
      fmolp report -o plan.html          write a page to send on
      fmolp solve --help                 more on one command

    Exit codes: 0 done, 1 a --require gate failed, 2 wrong usage or an invalid file, 3 infeasible,
    4 unbounded, 5 stopped at a limit or failed.
    """


def run(arguments: list[str]) -> None:
    app = typer.Typer(
        callback=fmolp,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    named = [name for name in arguments[:1] if name in COMMANDS]
    for name in named or COMMANDS:  # building them all would slow every solve
        command = getattr(import_module(f"fmolp_cli.cli.commands.{name}"), name)
        app.command(name, help=inspect.getdoc(command))(_with_groups_spread(command))
    _finish(_replying(lambda: app(arguments, prog_name="fmolp"), as_json=False), as_json=False)


def _with_groups_spread(command: Callable[..., Reply]) -> Callable[..., None]:
    """Return the command as typer needs it: with a parameter for each option of each group."""
    own = inspect.signature(command).parameters.values()
    groups = {each.name: each.annotation for each in own if each.annotation in GROUPS}
    spread = [each for each in own if each.name not in groups]
    spread += [each for group in groups.values() for each in inspect.signature(group).parameters.values()]

    def call(**options: Any) -> None:
        as_json = wants_json(options.get("format"), options.get("output"))
        deadline = deadline_of(options.get("time_limit"))
        gathered = {name: group(*map(options.pop, group._fields)) for name, group in groups.items()}

        def work() -> Reply:
            return _replying(lambda: command(**options, **gathered), as_json)

        _finish(_replying(lambda: in_worker(work, deadline), as_json), as_json)

    parameters = [each.replace(kind=inspect.Parameter.KEYWORD_ONLY) for each in spread]
    call.__dict__["__signature__"] = inspect.Signature(parameters)
    call.__annotations__ = {each.name: each.annotation for each in parameters}
    return call


def _replying(work: Callable[[], Reply], as_json: bool) -> Reply:
    try:
        return work()
    except Exception as error:
        if DEBUGGING:
            traceback.print_exc()
        return failure(error, as_json)


def _finish(reply: Reply, as_json: bool) -> NoReturn:
    try:
        write(reply.documents)
    except Aborted as error:
        say(reply.remarks)
        reply = failure(error, as_json)
        with suppress(Aborted):  # standard output may be the very thing that failed
            write(reply.documents)
    files = [path for _, path in reply.documents if not is_standard_output(path)]
    # Else a person would see nothing happen; a script wants just that.
    say([*reply.remarks, *([messages.written(files)] if files and is_terminal(sys.stderr) else [])])
    leave(reply.exit)
