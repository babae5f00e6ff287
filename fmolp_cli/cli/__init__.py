"""The command line: the only part that prints or exits."""

import gc
import os
import sys
import time

from fmolp_cli.cli.signals import Interrupted, leave, raise_on_signals

STARTED = time.time()  # `--time-limit` counts from here


def main() -> None:
    # Start-up is most of a small solve. Collecting while libraries load finds nothing, and the BLAS
    # threads that NumPy would start have no dense products to work on.
    gc.set_threshold(200_000, 20, 20)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        raise_on_signals()
        from fmolp_cli.cli.app import run

        run(sys.argv[1:])
    except Interrupted as interruption:
        leave(interruption.exit_code)
