"""GitHub's Markdown, for a pull request or a job summary. Long tables fold away."""

import re
from collections.abc import Iterator

from fmolp_cli.base.text import printable
from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import Document, Listing, Shown, Table
from fmolp_cli.report.formats.options import Options
from fmolp_cli.report.formats.prose import context_line, with_code
from fmolp_cli.report.terms import TERMS_TITLE, terms_in
from fmolp_cli.results.result import Result

# Markup, with `_` only where it can emphasise, and what GitHub makes a link, a mention or an emoji of.
_ACTIVE = re.compile(r"[\\`*\[\]<>|&~$#@]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.", re.IGNORECASE)
_LIST_MARK = re.compile(r"^(\d*)([-+=]|(?<=\d)[.)](?= ))")


def render(result: Result, options: Options) -> bytes:
    return ("\n\n".join(_blocks(describe(result))) + "\n").encode()


def _escaped(text: str) -> str:
    return _inert(text.strip())


def _inert(text: str) -> str:
    return _ACTIVE.sub(r"\\\g<0>", printable(text))


def _sentence(text: str) -> str:
    return with_code(text.strip(), _inert, lambda code: f"`{printable(code)}`")


def _paragraph(text: str) -> str:
    return _LIST_MARK.sub(r"\1\\\2", _sentence(text))


def _blocks(document: Document) -> Iterator[str]:
    yield f"## {_escaped(document.title)}"
    yield _paragraph(context_line(document))
    if document.description:
        yield _paragraph(document.description)
    yield from _body(document)
    for part in document.parts:
        yield f"## {_escaped(part.title)}"
        yield from _body(part)
    if terms := terms_in(document):
        yield f"<details><summary>{TERMS_TITLE}</summary>"
        yield from (f"**{_escaped(term)}:** {_sentence(line)}" for term, line in terms.items())
        yield "</details>"


def _body(document: Document) -> Iterator[str]:
    for place, finding in enumerate(document.findings):
        yield _paragraph(finding.text) if place else f"**{_sentence(finding.text)}**"
    yield from (_paragraph(check.text) for check in document.checks)
    yield from (f"> **Warning:** {_sentence(warning)}" for warning in document.warnings)
    for block in document.blocks_for(Use.PAGE):
        yield f"### {_escaped(block.title)}"
        yield from _listing(block) if isinstance(block, Listing) else _table(block)
    yield from (f"**Note:** {_sentence(note)}" for note in document.notes)


def _listing(listing: Listing) -> Iterator[str]:
    if listing.note:
        yield _paragraph(listing.note)
    text = "\n".join(map(printable, listing.lines))
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    yield f"{fence}\n{text}\n{fence}"


def _table(table: Table) -> Iterator[str]:
    yield from map(_paragraph, filter(None, [table.about, table.note]))
    if (excerpt := table.folded) is None:
        yield _grid(table.shown(Use.PAGE))
        return
    if len(excerpt.rows):
        yield _grid(table.shown(Use.PAGE, excerpt.rows))
    yield f"<details><summary>{table.unfolding}</summary>"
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
