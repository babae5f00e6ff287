"""The charts of each kind of result, drawn by matplotlib without a display.

The module named after a result's class has `draw(result, canvas)`, and may have `further(result)`, which
lists the drawings that follow.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

import matplotlib
import matplotlib.style
from matplotlib.figure import Figure

from fmolp_cli.report.charts.canvas import NARROW, WIDE, Canvas, style
from fmolp_cli.report.charts.stacking import stacked
from fmolp_cli.report.describe import describe
from fmolp_cli.results.result import Result


class PageChart(NamedTuple):
    title: str
    wide: bytes
    narrow: bytes  # laid out afresh for a phone, where the wide one would be too small to read


def chart_file(result: Result, suffix: str) -> bytes:
    """Return all the result's charts in one file."""
    with _styled():
        return stacked(_figures(result), suffix)


def chart_figure(result: Result) -> Figure:
    """Return the result's first chart."""
    with _styled():
        return _figures(result)[0]


def _figures(result: Result) -> list[Figure]:
    """Draw the charts that have something to show, or one that says why none has."""
    document = describe(result)
    subjects = [part.subject for part in (document, *document.parts) if part.subject]
    canvases = [canvas for subject in subjects for canvas in _canvases(subject, WIDE)]
    if not any(canvas.title for canvas in canvases):
        canvases[0].message(document.findings[0].text)
    return [canvas.figure for canvas in canvases if canvas.title]


def page_charts(result: Result) -> list[PageChart]:
    """Return each chart that has something to show, as SVG."""
    with _styled():
        pairs = zip(_canvases(result, WIDE), _canvases(result, NARROW), strict=True)
        return [
            PageChart(wide.title, stacked([wide.figure], ".svg"), stacked([narrow.figure], ".svg"))
            for wide, narrow in pairs
            if wide.title
        ]


def _canvases(result: Result, width: float) -> list[Canvas]:
    canvases = [_drawn(result, width)]
    for drawing in getattr(_module(result), "further", lambda _: ())(result):
        canvases.append(Canvas(width))
        drawing(canvases[-1])
    return canvases


def _drawn(result: Result, width: float) -> Canvas:
    """Draw the result's first chart."""
    canvas = Canvas(width)
    _module(result).draw(result, canvas)
    return canvas


def _module(result: Result) -> ModuleType:
    return import_module(f"{__name__}.{type(result).__name__.lower()}")


@contextmanager
def _styled() -> Iterator[None]:
    """Keep the same look whatever the user's matplotlibrc says, and put their settings back afterwards."""
    with matplotlib.style.context(["default", style()]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield
