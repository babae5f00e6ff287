from pathlib import Path

import pytest

import fmolp_cli

PROBLEMS = Path(__file__).parents[2] / "problems"


@pytest.fixture(params=["cbc", "highs"])
def run(request):
    """Call an API function on a file of `problems/`, with each engine in turn."""

    def call(function, file, *arguments, method=None, scenario=None, set=(), **options):
        problem = fmolp_cli.load(PROBLEMS / f"{file}.yaml", method=method, scenario=scenario, set=set)
        result = function(problem, *arguments, solver=request.param, **options)
        assert result.status == ("evaluated" if function is fmolp_cli.evaluate else "optimal"), result.message
        return result

    return call
