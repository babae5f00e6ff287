"""The `fmolp` command in one process. Its last line of standard error is the seconds inside the solver."""

import math
import os
import sys
import time
from collections.abc import Callable
from typing import Any

Span = tuple[float, float]


def covered(spans: list[Span]) -> float:
    """Return the time during which at least one solver ran."""
    total, reached = 0.0, -math.inf
    for start, end in sorted(spans):
        total += max(0.0, end - max(start, reached))
        reached = max(reached, end)
    return total


def time_calls(owner: object, name: str, spans: list[Span]) -> None:
    """Replace a function by one that notes when each of its calls starts and ends."""
    function: Callable[..., Any] = getattr(owner, name)

    def timed(*arguments: Any, **options: Any) -> Any:
        start = time.perf_counter()
        try:
            return function(*arguments, **options)
        finally:
            spans.append((start, time.perf_counter()))

    setattr(owner, name, timed)


def main() -> None:
    os.environ["FMOLP_DEBUG"] = "1"  # A forked worker would take the spans with it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The command sets this before it loads NumPy.
    from fmolp_cli import cli
    from fmolp_cli.engines.background import Background

    # An engine waits for its solver in the background, but for HiGHS on a small linear program.
    spans: list[Span] = []
    time_calls(Background, "ends_by", spans)
    if "highs" in sys.argv:
        from fmolp_cli.engines import highs

        time_calls(highs, "ends_briefly", spans)
    try:
        cli.main()
    finally:
        print(covered(spans), file=sys.stderr)


if __name__ == "__main__":
    main()
