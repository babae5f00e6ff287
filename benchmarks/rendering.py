"""Usage: rendering.py PROBLEM FORMAT... Solves once, and prints what each format then takes, as JSON."""

import json
import sys
import time

import fmolp_cli
from fmolp_cli.report import render

if __name__ == "__main__":
    solution = fmolp_cli.solve(fmolp_cli.load(sys.argv[1]), solver="highs")
    figures: dict[str, object] = {"variables": len(solution.variables), "status": solution.status}
    for format in sys.argv[2:]:
        started = time.perf_counter()
        size = len(render(solution, format))  # the first use of a format pays for its imports too
        figures[format] = {"seconds": time.perf_counter() - started, "bytes": size}
    print(json.dumps(figures))
