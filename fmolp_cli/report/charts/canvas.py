"""What the charts share: their look, a grid of panels, and labels that fit."""

import math
from collections.abc import Sequence
from textwrap import fill
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ticker import FuncFormatter, MaxNLocator

from fmolp_cli.base import text
from fmolp_cli.report.charts.labels import on_two_lines, shortened

WIDE, NARROW = 7.0, 3.6  # inches: a page's text, and a phone or one column of a paper
ROW = 0.2  # inches for a labelled row
CHARACTER = 0.072  # inches, a little over the average

# Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
BLUE, ORANGE, RED, SKY = "#0072B2", "#E69F00", "#D55E00", "#56B4E9"
SERIES = (BLUE, ORANGE, "#009E73", SKY, "#CC79A7", "#F0E442")
INK, GREY, HATCH, PALE = "#1C2430", "#6B7480", "#A8B0BA", "#E3E7EC"
HEAT = "viridis"
OTHER_SCRIPTS = (
    "Noto Sans CJK JP",
    "Noto Sans CJK SC",
    "Microsoft YaHei",
    "Arial Unicode MS",
    "WenQuanYi Zen Hei",
)


def style() -> dict[str, Any]:
    installed = {font.name for font in fontManager.ttflist}
    return {
        "text.parse_math": False,  # `$x$` is a name
        "font.family": ["sans-serif", *(font for font in OTHER_SCRIPTS if font in installed)],
        "font.size": 8.5,
        "text.color": INK,
        "axes.titlesize": 9,
        "axes.titlelocation": "left",
        "axes.edgecolor": GREY,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "xtick.labelsize": 8,
        "ytick.labelsize": 8,
        "grid.color": PALE,
        "figure.constrained_layout.w_pad": 0.07,
        "figure.constrained_layout.h_pad": 0.06,
        "legend.frameon": False,
        "legend.fontsize": 8,
        "lines.linewidth": 1.6,
        "hatch.color": HATCH,
        "hatch.linewidth": 0.6,
        "image.interpolation": "nearest",
        "svg.fonttype": "none",
        "svg.hashsalt": "fmolp",
        "pdf.fonttype": 42,
    }


class Canvas:
    """A figure of a given width, whose height follows from what is drawn. It has no title until then."""

    def __init__(self, width: float) -> None:
        self.width = width
        self.narrow = width < 5
        self.title = ""
        self.across = 1  # panels in a row
        self.figure = Figure((width, 1), layout="constrained")

    def start(self, title: str, height: float) -> None:
        self.title = title
        lines = fill(text.printable(title), int(self.width / 0.095))
        self.figure.suptitle(lines, x=0.01, ha="left", fontsize=10, fontweight="bold")
        self.figure.set_figheight(height + 0.2 + 0.17 * len(lines.splitlines()))

    def panels(self, title: str, count: int, most_across: int, height: float, **shared: Any) -> list[Axes]:
        """Return `count` panels of `height`, in rows that are as even as can be."""
        down = math.ceil(count / most_across)
        self.across = math.ceil(count / down)
        self.start(title, down * height)
        grid = list(self.figure.subplots(down, self.across, squeeze=False, **shared).flat)
        for spare in grid[count:]:
            spare.remove()
        return grid[:count]

    def legend(self, entries: dict[str, Artist]) -> None:
        if not entries:
            return
        across = len(entries) if sum(0.55 + CHARACTER * len(label) for label in entries) < self.width else 1
        self.figure.legend(list(entries.values()), list(entries), loc="outside lower center", ncols=across)
        self.figure.set_figheight(self.figure.get_figheight() + 0.1 + 0.18 * math.ceil(len(entries) / across))

    def message(self, words: str) -> None:
        self.start(f"Nothing to draw. {words}", 0.1)

    def labels(self, names: Sequence[str], share: float) -> list[str]:
        """Shorten the names, each to a share of the figure's width."""
        return shortened(names, int(share * self.width / CHARACTER))

    def label(self, name: str, share: float) -> str:
        """Put a title or an axis's name on two lines where one is too short."""
        return on_two_lines(name, int(share * self.width / CHARACTER))


def number_ticks(axis: Axis, inches: float) -> None:
    """Set as many ticks as fit, each a whole number in itself: no offset or factor in a corner."""
    low, high = sorted(axis.get_view_interval())
    digits = max(6, min(15, math.ceil(math.log10(max(abs(low), abs(high)) / (high - low))) + 2))

    def reading(value: float, _: object = None) -> str:
        value = 0.0 if abs(value) < 1e-9 * (high - low) else value
        return (text.grouped(value) if digits == 6 else f"{value:,.{digits}g}").replace("-", "−")

    def fits(locator: MaxNLocator) -> bool:
        ticks = locator.tick_values(low, high)
        longest = max((len(reading(tick)) for tick in ticks if low <= tick <= high), default=0)
        return bool(inches * (ticks[1] - ticks[0]) / (high - low) >= CHARACTER * (longest + 2))

    locators = [MaxNLocator(bins, steps=[1, 2, 5, 10], min_n_ticks=1) for bins in range(8, 0, -1)]
    level = axis.axis_name == "x"  # type: ignore[attr-defined]
    axis.set_major_locator(next(filter(fits, locators), locators[-1]) if level else locators[0])
    axis.set_major_formatter(FuncFormatter(reading))


def name_rows(axes: Axes, names: Sequence[str]) -> None:
    """Give each name a row, the first on top."""
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)


def thinned(count: int, most: int) -> range:
    """Return evenly spaced places, so that at most `most` get a label."""
    return range(0, count, math.ceil(count / max(most, 1)))
