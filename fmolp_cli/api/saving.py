"""`Result.save`: a report or a chart, as a file."""

import os
from pathlib import Path

from fmolp_cli import report
from fmolp_cli.api.arguments import check_arguments
from fmolp_cli.base.errors import InvalidInput, Position, invalid, quoted, suggestion
from fmolp_cli.files.writing import replace_file
from fmolp_cli.results.result import Result


def save_result(result: Result, path: str | os.PathLike[str], format: str | None) -> None:
    check_arguments(save_result, {"path": path, "format": format})
    content = _rendered(result, format.lower() if format else _format_of(Path(path)))
    try:
        replace_file(path, content)
    except InvalidInput as error:
        raise invalid(error.errors[0].message, Position("path")) from None


def _suffixes() -> dict[str, tuple[str, ...]]:
    charts = {suffix[1:]: (suffix,) for suffix in report.CHART_SUFFIXES}
    return {**{name: format.suffixes for name, format in report.FORMATS.items()}, **charts}


def _format_of(path: Path) -> str:
    for name, suffixes in _suffixes().items():
        if path.suffix.lower() in suffixes:
            return name
    known = quoted((suffixes[0] for suffixes in _suffixes().values()), "or", most=20)
    raise invalid(f"`{path}` names no format: end it in {known}, or give `format`", Position("path"))


def _rendered(result: Result, format: str) -> bytes:
    if format not in _suffixes():
        raise invalid(f"there is no format `{format}`: {suggestion(format, _suffixes())}", Position("format"))
    if format in report.FORMATS:
        return report.render(result, format, all_rows=True)
    return report.render_chart(result, f".{format}")
