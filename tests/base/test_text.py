import math

import pytest

from fmolp_cli.base import text
from fmolp_cli.base.text import printable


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


def test_control_characters_are_shown_and_other_text_is_kept():
    assert printable("a\nb\t\x1b[2J\x85\u202e\udc80") == r"a\nb\t\x1b[2J\x85\u202e\udc80"
    assert printable("Río\u00a0Sur 東京 a\\b") == "Río\u00a0Sur 東京 a\\b"
