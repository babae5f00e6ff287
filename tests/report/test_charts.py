import io
import sys
from itertools import combinations, product
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.image import imread
from matplotlib.text import Text

from fmolp_cli import InvalidInput
from fmolp_cli.report import charts, check_plotting, render_chart
from fmolp_cli.report.charts.canvas import NARROW, WIDE
from fmolp_cli.report.charts.labels import shortened
from tests.report.cases import HOSTILE, result, solved

DRAWN = ["solution", "indexed", "sensitivity", "sweep", "grid", "slices", "scenarios", "comparison", "front"]
DRAWN += ["hostile front", "many goals", "many scenarios", "long names"]
CROWDED = ["solution", "sweep", "hostile front", "many goals", "many scenarios", "long names"]  # on a phone


def words_in(shown):
    svg = ElementTree.fromstring(render_chart(shown, ".svg"))
    return [element.text for element in svg.iter("{http://www.w3.org/2000/svg}text")]


def panels_of(shown, chart=0):
    with charts._styled():
        return charts._canvases(shown, WIDE)[chart].figure.axes


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("kind", "width"), [*product(DRAWN, [WIDE]), *product(CROWDED, [NARROW])])
def test_labels_neither_collide_nor_leave_the_figure(kind, width, monkeypatch):
    boxes = {}
    draw = Text.draw

    def recording(text, renderer):
        if text.get_visible() and text.get_text():
            boxes[text] = text.get_window_extent(renderer).padded(-0.5)
        draw(text, renderer)

    monkeypatch.setattr(Text, "draw", recording)
    with charts._styled():
        figure = charts._drawn(result(kind), width).figure
        figure.draw(RendererAgg(*figure.bbox.size, figure.dpi))
    assert len(boxes) > 5
    assert not [
        (a.get_text(), b.get_text()) for a, b in combinations(boxes, 2) if boxes[a].overlaps(boxes[b])
    ]
    assert not [
        text.get_text() for text, box in boxes.items() if figure.bbox.count_contains(box.corners()) < 4
    ]


def test_each_file_type_is_written_the_same_every_time():
    assert imread(io.BytesIO(render_chart(result("front"), ".png"))).shape[1] == 1400
    assert render_chart(result("front"), ".PDF").startswith(b"%PDF")
    assert render_chart(result("front"), ".svg") == render_chart(result("front"), ".svg")


def test_the_plan_is_marked_on_each_membership_curve():
    first, _, room = panels_of(result("solution"), 1)
    assert np.interp([-1, 2, 8.5], *first.lines[0].get_data()) == pytest.approx([0, 0.25, 1])
    assert np.interp([7.5, 11, 12.5], *room.lines[0].get_data()) == pytest.approx([1, 0.25, 0])
    assert room.lines[-1].get_xydata()[0] == pytest.approx([9.6, 0.6])


def test_a_title_says_what_is_wrong_with_the_plan():
    assert "Shares: satisfaction 0.000 (a given plan, not feasible)" in words_in(result("broken"))


def test_long_labels_keep_what_tells_them_apart():
    names = [f"ship[central depot {town} of the northern region]" for town in ("Oslo", "Bergen")]
    assert shortened(names, 20) == ["ship[central…Oslo…]", "ship[…Bergen…]"]
    assert shortened(["abcdefghij", "short"], 7) == ["abc…hij", "short"]


def test_a_target_has_both_its_sides():
    goal = "{target: x, aspiration: 5, tolerance: {below: 4, above: 2}}"
    (axes,) = panels_of(solved(f"variables: {{x: {{max: 4}}}}\nobjectives: {{z: {goal}}}"), 1)
    assert np.interp([1, 3, 5, 6, 7], *axes.lines[0].get_data()) == pytest.approx([0, 0.5, 1, 0.5, 0])


def test_a_sweep_marks_its_breakpoint_and_infeasible_stretch():
    satisfaction = panels_of(result("sweep"))[0]
    assert satisfaction.lines[-1].get_xdata()[0] == pytest.approx(11)
    assert satisfaction.patches[0].get_x() == -6
    assert {"breakpoint", "infeasible", "room.rhs"} <= set(words_in(result("sweep")))


def test_a_sweep_marks_points_that_make_no_valid_problem():
    assert "invalid" in words_in(result("invalid point"))


def test_a_grid_has_a_cell_for_each_point():
    cells = panels_of(result("grid"))[0].images[0].get_array()
    assert cells.filled(-1).ravel().tolist() == pytest.approx([-1, 0.25, 0.25, -1, 0.4, 0.6])


def test_names_stay_text():
    assert set(HOSTILE[:3]) <= set(words_in(result("hostile")))
    dollars = solved('variables: {"$x$": {max: 1}, "$\\\\": , 東京: }\nobjectives: {z: {maximize: "`$x$`"}}')
    assert {"$x$", "$\\", "東京"} <= set(words_in(dollars))


@pytest.mark.parametrize("kind", ["infeasible", "no sensitivity", "no sweep", "no comparison", "no front"])
def test_a_result_with_no_plan_gets_a_chart_that_says_so(kind):
    assert words_in(result(kind))[0].startswith("Nothing to draw.")


def test_the_users_own_settings_are_neither_used_nor_changed():
    with matplotlib.rc_context({"text.usetex": True}):
        assert "first" in words_in(result("solution"))
        assert matplotlib.rcParams["text.usetex"]


def test_without_matplotlib_the_error_gives_the_install_command(monkeypatch):
    check_plotting()
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(InvalidInput, match=r"pip install .*matplotlib`") as refusal:
        render_chart(result("solution"), ".png")
    assert sys.executable in str(refusal.value)


def test_an_unknown_suffix_is_refused():
    with pytest.raises(InvalidInput, match=r"cannot be a `\.gif` file"):
        render_chart(result("solution"), ".gif")
