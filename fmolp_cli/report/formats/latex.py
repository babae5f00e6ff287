"""A LaTeX article with booktabs tables, for pdfLaTeX, XeLaTeX or LuaLaTeX."""

import re
import unicodedata
from collections.abc import Iterator

from fmolp_cli.base.text import printable
from fmolp_cli.report import Options
from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import LONGEST_UNFOLDED, Document, Shown, Table
from fmolp_cli.report.formats.layout import padding, page_panels
from fmolp_cli.results.result import Result

LINE_CHARACTERS = 98
PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{iftex,array,booktabs,longtable}
\ifPDFTeX\usepackage[T1]{fontenc}\fi
\IfFileExists{lmodern.sty}{\ifPDFTeX\usepackage{lmodern}\fi}{}
\setlength{\parindent}{0pt}\setlength{\parskip}{1ex}\setlength{\LTleft}{0pt}\raggedright"""
# pdfLaTeX stops at a character that its fonts lack, so such a one is set as its code point.
FALLBACK = (
    r"\ifPDFTeX\ifcsname u8:\detokenize{%s}\endcsname\else\DeclareUnicodeCharacter{%04X}{[U+%04X]}\fi\fi"
)

GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
MATHS = {"→": "to", "↑": "uparrow", "↓": "downarrow", "↔": "leftrightarrow", "≤": "le", "≥": "ge"}
MATHS |= {"≈": "approx", "∞": "infty", "·": "cdot", "…": "dots", "◀": "triangleleft"}
WORDS = {"\\": "backslash", "~": "asciitilde", "^": "asciicircum", "<": "less", ">": "greater", "|": "bar"}
WORDS |= {'"': "quotedbl", "'": "quotesingle", "`": "asciigrave"}


def _greek(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    return name if letter.islower() else name.title()


ESCAPES = str.maketrans(
    {
        **{sign: f"\\{sign}" for sign in "&%$#_{}"},
        **{sign: f"{{{sign}}}" for sign in "[]*"},  # they would be options of a `\\` or a rule before them
        **{sign: f"\\text{word}{{}}" for sign, word in WORDS.items()},
        **{sign: f"$\\{word}$" for sign, word in MATHS.items()},
        **{letter: f"$\\{_greek(letter)}$" for letter in GREEK},
        "−": "$-$",
    }
)


def render(result: Result, options: Options) -> bytes:
    body = "\n".join(_body(describe(result)))
    foreign = sorted(sign for sign in set(body) if not sign.isascii())
    fallbacks = [FALLBACK % (sign, ord(sign), ord(sign)) for sign in foreign]
    return "\n".join([PREAMBLE, *fallbacks, r"\begin{document}", body, r"\end{document}", ""]).encode()


def _escaped(text: str) -> str:
    text = unicodedata.normalize("NFC", printable(text)).translate(ESCAPES)
    return re.sub(r"([-,])(?=\1)", r"\1{}", text)  # `--` and `,,` are ligatures


def _body(document: Document) -> Iterator[str]:
    yield f"\\section*{{{_escaped(document.title)}}}"
    yield f"{_escaped(' · '.join(document.context))}\n"
    for place, finding in enumerate(document.findings):
        yield f"{_escaped(finding.text)}\n" if place else f"\\textbf{{{_escaped(finding.text)}}}\n"
    yield from (f"{_escaped(check.text)}\n" for check in document.checks)
    yield from (f"\\emph{{Warning:}} {_escaped(warning)}\n" for warning in document.warnings)
    for table in document.tables_for(Use.PAGE):
        yield from _section(table)
    yield from (f"\\emph{{Note:}} {_escaped(note)}\n" for note in document.notes)


def _section(table: Table) -> Iterator[str]:
    yield f"\\subsection*{{{_escaped(table.title)}}}"
    columns = [column._replace(bars=None) for column in table.shown(Use.PAGE)]
    for panel in page_panels(columns, table.keys, LINE_CHARACTERS):
        yield from _tabular(panel, long=table.length > LONGEST_UNFOLDED // 2)
    if table.note:
        yield f"{{\\small {_escaped(table.note)}\\par}}\n"


def _tabular(columns: list[Shown], long: bool) -> Iterator[str]:
    """A short table is a plain `tabular`, which can be pasted into any float."""
    environment = "longtable" if long else "tabular"
    prose = r">{\raggedright\arraybackslash}p{0.3\linewidth}"
    alignment = "".join("r" if column.numeric else prose if column.prose else "l" for column in columns)
    cells = list(map(_cells, columns))
    yield f"\\begin{{{environment}}}{{{alignment}}}"
    if long:  # an unprinted row of the widest cells lines the headings up in the first run
        yield " & ".join(map(_widest, columns, cells)) + r" \kill"
    yield r"\toprule"
    yield " & ".join(map(_heading, columns)) + r" \\"
    yield "\\midrule\n\\endhead" if long else "\\midrule"
    yield from (" & ".join(row) + r" \\" for row in zip(*cells, strict=True))
    yield f"\\bottomrule\n\\end{{{environment}}}\n"


def _widest(column: Shown, cells: list[str]) -> str:
    lengths = [len(text + pad) for text, pad in zip(column.texts, padding(column), strict=True)]
    return cells[lengths.index(max(lengths))]


def _heading(column: Shown) -> str:
    lines = list(map(_escaped, column.heading.split("\n")))
    if len(lines) == 1:
        return lines[0]
    side, stack = "r" if column.numeric else "l", r"\\".join(lines)
    return f"\\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{stack}\\end{{tabular}}"


def _cells(column: Shown) -> list[str]:
    if not column.numeric:
        return list(map(_escaped, column.texts))
    lined_up = zip(column.texts, padding(column), strict=True)
    return [_maths(text) + (f"\\phantom{{{pad}}}" if pad else "") if text else "" for text, pad in lined_up]


def _maths(numbers: str) -> str:
    numbers = re.sub(r",(?=\d)", "{,}", numbers)
    powers = re.sub(r"e\+?(-?\d+)", r" \\times 10^{\1}", numbers).replace("…", r"\mathrel{\dots}")
    return "$" + re.sub("[→∞]", lambda sign: f"\\{MATHS[sign[0]]}", powers) + "$"
