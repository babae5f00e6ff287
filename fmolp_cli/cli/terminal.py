"""What a standard stream can show. A stream that was closed before the start is None."""

import os
import shutil
from typing import TextIO


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def takes_escapes(stream: TextIO | None) -> bool:
    return is_terminal(stream) and os.environ.get("TERM") != "dumb"


def takes_colour(stream: TextIO | None) -> bool:
    return not os.environ.get("NO_COLOR") and (bool(os.environ.get("FORCE_COLOR")) or takes_escapes(stream))


def encoding_of(stream: TextIO | None) -> str:
    return stream.encoding if stream else "utf-8"


def width_of(stream: TextIO | None) -> int | None:
    return shutil.get_terminal_size().columns if is_terminal(stream) else None
