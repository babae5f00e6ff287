"""Replacing a file whole or not at all."""

import errno
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fmolp_cli.base.errors import InvalidInput, Position, invalid

_HELD_OPEN = "another program, such as Excel, has it open"


def replace_file(path: str | os.PathLike[str], content: bytes) -> None:
    """Write a file, or raise `InvalidInput` and leave the old one as it is."""
    try:
        check_target(os.fspath(path))
        target = Path(path).resolve()  # a symbolic link stays one
        if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
            target.write_bytes(content)
            return
        with draft(target, content) as written:
            move(written, target)
    except OSError as error:
        raise unwritable(os.fspath(path), error) from None


def check_target(path: str) -> None:
    """Raise `OSError` if what stands at `path` is not to be written over."""
    target = Path(path)
    if not path or path.endswith(("/", os.sep)) or target.is_dir():
        raise OSError(errno.EISDIR, "it is a folder")
    if "\0" in path:
        raise OSError(errno.EINVAL, "a file name cannot hold a NUL character")
    with suppress(FileNotFoundError):
        mode = target.stat().st_mode  # raises for a loop of links, or too long a name
        if not os.access(target, os.W_OK):
            raise OSError(errno.EACCES, "it is read-only")
        if stat.S_ISREG(mode) and is_held_open(target):
            raise OSError(errno.EBUSY, _HELD_OPEN)


def is_held_open(path: Path) -> bool:
    """Tell whether another program keeps the file from being replaced. Only Windows allows that."""
    if sys.platform != "win32":
        return False
    import _winapi

    delete_access, share_all, sharing_violation = 0x10000, 7, 32
    try:
        _winapi.CloseHandle(
            _winapi.CreateFile(str(path), delete_access, share_all, 0, _winapi.OPEN_EXISTING, 0, 0)
        )
    except OSError as error:
        return error.winerror == sharing_violation
    return False


@contextmanager
def draft(target: Path, content: bytes) -> Iterator[Path]:
    """Write a hidden file beside `target` with its mode and owner, and remove it unless it is moved."""
    hidden = target.with_name(f".fmolp-{os.urandom(8).hex()}.tmp")
    try:
        with hidden.open("xb") as file:
            with suppress(OSError):  # a new file, or a file system or user that cannot set these
                old = target.stat()
                hidden.chmod(stat.S_IMODE(old.st_mode))
                if sys.platform != "win32":
                    os.chown(hidden, old.st_uid, old.st_gid)
            if content:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        yield hidden
    finally:
        with suppress(OSError):
            hidden.unlink()


def move(written: Path, target: Path) -> None:
    try:
        written.replace(target)
    except PermissionError:
        if is_held_open(target):
            raise OSError(errno.EBUSY, _HELD_OPEN) from None
        raise


def unwritable(path: str, error: OSError, position: Position | None = None) -> InvalidInput:
    advice = (
        "close it there, or choose another path" if error.strerror == _HELD_OPEN else "choose another path"
    )
    return invalid(f"cannot write `{path}` ({reason(error)}): {advice}", position)


def reason(error: OSError) -> str:
    if error.errno == errno.ENOENT:
        return "its folder does not exist"
    text = error.strerror or str(error)
    return text if text == _HELD_OPEN else text.lower()
