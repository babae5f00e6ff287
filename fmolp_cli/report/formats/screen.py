"""What a terminal can show: its width, its colours and its characters."""

from collections.abc import Iterator
from textwrap import wrap

from fmolp_cli.base.text import printable
from fmolp_cli.report import Options

PIPE_WIDTH = 80
LONGEST_LINE_OF_PROSE = 100
EIGHTHS = " ▏▎▍▌▋▊▉"
PLAIN = {"·": "|", "→": "->", "↑": "max", "↓": "min", "≤": "<=", "≥": ">=", "≈": "~", "↔": "in", "…": ".."}
PLAIN |= {"∞": "inf", "█": "#", "◀": "<"}

BOLD, DIM, CYAN = "1", "2", "36"


def cells(text: str) -> int:
    """The text's width on screen. Latin letters and the report's own signs need no look-up."""
    if text.isascii() or all(sign < "\u0300" or sign in PLAIN for sign in text):
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


class Screen:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.width = max(options.width or PIPE_WIDTH, 20)

    def bar(self, share: float, width: int) -> str:
        whole, part = divmod(int(share * width * 8 + 1e-4), 8)
        bar = self.plain("█") * whole + (EIGHTHS[part] if part and self.encodes(EIGHTHS) else "")
        return self.styled(bar, CYAN) + " " * (width - len(bar))

    def paragraph(self, text: str, *styles: str, indent: str = "") -> Iterator[str]:
        text = self.plain(printable(text))
        room = min(self.width, LONGEST_LINE_OF_PROSE) - len(indent)
        room = room * len(text) // max(cells(text), len(text), 1) or 1  # wide characters take two cells
        for line in wrap(text, room, break_long_words=False, break_on_hyphens=False):
            yield indent + self.styled(line, *styles)

    def styled(self, text: str, *styles: str) -> str:
        codes = ";".join(filter(None, styles))
        return f"\x1b[{codes}m{text}\x1b[0m" if self.options.colour and codes and text else text

    def plain(self, text: str) -> str:
        """The text in characters that the terminal has."""
        if text.isascii() or self.encodes(text):
            return text
        text = "".join(sign if self.encodes(sign) else PLAIN.get(sign, sign) for sign in text)
        return text.encode(self.options.encoding, "backslashreplace").decode(self.options.encoding)

    def encodes(self, text: str) -> bool:
        try:
            text.encode(self.options.encoding)
        except UnicodeEncodeError:
            return False
        return True
