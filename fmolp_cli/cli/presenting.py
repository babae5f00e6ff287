"""Where a result goes, and in which format."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from fmolp_cli import report
from fmolp_cli.base.errors import Diagnostics, Position, invalid, quoted, suggestion
from fmolp_cli.cli.options import OutputOptions
from fmolp_cli.cli.reply import Document
from fmolp_cli.cli.terminal import encoding_of, is_terminal, takes_colour, width_of
from fmolp_cli.cli.writing import check_spares, check_writable, is_standard_output

if TYPE_CHECKING:
    from fmolp_cli.results.result import Result


def choose_format(named: str | None, output: str | None, suffixes: Mapping[str, Sequence[str]]) -> str:
    """The format named, else the one with the output's suffix, else the first."""
    if named is not None:
        if named.lower() not in suffixes:
            raise invalid(
                f"there is no format `{named}`: {suggestion(named, suffixes)}", Position("--format")
            )
        return named.lower()
    if not (suffix := _suffix(output)):
        return next(iter(suffixes))
    for name, endings in suffixes.items():
        if suffix in endings:
            return name
    known = quoted((endings[0] for endings in suffixes.values() if endings), "or")
    raise invalid(f"no format has the suffix `{suffix}`: use {known}, or add --format", Position("--output"))


def wants_json(named: str | None, output: str | None) -> bool:
    """Known even where the options are wrong, since that too is then said in JSON."""
    return (named or _suffix(output)[1:]).lower() == "json"


def _suffix(path: str | None) -> str:
    return Path(path or "").suffix.lower()


class Presenter:
    """The options of a `OutputOptions`, checked before anything is solved."""

    def __init__(self, showing: OutputOptions) -> None:
        self.all_rows = showing.all
        self.output = showing.output
        self.plot = showing.plot
        faults = Diagnostics()
        with faults.collecting():
            check_writable(self.output, "--output")
            suffixes = {name: each.suffixes for name, each in report.FORMATS.items()}
            self.format = choose_format(showing.format, showing.output, suffixes)
            if report.FORMATS[self.format].binary and self._on_terminal:
                raise invalid(
                    f"a terminal cannot show {self.format}: add --output PATH", Position("--format")
                )
        if self.plot is not None:
            with faults.collecting():
                self._check_plot(self.plot)
        faults.raise_any()

    def _check_plot(self, path: str) -> None:
        if _suffix(path) not in report.CHART_SUFFIXES:
            endings = quoted(report.CHART_SUFFIXES, "or")
            raise invalid(f"`{path}` names no kind of chart: end it in {endings}", Position("--plot"))
        check_writable(path, "--plot")
        if os.path.realpath(path) == os.path.realpath(self.output):
            raise invalid(f"`{path}` is the --output too: choose another path", Position("--plot"))
        report.check_plotting()

    @property
    def _on_terminal(self) -> bool:
        return is_standard_output(self.output) and is_terminal(sys.stdout)

    @property
    def explains_itself(self) -> bool:
        """Whether the user is looking at the report, which says why a solve fell short."""
        return self.format == "table" and self._on_terminal

    @property
    def files(self) -> list[str]:
        return [path for path in (self.output, self.plot) if path and not is_standard_output(path)]

    def spare(self, inputs: Sequence[str | os.PathLike[str]]) -> None:
        for path, option in ((self.output, "--output"), (self.plot, "--plot")):
            if path:
                check_spares(path, option, inputs)

    def seconds_needed(self, rows: int) -> float:
        """A generous guess at the time it takes to draw a result of this size."""
        return rows * 2e-5 + (1.0 if self.plot or self.format == "html" else 0.0)

    def documents(self, result: Result, found_plans: bool) -> tuple[Document, ...]:
        """Files are for plans: without one they stay as they are, and standard output says why."""
        if not found_plans:
            keeps_format = self.format == "json" or is_standard_output(self.output)
            return (printed(result, self.format if keeps_format else "table", self.all_rows),)
        if is_standard_output(self.output):
            document = printed(result, self.format, self.all_rows)
        else:
            document = Document(report.render(result, self.format, all_rows=True), self.output)
        if not self.plot:
            return (document,)
        return document, Document(report.render_chart(result, _suffix(self.plot)), self.plot)


def printed(result: Result, format: str, all_rows: bool = False) -> Document:
    """The result for standard output, as that can show it."""
    width, colour, encoding = width_of(sys.stdout), takes_colour(sys.stdout), encoding_of(sys.stdout)
    return Document(
        report.render(result, format, all_rows=all_rows, width=width, colour=colour, encoding=encoding)
    )
