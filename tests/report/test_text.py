import math

import numpy as np
import pytest

from fmolp_cli.report import printable, text
from fmolp_cli.report.noise import denoised, difference


@pytest.mark.parametrize(
    ("value", "reading"),
    [
        (-0.0, "0"),
        (1 / 3, "0.333333"),
        (479.99999999997, "480"),
        (999999.7, "1000000"),
        (123456789.25, "123456789"),
        (2.5e-7, "2.5e-7"),
        (-math.inf, "-∞"),
        (math.nan, ""),
    ],
)
def test_numbers(value, reading):
    assert text.number(value) == reading


@pytest.mark.parametrize(
    ("value", "reading"),
    [(0.74194, "0.742"), (1 - 1e-12, "1.000"), (0.99996, "0.99996"), (0.0002, "0.0002"), (-1e-17, "0.000")],
)
def test_a_degree_never_rounds_to_an_end_it_does_not_reach(value, reading):
    assert text.degree(value) == reading


def test_noise_goes_and_small_values_stay():
    assert denoised(np.array([250, 3e-11, -1e-13, math.inf])).tolist() == [250, 0, 0, math.inf]
    assert denoised(np.array([1e-13, 0])).tolist() == [0, 0]
    assert denoised(np.array([4e-8, 3e-11])).tolist() == [4e-8, 3e-11]
    assert denoised(np.array([1e12, 1e-6])).tolist() == [1e12, 1e-6]


def test_a_difference_of_large_equals_is_zero():
    assert difference([3e8 + 6e-8, 2e-9], [3e8, 1e-9]).tolist() == [0, 1e-9]


def test_control_characters_are_shown_and_other_text_is_kept():
    assert printable("a\nb\t\x1b[2J\x85\u202e\udc80") == r"a\nb\t\x1b[2J\x85\u202e\udc80"
    assert printable("Río\u00a0Sur 東京 a\\b") == "Río\u00a0Sur 東京 a\\b"
