"""The command line: the only part that prints or exits."""

import gc
import os
import sys

from fmolp_cli.cli.signals import Interrupted, leave, raise_on_signals
from fmolp_cli.cli.started import STARTED as STARTED  # imported before the libraries, whose loading counts


def main() -> None:
    # Start-up is most of a small solve.
    gc.set_threshold(200_000, 20, 20)  # collecting while libraries load finds nothing
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # more take long to start, and have little to do
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # the search reads every installed package
    try:
        raise_on_signals()
        from fmolp_cli.cli.app import run

        run(sys.argv[1:])
    except Interrupted as interruption:
        leave(interruption.exit_code)
