"""A rich console that draws into memory, with the width, colours and characters of a terminal."""

import io

from rich.bar import END_BLOCK_ELEMENTS, Bar
from rich.cells import cell_len
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.progress_bar import ProgressBar
from rich.segment import Segment, Segments
from rich.text import Text

from fmolp_cli.base.text import printable
from fmolp_cli.report.formats.options import Options

PIPE_WIDTH = 80
LONGEST_LINE_OF_PROSE = 100
PLAIN = {"·": "|", "→": "->", "↑": "max", "↓": "min", "≤": "<=", "≥": ">=", "≈": "~", "↔": "in", "…": ".."}
PLAIN |= {"∞": "inf", "◀": "<", "−": "-"}


class Screen:
    """rich is only ever given `Text`, since it reads `x[i]` in a string as markup."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.width = max(options.width or PIPE_WIDTH, 20)
        self._bytes = io.BytesIO()
        self._file = io.TextIOWrapper(self._bytes, options.encoding, "backslashreplace", newline="\n")
        self._console = Console(
            file=self._file,
            width=self.width,
            height=25,  # with both given, rich asks no terminal for its size
            color_system="standard" if options.colour else None,
            no_color=not options.colour,
            emoji=False,
            markup=False,
            highlight=False,
            force_jupyter=False,
            legacy_windows=False,
        )

    @property
    def drawn(self) -> bytes:
        self._file.flush()
        return self._bytes.getvalue()

    def draw(self, thing: RenderableType, width: int, indent: int = 0) -> None:
        """Draw at `width`, which may pass the screen's: a line may overflow, but is never cropped."""
        options = self._console.options.update_width(width + indent)
        lines = self._console.render_lines(Padding(thing, (0, 0, 0, indent)), options, pad=False)
        self._console.print(Segments(piece for line in lines for piece in _trimmed(line)), crop=False)

    def write(self, lines: list[str]) -> None:
        """Write lines that are laid out already."""
        self._file.writelines(f"{line}\n" for line in lines)

    def paragraph(self, text: str, style: str = "", indent: int = 0) -> None:
        if words := self.plain(printable(text)):
            room = min(self.width, LONGEST_LINE_OF_PROSE) - indent
            self.draw(Text(words, style), max([room, *map(cell_len, words.split())]), indent)

    def bar(self, share: float, width: int) -> RenderableType:
        share += 1e-6  # a degree of 0.6 may be 0.59999999
        if self._encodes("".join(END_BLOCK_ELEMENTS)):
            return Bar(1, 0, share, width=width, color="cyan")
        return ProgressBar(1, share, width, style="black", complete_style="cyan", finished_style="cyan")

    def plain(self, text: str) -> str:
        """Return the text in characters that the terminal has."""
        if text.isascii() or self._encodes(text):
            return text
        text = "".join(sign if self._encodes(sign) else PLAIN.get(sign, sign) for sign in text)
        return text.encode(self.options.encoding, "backslashreplace").decode(self.options.encoding)

    def _encodes(self, text: str) -> bool:
        try:
            text.encode(self.options.encoding)
        except UnicodeEncodeError:
            return False
        return True


def _trimmed(line: list[Segment]) -> list[Segment]:
    """End a line at its last visible character."""
    while line and not line[-1].text.strip():
        line.pop()
    if line:
        line[-1] = Segment(line[-1].text.rstrip(), line[-1].style)
    return [*line, Segment.line()]
