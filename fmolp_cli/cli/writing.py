"""Writing output: refused before the solve if it cannot be done, and whole or not at all."""

import errno
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.cli.reply import STANDARD, Aborted, Rendered
from fmolp_cli.files.writing import check_target, draft, move, reason, unwritable

_DESCRIPTOR = re.compile(r"/dev/stderr|/dev/fd/\d+|/proc/\w+/fd/\d+")


def is_standard_output(path: str) -> bool:
    return path in (STANDARD, "/dev/stdout")


def check_writable(path: str, option: str) -> None:
    if is_standard_output(path):
        return
    try:
        check_target(path)
        if not _is_stream(path):
            with draft(Path(path).resolve(), b""):
                pass
    except OSError as error:
        raise unwritable(path, error, Position(option)) from None


def check_spares(path: str, option: str, inputs: Iterable[str | os.PathLike[str]]) -> None:
    """Refuse to write over a file that the command reads, by whatever name or link."""
    for source in inputs:
        with suppress(OSError):  # one of the two does not exist
            read = os.fstat(0) if source == STANDARD else Path(source).stat()
            if path != STANDARD and stat.S_ISREG(read.st_mode) and os.path.samestat(read, Path(path).stat()):
                raise invalid(f"`{path}` is an input of this command: choose another path", Position(option))


def write(documents: Sequence[Rendered]) -> None:
    """Replace no file until all are on disk in full. Raise `Aborted` if one fails."""
    streams = [document for document in documents if _is_stream(document.path)]
    with ExitStack() as drafts:
        moves = []
        for content, path in (document for document in documents if document not in streams):
            with _reporting(path):
                target = Path(path).resolve()  # a symbolic link stays one
                moves.append((path, drafts.enter_context(draft(target, content)), target))
        for path, written, target in moves:
            with _reporting(path):
                move(written, target)
    for content, path in streams:
        with _reporting(path), _until_the_reader_leaves():
            _stream(content, path)


def create(path: str, content: bytes) -> None:
    """Write a file that must not exist yet."""
    try:
        Path(path).touch(exist_ok=False)  # claims the name, even against another run
    except FileExistsError:
        raise invalid(f"`{path}` exists already, and is left as it is: name another file") from None
    except OSError as error:
        raise unwritable(path, error) from None
    try:
        write([Rendered(content, path)])
    except BaseException:
        Path(path).unlink()
        raise


def say(remarks: Sequence[str]) -> None:
    if remarks and sys.stderr:
        with suppress(OSError):  # there is nowhere left to complain
            print(*remarks, sep="\n", file=sys.stderr, flush=True)


def _is_stream(path: str) -> bool:
    """Tell a pipe, a device or a file that the shell opened: it can be written to, but not replaced."""
    if is_standard_output(path) or _DESCRIPTOR.fullmatch(path):
        return True
    return Path(path).exists() and not Path(path).is_file()


def _stream(content: bytes, path: str) -> None:
    if not is_standard_output(path):
        with Path(path).open("ab") as stream:
            stream.write(content)
    elif sys.stdout is None:
        raise OSError(errno.EBADF, "it is closed")
    else:
        unwritten = memoryview(content)
        while unwritten:  # under `python -u` a write may be partial
            unwritten = unwritten[sys.stdout.buffer.write(unwritten) or 0 :]
        sys.stdout.buffer.flush()


@contextmanager
def _until_the_reader_leaves() -> Iterator[None]:
    """Stop quietly at a closed pipe: a reader such as `head` has seen enough. Windows says EINVAL."""
    try:
        yield
    except OSError as error:
        if error.errno != errno.EPIPE and (sys.platform, error.errno) != ("win32", errno.EINVAL):
            raise


@contextmanager
def _reporting(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        where = "standard output" if is_standard_output(path) else f"`{path}`"
        raise Aborted("error", f"cannot write {where} ({reason(error)})") from None
