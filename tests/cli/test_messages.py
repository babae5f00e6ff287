import pytest

from fmolp_cli.base.errors import Diagnostic, Position
from fmolp_cli.cli.messages import faults


@pytest.fixture(autouse=True)
def _plain(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")


def drawn(text, column):
    return faults([Diagnostic("wrong", Position("a.yaml", 12, column, text))])


def test_a_fault_shows_its_place_its_line_and_a_caret():
    assert drawn("  tolerence: 5\n", 3) == (
        "a.yaml:12:3: error: wrong",
        "  12 |   tolerence: 5",
        "     |   ^",
    )


def test_faults_without_a_line_are_listed_and_counted():
    found = [Diagnostic("first"), Diagnostic("second", Position("--set", None, 3, "a=b"))]
    assert faults(found) == ("error: first", "--set: error: second", "   | a=b", "   |   ^", "2 errors")


@pytest.mark.parametrize("place", [0, 30, 50_000, 99_990, 100_000])
def test_a_long_line_is_shown_around_the_caret(place):
    _, line, caret = drawn("x" * place + "?" + "x" * (100_000 - place), place + 1)
    assert len(line) < 90
    assert line[caret.index("^")] == "?"


def test_the_caret_allows_for_tabs_escapes_and_wide_letters():
    _, line, caret = drawn("\t\x1b[2J利益 ?", 9)
    assert "\x1b" not in line
    assert caret.index("^") == line.index("?") + 2  # each of the two ideographs takes two cells
