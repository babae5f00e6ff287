"""The one place that opens an input file."""

import os
import re
import sys
import unicodedata
from io import BytesIO
from pathlib import Path
from typing import Protocol

from fmolp_cli.base.errors import Position, invalid, suggestion
from fmolp_cli.base.limits import FILE_BYTES, Limit
from fmolp_cli.files.encodings import decoded

# Left by editors, web pages and fixed-width exports, and invisible to the person who wrote the file.
_INVISIBLE = {"\r\n": "\n", "\r": "\n", "\0": " ", "\ufeff": "", "\u200b": ""}


class _Stream(Protocol):
    def read(self, size: int, /) -> bytes: ...


def read_text(path: str, asked_at: Position | None = None, limit: Limit = FILE_BYTES) -> str:
    """Read a file as text, with `\\n` line ends and composed accents. `asked_at` is where it was named."""
    return text_of(read_bytes(path, asked_at, limit), path, asked_at)


def text_of(data: bytes, path: str, asked_at: Position | None) -> str:
    text = decoded(data, path, asked_at)
    for invisible, plain in _INVISIBLE.items():
        if invisible[0] in text:
            text = text.replace(invisible, plain)
    text = text.removesuffix("\x1a")  # DOS programs end a file with Ctrl-Z
    if fenced := re.fullmatch(r"```\w* *(\n.*\n)```\s*", text, re.DOTALL):  # copied from a README
        text = fenced[1]
    return unicodedata.normalize("NFC", text)


def read_bytes(path: str, asked_at: Position | None = None, limit: Limit = FILE_BYTES) -> bytes:
    """Read a file's content, unpacked if it is gzipped. `-` is standard input."""
    at = asked_at or Position(path)
    if "\0" in path:
        raise invalid("a file name cannot hold a NUL character: check the path", at)
    try:
        if path != "-":
            with Path(path).open("rb") as file:
                limit.check(os.fstat(file.fileno()).st_size, at)
                data = _within(limit, file, at)
        elif sys.stdin is None:
            raise invalid("standard input is closed: name a file instead of `-`", at)
        else:
            data = _within(limit, sys.stdin.buffer, at)
    except UnicodeError:
        raise invalid(f"this locale cannot spell the file name `{path}`: set LC_ALL=C.UTF-8", at) from None
    except OSError as error:
        raise invalid(_why_unreadable(path, error), at) from None
    return _unpacked(data, path, at, limit) if data.startswith(b"\x1f\x8b") else data


def _within(limit: Limit, stream: _Stream, at: Position) -> bytes:
    content = BytesIO()
    while block := stream.read(2**20):
        content.write(block)
        limit.check(content.tell(), at)
    return content.getvalue()


def _unpacked(data: bytes, path: str, at: Position, limit: Limit) -> bytes:
    import gzip
    import zlib

    try:
        return _within(limit, gzip.GzipFile(fileobj=BytesIO(data)), at)
    except (OSError, EOFError, zlib.error) as error:
        raise invalid(f"`{path}` is a damaged gzip file ({error}): copy or compress it again", at) from None


def _why_unreadable(path: str, error: OSError) -> str:
    if url := re.search(r"\b(https?|s?ftp|file|s3|gs):/.*", path, re.IGNORECASE):
        return f"`{url[0]}` is a URL, and fmolp fetches nothing: download the file and give its path"
    if os.path.isdir(path):  # noqa: PTH112 (pathlib's raises where the folder above is closed)
        return f"`{path}` is a folder: name a file in it"
    if not isinstance(error, FileNotFoundError):
        return f"cannot read `{path}` ({error.strerror}): check the path and its permissions"
    if "\\" in path and os.sep == "/":
        return f"there is no file `{path}`: write `/` between folders, which works on every system"
    try:
        neighbours = [file.name for file in Path(path).parent.iterdir()]
    except OSError:
        return f"there is no file `{path}`, nor a folder `{Path(path).parent}`: check the path"
    advice = "name one, or run `fmolp init` to start it" if path == "problem.yaml" else "check the path"
    return f"there is no file `{path}`: {suggestion(Path(path).name, neighbours, advice)}"
