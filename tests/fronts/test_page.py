"""The front's page in Chromium, used as a reader would use it."""

import shlex
import shutil
import sys
from dataclasses import replace

import numpy as np
import pytest

import fmolp_cli as fmolp
from fmolp_cli.base.arrays import Matrix
from fmolp_cli.results.front import FrontPoint
from tests.fronts.browser import chromium
from tests.fronts.test_fronts import FLEXIBLE

pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")

# The 15 ways to share 4 are the front. Most of them miss the goal of `a` altogether.
SHARES = """
    variables: {x: {type: integer, label: Rye}, y: {type: integer}, w: {type: integer}}
    objectives:
      a: {maximize: 1/3 x, aspiration: 1, tolerance: 0.5, label: "</script><b>Bread", unit: t}
      b: {maximize: y}
      c: {minimize: 1000000.01 - w}
    constraints: {room: x + y + w <= 9}
"""


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as opened:
        yield opened


@pytest.fixture
def show(tab, tmp_path, monkeypatch):
    def show(front, **how):
        if how.get("scripts", True):  # The still chart would be hidden, and takes long to draw.
            monkeypatch.setitem(sys.modules, "matplotlib", None)
        front.save(tmp_path / "front.html")
        tab.open(tmp_path / "front.html", **how)

    yield show
    assert not tab.errors
    asked = {event["request"]["url"].partition(":")[0] for event in tab.seen("Network.requestWillBeSent")}
    assert asked <= {"file", "data", "blob"}


@pytest.fixture
def shares(load_text):
    return load_text(SHARES, set=["room.rhs=4"])


def solved_by_the_command(tab):
    words = shlex.split(tab.text("#front-command"))
    options = list(zip(words[3::2], words[4::2], strict=True))
    assert words[:2] == ["fmolp", "solve"] and {name for name, _ in options} == {"--method", "--set"}
    settings = [value for name, value in options if name == "--set"]
    return fmolp.solve(fmolp.load(words[2], method=dict(options)["--method"], set=settings), solver="highs")


def test_a_slider_narrows_the_front_and_a_click_chooses_a_point(tab, show, shares, tmp_path):
    show(fmolp.front(shares, solver="highs"))
    assert tab.text("#front-count") == "15 of 15 points are acceptable."
    assert tab.value("document.querySelectorAll('b').length") == 0
    assert tab.text(".limit .name") == "</script><b>Bread (t)"

    tab.drag(".limit:nth-child(2) [type=range]", (0.01, 0.5), (0.4, 0.5))
    assert tab.text("#front-count") == "6 of 15 points are acceptable."  # These have y >= 2.
    tab.click("#front-scatter", (0.95, 0.9))  # The corner's own point, x = 4, is ruled out.
    assert [row[:2] for row in tab.rows("#front-goals")] == [
        ["</script><b>Bread (t)", "0.666667"],
        ["b", "2"],
        ["c", "1,000,000.01"],
    ]
    assert ["Rye", "2"] in [row[:2] for row in tab.rows("#front-plan")]
    assert dict(solved_by_the_command(tab).variables) == {"x": 2, "y": 2, "w": 0}

    tab.call("Page.setDownloadBehavior", behavior="allow", downloadPath=str(tmp_path))
    tab.click("#front-download")
    tab.wait_for("Page.downloadProgress", state="completed")
    assert dict(fmolp.evaluate(shares, tmp_path / "plan.json").variables) == {"x": 2, "y": 2, "w": 0}


def test_the_keyboard_does_the_same_on_a_phone(tab, show, shares):
    show(fmolp.front(shares, solver="highs"), width=360)
    assert tab.value("document.documentElement.scrollWidth") == 360
    tab.press("Tab", "Tab", "End")
    assert tab.text("#front-count") == "1 of 15 points is acceptable."
    assert tab.text("#front-title") == "Point 15 of 15"
    tab.press("Home", *["Tab"] * 6, "Home", "ArrowRight")
    assert tab.text("#front-title") == "Point 2 of 15"
    assert dict(solved_by_the_command(tab).variables) == {
        "x": 0,
        "y": 1,
        "w": 3,
    }  # It misses the goal of `a`.


def test_a_point_inside_an_edge_of_the_front_at_the_plans_degrees(tab, show, load_text):
    show(fmolp.front(load_text(FLEXIBLE), solver="highs"))
    assert "1 more a and 1 more b" in tab.text("#front-summary")  # (6, 6) is nearest to the file's (5, 5).
    tab.click("#front-which [value='1']")
    tab.click("#front-next")
    assert tab.text("#front-title") == "Between points 1 and 2"
    a, b, room = tab.rows("#front-goals")
    assert (a[1], b[1], room[4]) == ("5.13333", "4.86667", "0.500")  # An edge has 60 parts.
    solution = solved_by_the_command(tab)
    assert dict(solution.variables) == pytest.approx({"x": 5 + 8 / 60, "y": 5 - 8 / 60})


def test_without_scripts_the_chart_and_the_table_remain(tab, show, shares):
    show(fmolp.front(shares, solver="highs"), scripts=False)
    assert not tab.of("#front", "checkVisibility()")
    assert tab.of("figure img", "checkVisibility()") and tab.of("figure img", "naturalWidth")
    assert len(tab.rows("main > section")) == 15


def test_five_thousand_points_can_be_filtered(tab, show, shares):
    front, count = fmolp.front(shares, solver="highs"), 5000
    plans = np.random.default_rng(0).dirichlet([1, 1, 1], count) * 4
    values = plans * [1 / 3, 1, -1] + [0, 0, 1000000.01]
    details = front.details._replace(
        point=np.arange(count), values=values, degrees=plans / 4, plans=Matrix.from_dense(plans)
    )
    show(replace(front, points=tuple(FrontPoint(tuple(row), None) for row in values), details=details))
    tab.of(".limit:nth-child(2) [type=number]", "select()")
    tab.of(".limit:nth-child(2) [type=number]", "focus()")
    tab.call("Input.insertText", text="1.5")
    assert tab.text("#front-count") == f"{(plans[:, 1] >= 1.5).sum():,} of 5,000 points are acceptable."
