"""The moment at which the command started, from which `--time-limit` counts."""

import time

STARTED = time.time()
