"""Any text as LaTeX that prints it and does nothing else."""

import re
import unicodedata

from fmolp_cli.base.text import printable

GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
MATHS = {"→": "to", "↑": "uparrow", "↓": "downarrow", "↔": "leftrightarrow", "≤": "le", "≥": "ge"}
MATHS |= {"≈": "approx", "∞": "infty", "·": "cdot", "…": "dots", "◀": "triangleleft"}
WORDS = {"\\": "backslash", "~": "asciitilde", "^": "asciicircum", "<": "less", ">": "greater", "|": "bar"}
WORDS |= {'"': "quotedbl", "'": "quotesingle", "`": "asciigrave"}
SCRIPTS = {"sub": "₀₁₂₃₄₅₆₇₈₉", "super": "⁰¹²³⁴⁵⁶⁷⁸⁹"}  # as in CO₂ and m³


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
        **{
            sign: f"\\text{place}script{{{digit}}}"
            for place, signs in SCRIPTS.items()
            for digit, sign in enumerate(signs)
        },
        "−": "$-$",
    }
)


def escaped(text: str) -> str:
    text = unicodedata.normalize("NFC", printable(text)).translate(ESCAPES)
    return re.sub(r"([-,])(?=\1)", r"\1{}", text)  # `--` and `,,` are ligatures
