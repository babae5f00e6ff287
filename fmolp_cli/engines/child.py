"""A Python process that runs calls for this one, and can be killed with all that it started.

Unlike `multiprocessing` it never imports the caller's script, and it does not hear Ctrl-C.
"""

import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, TypeVar, cast

from fmolp_cli.engines.scratch import Scratch

Value = TypeVar("Value")

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class ChildDied(Exception):
    pass


class Child:
    def __init__(self) -> None:
        self._place = Scratch()
        try:
            self._process = self._place.start(
                [sys.executable, "-c", _START, *(str(Path(entry).absolute()) for entry in sys.path)],
                group=True,
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ, "TMPDIR": str(self._place.folder)},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            )
        except BaseException:
            self._place.close()
            raise
        self._calls = cast(IO[bytes], self._process.stdin)
        self._replies = cast(IO[bytes], self._process.stdout)

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def call(self, function: Callable[..., Value], *arguments: object) -> Value:
        """Return or raise what the function does there. Closing the child ends the wait."""
        call = pickle.dumps((function, arguments))
        try:
            _send(self._calls, call)
            reply = pickle.load(self._replies)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self.close()
            raise ChildDied(f"its process ended with code {self._process.returncode}") from None
        value, error = pickle.loads(reply)
        if error:
            raise error
        return cast(Value, value)

    def close(self) -> None:
        self._place.close()
        for pipe in (self._calls, self._replies):
            with suppress(OSError):
                pipe.close()


def _send(pipe: IO[bytes], message: bytes) -> None:
    """Pickle a second time, so that a message which cannot be loaded leaves the pipe in step."""
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a solver prints goes nowhere
    calls: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(os.fdopen(os.dup(0), "rb"), calls), daemon=True).start()
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    while True:
        try:
            function, arguments = pickle.loads(calls.get())
            reply = pickle.dumps((function(*arguments), None))
        except Exception as error:
            reply = pickle.dumps((None, error))
        with suppress(OSError):  # the listener deals with a parent that has gone
            _send(replies, reply)


def _listen(pipe: IO[bytes], calls: "queue.SimpleQueue[Any]") -> None:
    """Pass on calls until the parent has gone, however it went; then leave nothing behind."""
    with suppress(OSError, EOFError, pickle.UnpicklingError):
        while True:
            calls.put(pickle.load(pipe))
    shutil.rmtree(os.environ["TMPDIR"], ignore_errors=True)
    if sys.platform != "win32":
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(1)
