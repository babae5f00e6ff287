import numpy as np

from fmolp_cli.base.arrays import Matrix, runs


def test_runs_are_unrolled():
    run, value = runs(np.array([5, 9, 0]), np.array([2, 0, 1]))
    assert (run.tolist(), value.tolist()) == ([0, 0, 2], [5, 6, 0])


def test_collecting_adds_repeats_and_drops_what_cancels_but_not_what_is_small():
    entries = [(1, 0, 2), (0, 1, 0.1), (0, 1, 0.2), (0, 1, -0.3), (1, 0, 3), (0, 2, 1e-20)]
    collected = Matrix(*map(np.array, zip(*entries, strict=True))).collected()
    assert list(zip(*collected, strict=True)) == [(0, 2, 1e-20), (1, 0, 5)]
