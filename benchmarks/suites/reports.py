"""What a report adds to the solve of a large model."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.figures import Figure
from benchmarks.models import write_model
from benchmarks.processes import Failed, python, run


def reports(folder: Path) -> Iterator[Figure]:
    """The terminal's report, the workbook and the page of 200 × 500 transport."""
    problem = write_model("transport-200x500", folder)
    found = json.loads(run(python("-m", "benchmarks.rendering", problem, "table", "xlsx", "html")).output)
    if (found["status"], found["variables"]) != ("optimal", 100_000):
        raise Failed(f"expected an optimal plan of 100,000 variables, and got: {found}")
    yield Figure("the terminal's report", found["table"]["seconds"], ("<", 0.3), " s")
    yield Figure("the workbook", found["xlsx"]["seconds"], ("<", 10), " s")
    yield Figure("the page", found["html"]["seconds"], None, " s")
