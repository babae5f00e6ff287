"""The wording and look of what goes to standard error."""

import sys
from collections.abc import Sequence

from fmolp_cli.base.errors import Diagnostic, Position, listing
from fmolp_cli.base.text import printable
from fmolp_cli.cli.terminal import encoding_of, takes_colour

_RED, _YELLOW, _BOLD, _DIM = "1;31", "1;33", "1", "2"
_WINDOW = 72  # characters shown of a long line


def error(message: str) -> str:
    return f"{_styled('error:', _RED)} {printable(message)}"


def warning(message: str) -> str:
    return f"{_styled('warning:', _YELLOW)} {printable(message)}"


def unmet(message: str) -> str:
    return f"{_styled('not met:', _RED)} {printable(message)}"


def written(paths: Sequence[str]) -> str:
    return printable(f"Wrote {listing(paths)}")


def faults(found: Sequence[Diagnostic]) -> tuple[str, ...]:
    """Each fault as compilers write it, so that editors and CI systems link to the place."""
    lines = []
    for message, at in found:
        lines.append(f"{_place(at)} {error(message)}" if at else error(message))
        if at and at.text:
            lines += _excerpt(at.text, at)
    return (*lines, f"{len(found):,} errors") if len(found) > 1 else tuple(lines)


def _place(at: Position) -> str:
    return _styled(printable(f"{at}:"), _BOLD)


def _excerpt(text: str, at: Position) -> list[str]:
    from rich.cells import cell_len

    text = text.rstrip("\r\n")
    caret = min(max((at.column or 1) - 1, 0), len(text))
    start = max(0, min(caret - _WINDOW // 2, len(text) - _WINDOW))
    before = ("..." if start else "") + _as_shown(text[start:caret])
    after = _as_shown(text[caret : start + _WINDOW]) + ("..." if start + _WINDOW < len(text) else "")
    number = str(at.line or "")
    lines = [f"{_styled(f'  {number} |', _DIM)} {before}{after}"]
    if at.column:
        gutter = _styled(f"  {' ' * len(number)} |", _DIM)
        lines.append(f"{gutter} {' ' * cell_len(before)}{_styled('^', _RED)}")
    return lines


def _as_shown(text: str) -> str:
    """With every escape already made, so that the caret can be put under it."""
    encoding = encoding_of(sys.stderr)
    return printable(text.replace("\t", " ")).encode(encoding, "backslashreplace").decode(encoding)


def _styled(text: str, style: str) -> str:
    return f"\x1b[{style}m{text}\x1b[0m" if takes_colour(sys.stderr) else text
