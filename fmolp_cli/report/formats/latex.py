"""A LaTeX article with booktabs tables, for pdfLaTeX, XeLaTeX or LuaLaTeX."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import LONGEST_UNFOLDED, Document, Listing, Shown, Table
from fmolp_cli.report.formats.layout import TextLayout, padding
from fmolp_cli.report.formats.options import Options
from fmolp_cli.report.formats.prose import context_line, with_code
from fmolp_cli.report.latex_text import MATHS, escaped
from fmolp_cli.report.terms import TERMS_TITLE, terms_in
from fmolp_cli.results.result import Result

POWER = re.compile(r"\de[-+]?\d")  # it takes five more characters as a power of ten
LAYOUT = TextLayout(room=96, bar=0, measure=lambda text: len(text) + 5 * len(POWER.findall(text)))
PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{iftex,amsmath,amssymb,array,booktabs,longtable,float}
\usepackage[singlelinecheck=false,font=bf,skip=4pt]{caption}
\allowdisplaybreaks
\ifPDFTeX\usepackage[T1]{fontenc}\fi
\IfFileExists{lmodern.sty}{\ifPDFTeX\usepackage{lmodern}\fi}{}
\setlength{\parindent}{0pt}\setlength{\parskip}{1ex}\setlength{\LTleft}{0pt}\raggedright"""
# pdfLaTeX stops at a character that its fonts lack, so such a one is set as its code point.
FALLBACK = (
    r"\ifPDFTeX\ifcsname u8:\detokenize{%s}\endcsname\else\DeclareUnicodeCharacter{%04X}{[U+%04X]}\fi\fi"
)

NOT_A_DIGIT = re.compile(r"(?<=\d)e(?P<power>[-+]?\d+)|,(?=\d)| ?[^\W\d]+ ?|[^-+=\d.,;() ]")


def render(result: Result, options: Options) -> bytes:
    return article(_whole(describe(result)))


def article(lines: Iterable[str]) -> bytes:
    """Return a file that compiles as it is, with these lines as its body."""
    body = "\n".join(lines)
    foreign = sorted(sign for sign in set(body) if not sign.isascii())
    fallbacks = [FALLBACK % (sign, ord(sign), ord(sign)) for sign in foreign]
    return "\n".join([PREAMBLE, *fallbacks, r"\begin{document}", body, r"\end{document}", ""]).encode()


def _sentence(text: str) -> str:
    return with_code(text, escaped, lambda code: f"\\texttt{{{escaped(code)}}}")


def _whole(document: Document) -> Iterator[str]:
    labels: Counter[str] = Counter()
    yield f"\\section*{{{escaped(document.title)}}}"
    yield f"{escaped(context_line(document))}\n"
    yield f"{_sentence(document.description)}\n"
    yield from _body(document, labels)
    for part in document.parts:
        yield f"\\section*{{{escaped(part.title)}}}"
        yield from _body(part, labels)
    if terms := terms_in(document):
        yield f"\\subsection*{{{TERMS_TITLE}}}"
        yield from (_small(f"\\emph{{{escaped(term)}:}} {_sentence(line)}") for term, line in terms.items())


def _small(source: str) -> str:
    return f"{{\\small {source}\\par}}\n"


def _body(document: Document, labels: Counter[str]) -> Iterator[str]:
    for place, finding in enumerate(document.findings):
        yield f"{_sentence(finding.text)}\n" if place else f"\\textbf{{{_sentence(finding.text)}}}\n"
    yield from (f"{_sentence(check.text)}\n" for check in document.checks)
    yield from (f"\\emph{{Warning:}} {_sentence(warning)}\n" for warning in document.warnings)
    for block in document.blocks_for(Use.PAGE):
        yield from _listing(block) if isinstance(block, Listing) else _table(block, labels)
    yield from (f"\\emph{{Note:}} {_sentence(note)}\n" for note in document.notes)


def _listing(listing: Listing) -> Iterator[str]:
    yield f"\\subsection*{{{escaped(listing.title)}}}"
    if listing.latex:
        yield f"{listing.latex}\n"
    else:
        yield r"{\ttfamily\small\setlength{\parskip}{0pt}"
        yield from (r"\mbox{}" + escaped(line).replace(" ", r"\ ") + r"\par" for line in listing.lines)
        yield "}\n"
    if listing.note:
        yield _small(_sentence(listing.note))


def _label(name: str, labels: Counter[str]) -> str:
    """Return a key for `\\ref` that no other table has."""
    key = "-".join(re.findall("[A-Za-z0-9]+", name)) or "table"
    while labels[key]:
        labels[key] += 1
        key = f"{key}-{labels[key]}"
    labels[key] = 1
    return f"tab:{key}"


def _table(table: Table, labels: Counter[str]) -> Iterator[str]:
    """Set a short table as a float, ready to paste, and a long one so that it runs over pages."""
    panels = LAYOUT.panels(table.shown(Use.PAGE), table.keys)
    caption = f"\\caption{{{escaped(table.title)}}}\\label{{{_label(table.name, labels)}}}"
    notes = [_small(_sentence(text)) for text in (table.about, table.note) if text]
    if table.length * len(panels) > LONGEST_UNFOLDED // 2:
        for place, panel in enumerate(panels):
            if place:  # every longtable counts as a table, even without a caption
                yield r"\addtocounter{table}{-1}"
            yield from _long_table(panel, "" if place else caption)
        yield from notes
        return
    yield f"\\begin{{table}}[H]\n{caption}"
    for panel in panels:
        yield f"\\begin{{tabular}}{{{_alignment(panel)}}}"
        yield from [*_head(panel), *_rows(list(map(_cells, panel))), "\\end{tabular}\\par\\smallskip"]
    yield from [*notes, "\\end{table}\n"]


def _long_table(columns: list[Shown], caption: str) -> Iterator[str]:
    cells = list(map(_cells, columns))
    yield f"\\begin{{longtable}}{{{_alignment(columns)}}}"
    # An unprinted row of the widest cells lines the headings up in the first run.
    yield " & ".join(map(_widest, columns, cells)) + r" \kill"
    if caption:
        yield from [caption + r" \\", *_head(columns), r"\endfirsthead"]
    yield from [*_head(columns), r"\endhead", *_rows(cells), "\\end{longtable}\n"]


def _alignment(columns: list[Shown]) -> str:
    """Share the spare room among the columns whose text wraps."""
    wrapping = [column.prose and LAYOUT.natural_width(column) > LAYOUT.width(column) for column in columns]
    more = max(LAYOUT.spare(columns), 0) / max(sum(wrapping), 1)
    letters = []
    for column, wraps in zip(columns, wrapping, strict=True):
        if wraps:
            share = 0.95 * (LAYOUT.width(column) + more) / LAYOUT.room
            letters.append(rf">{{\raggedright\arraybackslash}}p{{{share:.2f}\linewidth}}")
        else:
            letters.append("r" if column.numeric else "l")
    return "".join(letters)


def _head(columns: list[Shown]) -> list[str]:
    return [r"\toprule", " & ".join(map(_heading, columns)) + r" \\", r"\midrule"]


def _rows(cells: list[list[str]]) -> list[str]:
    return [*(" & ".join(row) + r" \\" for row in zip(*cells, strict=True)), r"\bottomrule"]


def _widest(column: Shown, cells: list[str]) -> str:
    lengths = [len(text + pad) for text, pad in zip(column.texts, padding(column), strict=True)]
    return cells[lengths.index(max(lengths))]


def _heading(column: Shown) -> str:
    lines = list(map(escaped, column.heading.split("\n")))
    if len(lines) == 1:
        return lines[0]
    side, stack = "r" if column.numeric else "l", r"\\".join(lines)
    return f"\\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{stack}\\end{{tabular}}"


def _cells(column: Shown) -> list[str]:
    if not column.numeric:
        return list(map(escaped, column.texts))
    lined_up = zip(column.texts, padding(column), strict=True)
    return [_maths(text) + (f"\\phantom{{{pad}}}" if pad else "") if text else "" for text, pad in lined_up]


def _maths(numbers: str) -> str:
    """Set numbers as mathematics, and any word between them as text."""
    return "$" + NOT_A_DIGIT.sub(_maths_sign, numbers) + "$"


def _maths_sign(found: re.Match[str]) -> str:
    if found["power"]:
        return rf" \times 10^{{{int(found['power'])}}}"
    sign = found[0]
    if sign in MATHS:
        return r"\mathrel{\dots}" if sign == "…" else f"\\{MATHS[sign]} "
    return "{,}" if sign == "," else f"\\mbox{{{escaped(sign)}}}"
