"""Results as people and programs read them.

`describe/` turns a result into a neutral `Document`, a file in `formats/` draws any document, and
`charts/` draws the pictures. This module imports none of them until it is called.
"""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, NamedTuple

from fmolp_cli.base.errors import invalid, suggestion
from fmolp_cli.base.extras import install_command
from fmolp_cli.report.formats.options import Options

if TYPE_CHECKING:
    from fmolp_cli.results.result import Result


class Format(NamedTuple):
    module: str  # in `formats/`, with a function `render(result, options) -> bytes`
    suffixes: tuple[str, ...]
    binary: bool = False


FORMATS: Mapping[str, Format] = {
    "table": Format("terminal", (".txt",)),
    "json": Format("json", (".json",)),
    "csv": Format("csv", (".csv",)),
    "markdown": Format("markdown", (".md", ".markdown")),
    "latex": Format("latex", (".tex",)),
    "html": Format("html", (".html", ".htm")),
    "xlsx": Format("xlsx", (".xlsx",), binary=True),
}
CHART_SUFFIXES = (".svg", ".png", ".pdf")


def render(
    result: Result,
    format: str,
    *,
    all_rows: bool = False,
    width: int | None = None,
    colour: bool = False,
    encoding: str = "utf-8",
) -> bytes:
    """Return the result in one of `FORMATS`. A `width` of None is a pipe or a file."""
    if format not in FORMATS:
        raise invalid(f"there is no format `{format}`: {suggestion(format, FORMATS)}")
    renderer = import_module(f"{__name__}.formats.{FORMATS[format].module}")
    rendered: bytes = renderer.render(result, Options(all_rows, width, colour, encoding))
    return rendered


def check_plotting() -> None:
    """Raise `InvalidInput`, with the command that installs matplotlib, if it is missing."""
    if find_spec("matplotlib") is None:
        raise invalid(f"charts need matplotlib: install it with `{install_command('matplotlib')}`")


def render_chart(result: Result, suffix: str) -> bytes:
    """Return the result's charts as a file with one of `CHART_SUFFIXES`."""
    if suffix.lower() not in CHART_SUFFIXES:
        raise invalid(f"a chart cannot be a `{suffix}` file: {suggestion(suffix, CHART_SUFFIXES)}")
    check_plotting()
    from fmolp_cli.report.charts import chart_file

    return chart_file(result, suffix.lower())


def notebook_html(result: Result) -> str:
    """Return the finding and the short tables as HTML that leaves the page's own style alone."""
    from fmolp_cli.report.formats.html import fragment

    return fragment(result)
