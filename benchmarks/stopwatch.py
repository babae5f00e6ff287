"""Usage: stopwatch.py RECORD COMMAND... Runs the command, and writes its seconds and peak bytes to RECORD.

A process's peak memory starts at its parent's, so the parent has to be as small as this one.
"""

import os
import sys
import time

if __name__ == "__main__":
    record, *command = sys.argv[1:]
    started = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    seconds = time.perf_counter() - started
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    with open(record, "w") as file:  # noqa: PTH123
        print(seconds, peak, file=file)
    sys.exit(os.waitstatus_to_exitcode(status))
