"""GitHub's Markdown, for a pull request or a job summary. Long tables fold away."""

import re
from collections.abc import Iterator

from fmolp_cli.base.text import printable
from fmolp_cli.report import Options
from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import Document, Shown, Table
from fmolp_cli.results.result import Result

# Markup, with `_` only where it can emphasise, and what GitHub makes a link, a mention or an emoji of.
_ACTIVE = re.compile(r"[\\`*\[\]<>|&~$#@]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.", re.IGNORECASE)
_LIST_MARK = re.compile(r"^(\d*)([-+=]|(?<=\d)[.)](?= ))")


def render(result: Result, options: Options) -> bytes:
    return ("\n\n".join(_blocks(describe(result))) + "\n").encode()


def _escaped(text: str) -> str:
    return _ACTIVE.sub(r"\\\g<0>", printable(text).strip())


def _paragraph(text: str) -> str:
    return _LIST_MARK.sub(r"\1\\\2", _escaped(text))


def _blocks(document: Document) -> Iterator[str]:
    yield f"## {_escaped(document.title)}"
    yield _paragraph(" · ".join(document.context))
    for place, finding in enumerate(document.findings):
        yield _paragraph(finding.text) if place else f"**{_escaped(finding.text)}**"
    yield from (_paragraph(check.text) for check in document.checks)
    yield from (f"> **Warning:** {_escaped(warning)}" for warning in document.warnings)
    for table in document.tables_for(Use.PAGE):
        yield from _section(table)
    yield from (f"**Note:** {_escaped(note)}" for note in document.notes)


def _section(table: Table) -> Iterator[str]:
    yield f"### {_escaped(table.title)}"
    if table.note:
        yield _paragraph(table.note)
    if (excerpt := table.folded) is None:
        yield _grid(table.shown(Use.PAGE))
        return
    if len(excerpt.rows):
        yield _grid(table.shown(Use.PAGE, excerpt.rows))
    yield f"<details><summary>All {table.length:,} rows</summary>"
    yield _grid(table.shown(Use.PAGE))
    yield "</details>"


def _grid(columns: list[Shown]) -> str:
    rows = [
        [_escaped(column.heading) for column in columns],
        ["--:" if column.numeric else ":--" for column in columns],
        *zip(
            *(column.texts if column.numeric else map(_escaped, column.texts) for column in columns),
            strict=True,
        ),
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
