"""One chart for each kind of result, drawn by matplotlib without a display."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import NamedTuple

import matplotlib
import matplotlib.style

from fmolp_cli.report.charts.canvas import NARROW, WIDE, Canvas, style
from fmolp_cli.report.describe import describe
from fmolp_cli.results.result import Result

UNDATED = {
    ".svg": {"Date": None},
    ".pdf": {"CreationDate": None},
    ".png": {},
}  # the same result, the same file


class PageCharts(NamedTuple):
    title: str
    wide: bytes
    narrow: bytes  # laid out afresh for a phone, where the wide one would be too small to read


def chart_file(result: Result, suffix: str) -> bytes:
    with _styled():
        canvas = _drawn(result, WIDE)
        if not canvas.title:
            canvas.message(describe(result).findings[0].text)
        return _saved(canvas, suffix)


def page_charts(result: Result) -> PageCharts | None:
    """As SVG; None where there is nothing to draw."""
    with _styled():
        wide, narrow = _drawn(result, WIDE), _drawn(result, NARROW)
        return PageCharts(wide.title, _saved(wide, ".svg"), _saved(narrow, ".svg")) if wide.title else None


def _drawn(result: Result, width: float) -> Canvas:
    """Each kind is drawn by the module of its name."""
    canvas = Canvas(width)
    import_module(f"{__name__}.{type(result).__name__.lower()}").draw(result, canvas)
    return canvas


@contextmanager
def _styled() -> Iterator[None]:
    """The same look whatever the user's matplotlibrc says, and their settings back afterwards."""
    with matplotlib.style.context(["default", style()]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def _saved(canvas: Canvas, suffix: str) -> bytes:
    file = io.BytesIO()
    canvas.figure.savefig(file, format=suffix[1:], metadata=UNDATED[suffix])
    return file.getvalue()
