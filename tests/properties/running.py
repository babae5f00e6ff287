"""Seeds for the tests, and the way from a document into the product."""

import os
import tempfile
from pathlib import Path

from hypothesis import HealthCheck, Phase, given, note, settings
from hypothesis import strategies as st

import fmolp_cli
from tests.properties.reference.document import as_yaml

SOLVERS = ("cbc", "highs")


def seeded(examples):
    """Run a test with this many values of `seed`, the same ones every time."""
    configured = settings(
        max_examples=max(examples, int(os.environ.get("FMOLP_TEST_EXAMPLES", 0))),
        derandomize=True,
        deadline=None,
        phases=[Phase.generate],  # a smaller seed is no simpler
        suppress_health_check=list(HealthCheck),
    )
    return lambda test: configured(given(seed=st.binary(min_size=8, max_size=8).map(bytes.hex))(test))


def load(document, **changes):
    text = as_yaml(document)
    note(f"{text}{changes or ''}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.yaml")
        path.write_text(text, encoding="utf-8")
        return fmolp_cli.load(path, **changes)


def on_each_solver(function, document, *arguments, **options):
    problem = load(document)
    for solver in SOLVERS:
        note(f"{function.__name__} with {solver}")
        yield function(problem, *arguments, solver=solver, **options)


def solutions(document):
    return on_each_solver(fmolp_cli.solve, document)
