"""Temporary folders and child processes, none of which may outlive the command."""

import atexit
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

_lock = threading.RLock()
_live: set["Scratch"] = set()
_exiting = threading.Event()


class Scratch:
    """A private folder, and the process that works in it."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.gettempdir(), f"fmolp-{os.urandom(8).hex()}")
        self._process: subprocess.Popen[bytes] | None = None
        self._leads_group = False
        with _lock:
            if _exiting.is_set():
                raise RuntimeError("the program is exiting")
            _live.add(self)  # first, so that an interruption cannot come between making and noting it
            self.folder.mkdir(mode=0o700)

    def start(
        self, command: Sequence[str], *, group: bool = False, **options: Any
    ) -> subprocess.Popen[bytes]:
        """Run `command` in the folder. With `group`, whatever it starts will be killed with it."""
        with _lock:
            self._leads_group = group
            self._process = subprocess.Popen(command, cwd=self.folder, start_new_session=group, **options)
            return self._process

    def close(self) -> None:
        with _lock:
            if self._process:
                if self._leads_group and sys.platform != "win32":
                    with suppress(OSError):
                        os.killpg(self._process.pid, signal.SIGKILL)
                self._process.kill()
                with suppress(subprocess.TimeoutExpired):
                    self._process.wait(1)
                self._process = None
            shutil.rmtree(self.folder, ignore_errors=True)
            _live.discard(self)


@contextmanager
def scratch() -> Iterator[Scratch]:
    place = Scratch()
    try:
        yield place
    finally:
        place.close()


@atexit.register
def clean_up() -> None:
    """Before exiting: kill every process and remove every folder, and let no thread start another."""
    with _lock:
        _exiting.set()
        for place in list(_live):
            place.close()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_live.clear)  # they are the parent's to clean up
