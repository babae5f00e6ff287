"""A CBC that misbehaves, and the ways in which the real one does."""

import resource
import shlex
import signal
from pathlib import Path

import pytest
from pulp.apis.coin_api import pulp_cbc_path

from fmolp_cli.engines.cbc import Cbc, bundled_cbc
from fmolp_cli.engines.engine import Outcome
from tests.engines.processes import descendants
from tests.engines.programs import ENGINES, INF, asking, assert_proven, market_split, program, transport

REAL = f'{shlex.quote(bundled_cbc())} "$@"'
FAULTS = {
    "crash": ("kill -SEGV $$", "code -11"),
    "crash after writing": (f"{REAL}; exit 3", "code 3"),
    "silence": ("true", "no solution"),
    "garbage": (r"printf '\377\376 nonsense' | tee status values", "nonsense"),
    "truncated values": (f"{REAL}; head -c 60 values > cut; mv cut values", "incomplete"),
    "no values": (f"{REAL}; rm values", "No such file"),
    "not numbers": (
        f"{REAL}; (head -c 8 values; tail -c +9 values | LC_ALL=C tr '\\0-\\377' '\\377') > x; mv x values",
        "not numbers",
    ),
}


def fake(tmp_path, script):
    path = tmp_path / "cbc"
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return Cbc(str(path))


def test_it_is_the_binary_that_pulp_would_run():
    assert Path(bundled_cbc()).samefile(pulp_cbc_path)


def test_spaces_and_accents_in_the_temporary_folder(temporary):
    linear = transport(3, 4)
    assert_proven(linear, Cbc().solve(linear, asking()))
    assert not list(temporary.iterdir())


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("integer", [False, True])
def test_a_fault_is_a_failure_with_its_reason(fault, integer, tmp_path, temporary):
    script, reason = FAULTS[fault]
    small = program([2, 3], [(4, [1, 1], INF), (6, [1, 3], INF)], integer=integer)
    answer = fake(tmp_path, script).solve(small, asking())
    assert (answer.outcome, answer.x) == (Outcome.FAILED, None)
    assert reason in answer.message
    assert not list(temporary.iterdir())


@pytest.mark.parametrize("hung", [transport(2, 2), market_split()], ids=["linear", "integer"])
def test_a_hang_ends_at_the_deadline(hung, tmp_path, temporary):
    assert fake(tmp_path, "exec sleep 600").solve(hung, asking(0.1)).outcome is Outcome.LIMIT
    assert not descendants(named="sleep")
    assert not list(temporary.iterdir())


def test_no_room_for_the_model(temporary):
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        answer = Cbc().solve(transport(5, 5), asking())
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)
    assert (answer.outcome, answer.message) == (Outcome.FAILED, "cbc failed: File too large")
    assert not list(temporary.iterdir())


def test_a_temporary_folder_that_has_gone(temporary):
    temporary.rmdir()
    assert Cbc().solve(transport(2, 2), asking()).outcome is Outcome.FAILED


@pytest.mark.parametrize("retry", range(Cbc.retries))
def test_an_optimum_that_preprocessing_loses(retry):
    rows = [(-13, [0, -4, 0, 1], INF), (33, [2, 0, 0, 8], INF), (6, [6, 0, -5, 0], 7)]
    mixed = program([-0.638, -0.029, 0.726, -0.016], rows, [0, -9, 0, 0], [4, 7, 5, 4], [1, 1, 1, 0])
    # The last column is best at 4, so the second can reach 4. The last row allows (1, 0) and (2, 1).
    assert Cbc().solve(mixed, asking(retry=retry)).x == pytest.approx([1, 4, 0, 4])


@pytest.mark.parametrize("retry", range(Cbc.retries))
def test_rows_without_limits_cut_nothing_off(retry, monkeypatch):
    monkeypatch.setattr("fmolp_cli.engines.cbc._SECOND_OPINION_ENTRIES", 0)  # as for a large program
    rows = [
        (-INF, [0, -4, 6, 0, -4, 6, -1, 2], INF),
        (-INF, [-5, 7, 2, -3, 0, 0, 8, 8], INF),
        (39, [0, 0, 1, 4, 4, 1, 2, 2], INF),
        (-INF, [0, 0, 0, 7, 3, 5, 0, 2], 44),
        (-INF, [8, -5, 0, 0, -4, 0, -3, 0], -9),
        (-42, [-5, -3, 1, 0, 0, 0, -3, 0], -39),
    ]
    lower, upper, integer = [0] * 7 + [-INF], [8, 6, 5, 4, 8, 6, 7, 4], [1, 1, 0, 1, 1, 1, 1, 0]
    mixed = program([4, 3, 1, -3, -2, -1, 2, -2], rows, lower, upper, integer)
    best = mixed.cost @ ENGINES["highs"].solve(mixed, asking()).x
    assert mixed.cost @ Cbc().solve(mixed, asking(retry=retry)).x == pytest.approx(best)
