"""The draws against the exact distribution of each shape."""

import numpy as np
import pytest
from scipy import stats

from fmolp_cli.analysis.stress import sampling

SHAPES = [
    (8, 10, 10, 20),
    (0, 0, 0, 1),
    (-5, 2, 2, 2),
    (3, 3, 5, 5),
    (-4, -1, 2, 9),
    (1e9, 1e9 + 1, 1e9 + 2, 1e9 + 7),
]


def exact(a, b, c, d):
    return stats.trapezoid((b - a) / (d - a), (c - a) / (d - a), a, d - a)


def shares(count, draws, seed=0):
    return sampling.uniforms(sampling.streams_of(seed, "price", np.arange(count)), range(draws))


@pytest.mark.parametrize("seed", range(3))
def test_draws_follow_the_membership(seed):
    drawn = sampling.quantiles(np.array(SHAPES, dtype=float), shares(len(SHAPES), 20_000, seed))
    for shape, sample in zip(SHAPES, drawn, strict=True):
        assert shape[0] <= sample.min() and sample.max() <= shape[3]
        assert stats.kstest(sample, exact(*shape).cdf).pvalue > 1e-3


def test_means_and_deviations():
    means, deviations = sampling.means_and_deviations(np.array(SHAPES, dtype=float))
    assert means == pytest.approx([exact(*shape).mean() for shape in SHAPES], rel=1e-12)
    assert deviations == pytest.approx([exact(*shape).std() for shape in SHAPES])


def test_entries_and_neighbouring_draws_are_independent():
    drawn = shares(30, 20_000)
    lagged = np.vstack([drawn[:, 1:], drawn[:, :-1]])
    assert np.abs(np.corrcoef(lagged) - np.eye(60)).max() < 0.035  # five standard errors


@pytest.mark.parametrize("correlation", [0.3, 0.8])
def test_a_copula_ties_normal_scores_and_keeps_each_margin(correlation):
    common, *own = shares(3, 40_000)
    first, second = sampling.tied(np.array(own), common, correlation)
    assert np.corrcoef(stats.norm.ppf([first, second]))[0, 1] == pytest.approx(correlation, abs=0.02)
    assert stats.kstest(first, "uniform").pvalue > 1e-3
