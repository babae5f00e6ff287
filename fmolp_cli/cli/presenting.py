"""Where a result goes, and in which format."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from fmolp_cli import report
from fmolp_cli.base.errors import Diagnostics, Position, invalid, quoted, suggestion
from fmolp_cli.cli.options import OutputOptions
from fmolp_cli.cli.reply import STANDARD, Rendered
from fmolp_cli.cli.terminal import encoding_of, is_terminal, takes_colour, width_of
from fmolp_cli.cli.writing import check_spares, check_writable, is_standard_output

if TYPE_CHECKING:
    from fmolp_cli.results.result import Result


def choose_format(named: str | None, output: str | None, suffixes: Mapping[str, Sequence[str]]) -> str:
    """Return the format named, else the one with the output's suffix, else the first."""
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


def wants_json(named: str | None, output: str | Sequence[str] | None) -> bool:
    """Tell this even where the options are wrong, since that too is then said in JSON."""
    return (named or _suffix(next(iter(_paths(output)), None))[1:]).lower() == "json"


def _suffix(path: str | None) -> str:
    return Path(path or "").suffix.lower()


def _paths(option: str | Sequence[str] | None) -> list[str]:
    return [option] if isinstance(option, str) else list(option or ())


class Output(NamedTuple):
    path: str
    format: str


class Presenter:
    """Checks the output options before anything is solved, and renders the result as they ask."""

    def __init__(self, showing: OutputOptions, formats: Sequence[str] = tuple(report.FORMATS)) -> None:
        """The first of `formats` is the default."""
        self.all_rows = showing.all
        self.outputs: list[Output] = []
        self.plots = _paths(showing.plot)
        paths = _paths(showing.output) or [STANDARD]
        suffixes = {name: report.FORMATS[name].suffixes for name in formats}
        faults = Diagnostics()
        for path in paths:
            # Among several outputs, --format is for those whose suffix names none.
            own_suffix = len(paths) > 1 and any(_suffix(path) in endings for endings in suffixes.values())
            with faults.collecting():
                check_writable(path, "--output")
                named = choose_format(showing.format, path, suffixes)
                self.outputs.append(
                    Output(path, choose_format(None, path, suffixes) if own_suffix else named)
                )
                _check_shown(self.outputs[-1])
        for path in self.plots:
            with faults.collecting():
                _check_plot(path)
        if len(paths) > 1 and showing.format and not faults.failed:
            self._check_format_used(showing.format.lower(), faults)
        _check_distinct(paths, self.plots, faults)
        faults.raise_any()

    def _check_format_used(self, format: str, faults: Diagnostics) -> None:
        if all(output.format != format for output in self.outputs):
            why = "each --output has the format of its suffix: leave --format out, or add `--output -`"
            faults.add(why, Position("--format"))

    @property
    def _printed_format(self) -> str | None:
        return next((format for path, format in self.outputs if is_standard_output(path)), None)

    @property
    def explains_itself(self) -> bool:
        """Tell whether the report, which says why a solve fell short, goes where its errors would."""
        return self._printed_format == "table" and not _goes_to_a_file_alone()

    @property
    def files(self) -> list[str]:
        paths = [*(output.path for output in self.outputs), *self.plots]
        return [path for path in paths if not is_standard_output(path)]

    def spare(self, inputs: Sequence[str | os.PathLike[str]]) -> None:
        for path, _ in self.outputs:
            check_spares(path, "--output", inputs)
        for path in self.plots:
            check_spares(path, "--plot", inputs)

    def seconds_needed(self, rows: int) -> float:
        """Guess generously at the time it takes to draw a result of this size."""
        drawings = len(self.plots) + sum(format == "html" for _, format in self.outputs)
        return rows * 2e-5 * len(self.outputs) + 1.5 * drawings

    def documents(self, result: Result, found_plans: bool) -> tuple[Rendered, ...]:
        """Render every output. Without a plan, files stay as they are and standard output says why."""
        if not found_plans:
            format = self._printed_format or ("json" if self.outputs[0].format == "json" else "table")
            return (printed(result, format, self.all_rows),)
        reports = [
            printed(result, format, self.all_rows)
            if is_standard_output(path)
            else Rendered(report.render(result, format, all_rows=True), path)
            for path, format in self.outputs
        ]
        return *reports, *(Rendered(report.render_chart(result, _suffix(path)), path) for path in self.plots)


def _check_shown(output: Output) -> None:
    if report.FORMATS[output.format].binary and is_standard_output(output.path) and is_terminal(sys.stdout):
        raise invalid(f"a terminal cannot show {output.format}: add --output PATH", Position("--format"))


def _check_plot(path: str) -> None:
    if _suffix(path) not in report.CHART_SUFFIXES:
        endings = quoted(report.CHART_SUFFIXES, "or")
        raise invalid(f"`{path}` names no kind of chart: end it in {endings}", Position("--plot"))
    check_writable(path, "--plot")
    report.check_plotting()


def _check_distinct(outputs: Sequence[str], plots: Sequence[str], faults: Diagnostics) -> None:
    taken: dict[str, str] = {}
    for option, paths in ("--output", outputs), ("--plot", plots):
        for path in paths:
            place = STANDARD if is_standard_output(path) else os.path.realpath(path)
            if place in taken:
                clash = "given twice" if taken[place] == option else f"the {taken[place]} too"
                faults.add(f"`{path}` is {clash}: choose another path", Position(option))
            taken[place] = option


def _goes_to_a_file_alone() -> bool:
    """Tell whether standard output is a file that standard error is not, so that nobody may be reading it."""
    try:
        output, errors = (os.fstat(stream.fileno()) for stream in (sys.stdout, sys.stderr))
    except (AttributeError, OSError, ValueError):  # a stream is closed, or is not the system's
        return True
    return stat.S_ISREG(output.st_mode) and not os.path.samestat(output, errors)


def printed(result: Result, format: str, all_rows: bool = False) -> Rendered:
    """Render the result for standard output, as that can show it."""
    width, encoding = width_of(sys.stdout), encoding_of(sys.stdout)
    colour = format == "table" and takes_colour(sys.stdout)
    return Rendered(
        report.render(result, format, all_rows=all_rows, width=width, colour=colour, encoding=encoding)
    )
