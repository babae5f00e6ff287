"""One self-contained page, with no script: the finding, the chart, then the tables."""

import re
from base64 import b64encode
from collections.abc import Iterator
from html import escape
from importlib.resources import files

from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.base.text import printable
from fmolp_cli.report import Options, check_plotting
from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import Document, Excerpt, Shown, Table
from fmolp_cli.report.formats.layout import padding, page_panels
from fmolp_cli.results.result import Result

LINE_CHARACTERS = 104
LONGEST_UNWRAPPED = 24  # a longer name would hide its figures on a phone
HYPHENATED = re.compile(r"\de-\d+|--[a-z-]+")  # an exponent or an option, which a browser would break
PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src data:; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<main class="fmolp">
{body}
</main>
</body>
</html>
"""


def render(result: Result, options: Options) -> bytes:
    document = describe(result)
    body = [*_opening(document), _figure(result), *_details(document, Use.PAGE)]
    style = _style("page.css") + _style("report.css")
    return PAGE.format(title=_escaped(document.title), style=style, body="\n".join(body)).encode()


def fragment(result: Result) -> str:
    document = describe(result)
    body = "\n".join([*_opening(document), *_details(document, Use.GLANCE)])
    return (
        f'<div class="fmolp tex2jax_ignore mathjax_ignore"><style>{_style("report.css")}</style>{body}</div>'
    )


def _style(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _escaped(text: str) -> str:
    return escape(printable(text))


def _sentence(text: str) -> str:
    return HYPHENATED.sub(r'<span class="whole">\g<0></span>', _escaped(text))


def _opening(document: Document) -> Iterator[str]:
    yield f"<h1>{_escaped(document.title)}</h1>"
    yield f'<p class="quiet">{_escaped(" · ".join(document.context))}</p>'
    yield f'<div class="finding {document.findings[0].tone.value}">'
    yield from (f"<p>{_sentence(finding.text)}</p>" for finding in document.findings)
    yield from (f'<p class="check {tone.value}">{_escaped(text)}</p>' for text, tone in document.checks)
    yield "</div>"
    yield from (
        f'<p class="warning"><strong>Warning:</strong> {_sentence(text)}</p>' for text in document.warnings
    )


def _figure(result: Result) -> str:
    try:
        check_plotting()
    except InvalidInput:
        return '<p class="quiet">This page has no chart, because matplotlib is not installed.</p>'
    from fmolp_cli.report.charts import page_charts

    if (charts := page_charts(result)) is None:
        return ""
    wide, narrow = (
        f"data:image/svg+xml;base64,{b64encode(svg).decode()}" for svg in (charts.wide, charts.narrow)
    )
    return (
        f'<figure><picture><source media="screen and (max-width: 560px)" srcset="{narrow}">'
        f'<img alt="{_escaped(charts.title)}" src="{wide}"></picture></figure>'
    )


def _details(document: Document, use: Use) -> Iterator[str]:
    for table in document.tables_for(use):
        excerpt = table.folded if use is Use.PAGE else table.excerpt
        yield f"<section><h2>{_escaped(table.title)}</h2>"
        if table.note:
            yield f'<p class="quiet">{_escaped(table.note)}</p>'
        yield from _grids(table, use, excerpt)
        if excerpt and excerpt.rest:
            yield f'<p class="quiet">{_escaped(excerpt.rest)}.</p>'
        if excerpt and use is Use.PAGE:
            yield f"<details><summary>All {table.length:,} rows</summary>"
            yield from _grids(table, use, None)
            yield "</details>"
        yield "</section>"
    yield from (f'<p class="note"><strong>Note:</strong> {_sentence(note)}</p>' for note in document.notes)


def _grids(table: Table, use: Use, excerpt: Excerpt | None) -> Iterator[str]:
    if not (columns := table.shown(use, excerpt.rows if excerpt else None)):
        return
    for panel in page_panels(columns, table.keys, LINE_CHARACTERS):
        headings = "".join(f"<th{_kind(column)}>{escape(column.heading)}</th>" for column in panel)
        yield f'<div class="scroll"><table><thead><tr>{headings}</tr></thead><tbody>'
        yield from (f"<tr>{''.join(row)}</tr>" for row in zip(*map(_cells, panel), strict=True))
        yield "</tbody></table></div>"


def _kind(column: Shown) -> str:
    words = "prose" if max(map(len, column.texts)) > LONGEST_UNWRAPPED else ""
    kind = "degree" if column.bars else "n" if column.numeric else words
    return kind and f' class="{kind}"'


def _cells(column: Shown) -> Iterator[str]:
    kind = _kind(column)
    for row, (text, pad) in enumerate(zip(column.texts, padding(column), strict=True)):
        lacks = f' data-pad="{pad}"' if pad and text else ""
        bar = f' style="--share:{column.bars[row]:.3f}"' if column.bars and text else ""
        yield f"<td{kind}{lacks}{bar}>{escape(text)}</td>"
