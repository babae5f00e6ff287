from itertools import count
from textwrap import dedent

import pytest

import fmolp_cli as fmolp


@pytest.fixture
def load_text(tmp_path):
    """Load a problem from its YAML text."""
    numbers = count()

    def load(text, **changes):
        path = tmp_path / f"problem{next(numbers)}.yaml"
        path.write_text(dedent(text), encoding="utf-8")
        return fmolp.load(path, **changes)

    return load


@pytest.fixture(params=["cbc", "highs"])
def solver(request):
    return request.param


def pytest_make_parametrize_id(val, argname):
    """A file's bytes are unreadable as a name, and may hold a timestamp on which parallel runs disagree."""
    return argname if isinstance(val, bytes) else None
