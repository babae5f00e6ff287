"""Writing output: refused before the solve if it cannot be done, and whole or not at all."""

import errno
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from fmolp_cli.base.errors import InvalidInput, Position, invalid
from fmolp_cli.cli.reply import STANDARD, Document, Stopped

_DESCRIPTOR = re.compile(r"/dev/stderr|/dev/fd/\d+|/proc/\w+/fd/\d+")


def is_standard_output(path: str) -> bool:
    return path in (STANDARD, "/dev/stdout")


def check_writable(path: str, option: str) -> None:
    if is_standard_output(path):
        return
    target = Path(path)
    try:
        if not path or path.endswith(("/", os.sep)) or target.is_dir():
            raise OSError(errno.EISDIR, "it is a folder")
        with suppress(FileNotFoundError):
            target.stat()  # raises for a loop of links, or too long a name
            if not os.access(target, os.W_OK):
                raise OSError(errno.EACCES, "it is read-only")
        if not _is_stream(path):
            with _draft(target.resolve(), b""):
                pass
    except OSError as error:
        raise _unwritable(path, error, Position(option)) from None


def check_spares(path: str, option: str, inputs: Iterable[str | os.PathLike[str]]) -> None:
    """Refuse to write over a file that the command reads, by whatever name or link."""
    for source in inputs:
        with suppress(OSError):  # one of the two does not exist
            read = os.fstat(0) if source == STANDARD else Path(source).stat()
            if path != STANDARD and stat.S_ISREG(read.st_mode) and os.path.samestat(read, Path(path).stat()):
                raise invalid(f"`{path}` is an input of this command: choose another path", Position(option))


def write(documents: Sequence[Document]) -> None:
    """No file is replaced until all are on disk in full. Raises `Stopped`."""
    streams = [document for document in documents if _is_stream(document.path)]
    with ExitStack() as drafts:
        moves = []
        for content, path in (document for document in documents if document not in streams):
            with _reporting(path):
                target = Path(path).resolve()  # a symbolic link stays one
                moves.append((path, drafts.enter_context(_draft(target, content)), target))
        for path, draft, target in moves:
            with _reporting(path):
                draft.replace(target)
    for content, path in streams:
        with _reporting(path), suppress(BrokenPipeError):  # a reader such as `head` has seen enough
            _stream(content, path)


def create(path: str, content: bytes) -> None:
    """Write a file that must not exist yet."""
    try:
        Path(path).touch(exist_ok=False)  # claims the name, even against another run
    except FileExistsError:
        raise invalid(f"`{path}` exists already, and is left as it is: name another file") from None
    except OSError as error:
        raise _unwritable(path, error) from None
    try:
        write([Document(content, path)])
    except BaseException:
        Path(path).unlink()
        raise


def say(remarks: Sequence[str]) -> None:
    if remarks and sys.stderr:
        with suppress(OSError):  # there is nowhere left to complain
            print(*remarks, sep="\n", file=sys.stderr, flush=True)


def _unwritable(path: str, error: OSError, position: Position | None = None) -> InvalidInput:
    return invalid(f"cannot write `{path}` ({_reason(error)}): choose another path", position)


def _reason(error: OSError) -> str:
    if error.errno == errno.ENOENT:
        return "its folder does not exist"
    return (error.strerror or str(error)).lower()


def _is_stream(path: str) -> bool:
    """A pipe, a device or a file that the shell opened: it cannot be replaced, only written to."""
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
def _draft(target: Path, content: bytes) -> Iterator[Path]:
    """A hidden file beside `target` with its mode and owner, removed unless it has been moved."""
    draft = target.with_name(f".fmolp-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            with suppress(OSError):  # a new file, or a file system or user that cannot set these
                old = target.stat()
                draft.chmod(stat.S_IMODE(old.st_mode))
                if sys.platform != "win32":
                    os.chown(draft, old.st_uid, old.st_gid)
            if content:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def _reporting(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        where = "standard output" if is_standard_output(path) else f"`{path}`"
        raise Stopped("error", f"cannot write {where} ({_reason(error)})") from None
