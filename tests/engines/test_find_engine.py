import shutil

import pulp
import pytest

from fmolp_cli import engines
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.engines import cbc, find_engine
from fmolp_cli.engines.engine import Outcome
from tests.engines.processes import python
from tests.engines.programs import INF, asking, program, transport


@pytest.mark.parametrize(
    ("typed", "name"), [("cbc", "cbc"), ("CBC", "cbc"), ("HiGHS", "highs"), ("PULP_CBC_CMD", "cbc")]
)
def test_built_in_engines(typed, name):
    engine, warning = find_engine(typed)
    assert (engine.name, warning) == (name, None)


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs GLPK")
@pytest.mark.parametrize("typed", ["glpk", "GLPK_CMD"])
def test_a_solver_that_pulp_finds(typed, temporary):
    engine, warning = find_engine(typed)
    assert (engine.name, warning) == ("glpk", None)
    assert engine.solve(transport(2, 3), asking()).outcome is Outcome.OPTIMAL


@pytest.mark.parametrize("typed", ["simplex", "mipcl", ""])
def test_an_unavailable_solver_lists_the_available(typed):
    with pytest.raises(InvalidInput, match=f"`{typed}` is not available.*`cbc`.*`highs`"):
        find_engine(typed)


@pytest.mark.parametrize("content", [None, b"\x7fELF for another machine", b"#!/bin/sh\nexit 127\n"])
def test_highs_stands_in_where_cbc_cannot_start(content, tmp_path, monkeypatch):
    binary = tmp_path / "cbc"
    if content:
        binary.write_bytes(content)
        binary.chmod(0o755)
    monkeypatch.setattr(cbc, "bundled_cbc", lambda: str(binary))
    monkeypatch.setenv("PATH", "")
    monkeypatch.setitem(engines._ENGINES, "cbc", engines._cbc.__wrapped__)
    engine, warning = find_engine("cbc")
    assert engine.name == "highs"
    assert "CBC cannot start" in warning


def test_every_solver_that_pulp_lists_solves():
    for name in pulp.listSolvers(onlyAvailable=True):
        small = program([2, 3], [(4, [1, 1], INF), (6, [1, 3], INF)])
        assert find_engine(name)[0].solve(small, asking()).x == pytest.approx([3, 1]), name


def test_the_cbc_on_the_path_serves_where_pulp_bundles_none(tmp_path, monkeypatch):
    (tmp_path / "cbc").symlink_to(cbc.bundled_cbc())
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(cbc, "bundled_cbc", lambda: str(tmp_path / "missing"))
    engine, warning = engines._cbc.__wrapped__()
    assert (engine.name, warning) == ("cbc", None)
    assert engine.solve(transport(2, 3), asking()).outcome is Outcome.OPTIMAL


def test_cbc_needs_neither_pulp_nor_highs_loaded(temporary):
    script = """
import sys
from fmolp_cli.engines import find_engine
find_engine("cbc")
print({"pulp", "highspy"} & set(sys.modules))
"""
    with python("-c", script, temporary=temporary) as process:
        assert process.communicate() == ("set()\n", "")
