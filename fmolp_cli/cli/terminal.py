"""What a standard stream can show. A stream that was closed before the start is None."""

from __future__ import annotations

import io
import os
import shutil
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from rich.console import Console


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def console_on(stream: TextIO | None) -> Console:
    """Return rich's view of the stream, which heeds NO_COLOR and FORCE_COLOR and knows Windows consoles."""
    from rich.console import Console

    forced = bool(os.environ.get("FORCE_COLOR"))
    return Console(file=stream or io.StringIO(), force_terminal=forced or is_terminal(stream), soft_wrap=True)


def takes_colour(stream: TextIO | None) -> bool:
    """Tell whether text with colour codes can be written there. An old Windows console would print them."""
    console = console_on(stream)
    return console.color_system is not None and not console.no_color and not console.legacy_windows


def encoding_of(stream: TextIO | None) -> str:
    return stream.encoding if stream else "utf-8"


def width_of(stream: TextIO | None) -> int | None:
    return shutil.get_terminal_size().columns if is_terminal(stream) else None
