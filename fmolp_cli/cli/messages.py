"""The wording and look of what goes to standard error. rich loads only once there is something to say."""

import sys
from collections.abc import Sequence

from fmolp_cli.base.errors import Diagnostic, Position, listing
from fmolp_cli.base.text import printable
from fmolp_cli.cli.terminal import console_on, encoding_of, takes_colour

_WINDOW = 72  # characters shown of a long line
_ERROR = ("error:", "bold red")

_Line = Sequence[str | tuple[str, str]]  # pieces of text, some with a style


def error(message: str) -> str:
    return _drawn([_ERROR, f" {printable(message)}"])[0]


def warning(message: str) -> str:
    return _drawn([("warning:", "bold yellow"), f" {printable(message)}"])[0]


def unmet(message: str) -> str:
    return _drawn([("not met:", "bold red"), f" {printable(message)}"])[0]


def written(paths: Sequence[str]) -> str:
    return printable(f"Wrote {listing(paths)}")


def faults(found: Sequence[Diagnostic]) -> tuple[str, ...]:
    """Write each fault as compilers do, so that editors and CI systems link to the place."""
    lines: list[_Line] = []
    for message, at in found:
        place: _Line = [(printable(f"{at}:"), "bold"), " "] if at else []
        lines.append([*place, _ERROR, f" {printable(message)}"])
        if at and at.text:
            lines += _excerpt(at.text, at)
    if len(found) > 1:
        lines.append([f"{len(found):,} errors"])
    return _drawn(*lines)


def _excerpt(text: str, at: Position) -> list[_Line]:
    from rich.cells import cell_len

    text = text.rstrip("\r\n")
    caret = min(max((at.column or 1) - 1, 0), len(text))
    start = max(0, min(caret - _WINDOW // 2, len(text) - _WINDOW))
    before = ("..." if start else "") + _as_shown(text[start:caret])
    after = _as_shown(text[caret : start + _WINDOW]) + ("..." if start + _WINDOW < len(text) else "")
    number = str(at.line or "")
    lines: list[_Line] = [[(f"  {number} |", "dim"), f" {before}{after}"]]
    if at.column:
        lines.append([(f"  {' ' * len(number)} |", "dim"), " " * (cell_len(before) + 1), ("^", "bold red")])
    return lines


def _as_shown(text: str) -> str:
    """Make every escape now, so that the caret can be put under the text."""
    encoding = encoding_of(sys.stderr)
    return printable(text.replace("\t", " ")).encode(encoding, "backslashreplace").decode(encoding)


def _drawn(*lines: _Line) -> tuple[str, ...]:
    from rich.text import Text

    texts = [Text.assemble(*line) for line in lines]
    if not takes_colour(sys.stderr):
        return tuple(text.plain for text in texts)
    console = console_on(sys.stderr)
    with console.capture() as capture:
        console.print(*texts, sep="\n", end="")
    return tuple(capture.get().split("\n"))
