"""One self-contained page: the finding, the answer's tables, the chart, and then the details."""

import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files
from importlib.util import find_spec

from fmolp_cli.base.text import printable
from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import Document, Excerpt, Interactive, Listing, Shown, Table
from fmolp_cli.report.formats.layout import TextLayout, padding
from fmolp_cli.report.formats.options import Options
from fmolp_cli.report.formats.prose import context_line, with_code
from fmolp_cli.report.terms import TERMS_TITLE, terms_in
from fmolp_cli.results.result import Result

LAYOUT = TextLayout(room=120)
LONGEST_UNWRAPPED = 24  # a longer name would hide its figures on a phone
HYPHENATED = re.compile(r"\de-\d+|--[a-z-]+")  # an exponent or an option, which a browser would break
WITHOUT_SCRIPTS = "<noscript><style>.interactive{display:none} main .still{display:block}</style></noscript>"
PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src data:; style-src 'unsafe-inline'{scripts}">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<main class="fmolp">
{body}
</main>{script}
</body>
</html>
"""


def render(result: Result, options: Options) -> bytes:
    document = describe(result)
    extras: list[Interactive] = []
    body = [f"<h1>{_escaped(document.title)}</h1>", *_opening(document), *_contents(document.parts)]
    body += _details(document, extras, level=2)
    for number, part in enumerate(document.parts, 1):
        body += [f'<article id="part-{number}"><h2>{_escaped(part.title)}</h2>', *_finding(part)]
        body += [*_details(part, extras, level=3), "</article>"]
    body += _terms(document)
    script = "\n".join(extra.script for extra in extras)
    return PAGE.format(
        title=_escaped(document.title),
        style="".join([_style("page.css"), _style("report.css"), *(extra.style for extra in extras)]),
        body="\n".join(body),
        scripts=script and f"; script-src 'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'",
        script=script and f"<script>{script}</script>",
    ).encode()


def fragment(result: Result) -> str:
    """Return the short report, with a style that leaves the rest of a notebook alone."""
    document = describe(result)
    body = []
    for part in document, *document.parts:
        body += [
            f"<h1>{_escaped(part.title)}</h1>",
            f'<p class="quiet">{_escaped(" · ".join(part.context))}</p>',
        ]
        body += _finding(part)
        body += [
            line for block in part.blocks_for(Use.GLANCE) for line in _section(block, Use.GLANCE, level=2)
        ]
        body += _notes(part)
    style = f"<style>{_style('report.css')}</style>"
    return "\n".join([f'<div class="fmolp tex2jax_ignore mathjax_ignore">{style}', *body, "</div>"])


def _style(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _escaped(text: str) -> str:
    return escape(printable(text))


def _sentence(text: str) -> str:
    def words(part: str) -> str:
        return HYPHENATED.sub(r'<span class="whole">\g<0></span>', _escaped(part))

    return with_code(text, words, lambda code: f"<code>{_escaped(code)}</code>")


def _quiet(text: str) -> list[str]:
    return [f'<p class="quiet">{_sentence(text)}</p>'] if text else []


def _opening(document: Document) -> Iterator[str]:
    yield f'<p class="quiet">{_escaped(context_line(document))}</p>'
    if document.description:
        yield f"<p>{_sentence(document.description)}</p>"
    yield from _finding(document)


def _finding(document: Document) -> Iterator[str]:
    if document.findings:
        yield f'<div class="finding {document.findings[0].tone.value}">'
        yield from (f"<p>{_sentence(finding.text)}</p>" for finding in document.findings)
        yield from (f'<p class="check {tone.value}">{_sentence(text)}</p>' for text, tone in document.checks)
        yield "</div>"
    for text in document.warnings:
        yield f'<p class="warning"><strong>Warning:</strong> {_sentence(text)}</p>'


def _contents(parts: Sequence[Document]) -> Iterator[str]:
    """Link to each further part, beside its headline."""
    for number, part in enumerate(parts, 1):
        headline = " ".join(_sentence(finding.text) for finding in part.findings[:1])
        yield f'<p class="contents"><a href="#part-{number}">{_escaped(part.title)}</a> {headline}</p>'


def _details(document: Document, extras: list[Interactive], level: int) -> Iterator[str]:
    """Yield the tables and charts. An interactive chart is added to `extras`, for its script and style."""
    leading, others = document.page_blocks
    first, *further = _figures(document.subject) or [""]
    yield from (line for block in leading for line in _section(block, Use.PAGE, level))
    if document.interactive:
        extras.append(document.interactive())
        yield f'<div class="interactive">{extras[-1].html}</div><div class="still">{first}</div>'
        yield WITHOUT_SCRIPTS
    else:
        yield first
    yield from (line for block in others for line in _section(block, Use.PAGE, level))
    yield from further
    yield from _notes(document)


def _figures(result: Result | None) -> list[str]:
    if result is None:
        return []
    if find_spec("matplotlib") is None:
        return _quiet("This page has no chart, because matplotlib is not installed.")
    from fmolp_cli.report.charts import page_charts

    return [
        f'<figure><picture><source media="screen and (max-width: 560px)" srcset="{_inlined(narrow)}">'
        f'<img alt="{_escaped(title)}" src="{_inlined(wide)}"></picture></figure>'
        for title, wide, narrow in page_charts(result)
    ]


def _inlined(svg: bytes) -> str:
    return f"data:image/svg+xml;base64,{b64encode(svg).decode()}"


def _notes(document: Document) -> list[str]:
    return [f'<p class="note"><strong>Note:</strong> {_sentence(note)}</p>' for note in document.notes]


def _terms(document: Document) -> Iterator[str]:
    if terms := terms_in(document):
        yield f'<section class="quiet"><h2>{TERMS_TITLE}</h2>'
        yield from (
            f"<p><strong>{_escaped(term)}:</strong> {_sentence(line)}</p>" for term, line in terms.items()
        )
        yield "</section>"


def _section(block: Table | Listing, use: Use, level: int) -> Iterator[str]:
    yield f"<section><h{level}>{_escaped(block.title)}</h{level}>"
    if isinstance(block, Listing):
        yield from _quiet(block.note)
        yield "<pre>" + "\n".join(map(_escaped, block.lines)) + "</pre>"
    else:
        yield from _table(block, use)
    yield "</section>"


def _table(table: Table, use: Use) -> Iterator[str]:
    excerpt = table.folded if use is Use.PAGE else table.excerpt
    yield from _quiet(table.about) + _quiet(table.note)
    yield from _grids(table, use, excerpt)
    if excerpt and excerpt.rest and (len(excerpt.rows) or use is not Use.PAGE):
        yield from _quiet(f"{excerpt.rest}.")
    if excerpt and use is Use.PAGE:
        yield f"<details><summary>{table.unfolding}</summary>"
        yield from _grids(table, use, None)
        yield "</details>"


def _grids(table: Table, use: Use, excerpt: Excerpt | None) -> Iterator[str]:
    if not (columns := table.shown(use, excerpt.rows if excerpt else None)):
        return
    for panel in LAYOUT.panels(columns, table.keys):
        headings = "".join(f"<th{_kind(column)}>{escape(column.heading)}</th>" for column in panel)
        yield f'<div class="scroll"><table><thead><tr>{headings}</tr></thead><tbody>'
        yield from (f"<tr>{''.join(row)}</tr>" for row in zip(*map(_cells, panel), strict=True))
        yield "</tbody></table></div>"


def _kind(column: Shown) -> str:
    if column.bars:
        return ' class="degree"'
    if column.numeric:
        return ' class="n"'
    return ' class="prose"' if max(map(len, column.texts)) > LONGEST_UNWRAPPED else ""


def _cells(column: Shown) -> Iterator[str]:
    kind = _kind(column)
    for row, (text, pad) in enumerate(zip(column.texts, padding(column), strict=True)):
        lacks = f' data-pad="{pad}"' if pad and text else ""
        bar = f' style="--share:{column.bars[row]:.3f}"' if column.bars and text else ""
        yield f"<td{kind}{lacks}{bar}>{escape(text)}</td>"
