"""A front of two objectives as a curve, and of more as parallel coordinates."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats
from fmolp_cli.report.charts.canvas import BLUE, GREY, ORANGE, RED, Canvas, number_ticks
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.front import Front

MOST_AXES = 20
_MOST_VECTOR_LINES = 1000  # More would make an SVG slow to open.
_BETTER = {"maximize": "more is better", "minimize": "less is better"}


def draw(front: Front, canvas: Canvas) -> None:
    if not front.points:
        return
    title = f"{front.name}: {'the exact front' if front.exact else 'a sample of the front'}"
    if front.is_stretched and not front.at_plan_degrees:
        title += ", with flexible constraints stretched"
    canvas.legend((_curve if len(front.objectives) == 2 else _parallel)(title, front, canvas))


def _own_label(front: Front) -> str:
    return f"the file's method, {front.solution.method}" if front.solution else ""


def _series(front: Front) -> list[tuple[str, Front, str]]:
    """Return each front to draw, with its legend and its colour."""
    if front.at_plan_degrees:
        return [
            ("limits fully stretched", front, BLUE),
            ("at the plan's degrees", front.at_plan_degrees, ORANGE),
        ]
    return [("vertex" if front.connected else "efficient point", front, BLUE)]


def _curve(title: str, front: Front, canvas: Canvas) -> dict[str, Artist]:
    (axes,) = canvas.panels(title, 1, 1, 3.0 if canvas.narrow else 4.0)
    size = float(np.interp(len(front.points), [60, 100, 400], [5, 3, 1.5]))
    legend: dict[str, Artist] = {}
    for label, one, colour in reversed(_series(front)):
        line = "-" if one.connected else ""
        (legend[label],) = axes.plot(*one.values.T, color=colour, marker="o", markersize=size, linestyle=line)
    if (own := front.own_values) is not None:
        (legend[_own_label(front)],) = axes.plot(*own, "D", color=RED, markersize=8, markeredgecolor="white")
    words = Vocabulary.of(front)
    across, up = (
        canvas.label(f"{words.heading('objectives', name)}, {_BETTER[sense]}", 0.65 if canvas.narrow else 0.5)
        for name, sense in front.objectives.items()
    )
    axes.set(xlabel=across, ylabel=up)
    axes.grid()
    number_ticks(axes.xaxis, canvas.width - 0.8)
    number_ticks(axes.yaxis, 0)
    return legend


def _parallel(title: str, front: Front, canvas: Canvas) -> dict[str, Artist]:
    """Give each objective a row, so that names and numbers read level however many there are."""
    count, own = min(len(front.objectives), MOST_AXES), front.own_values
    title += f" (the first {count} of {len(front.objectives):,} objectives)" * (count < len(front.objectives))
    (axes,) = canvas.panels(title, 1, 1, float(np.clip(0.6 * count + 0.5, 2.6, 7)))
    every = np.vstack([*(one.values for _, one, _ in _series(front)), *([] if own is None else [own])])
    minimised = np.array([sense == "minimize" for sense in front.objectives.values()])
    worst, best = np.where(minimised, [every.max(0), every.min(0)], [every.min(0), every.max(0)])
    span, rows = difference(best, worst), np.arange(count)

    def shares(values: Floats) -> Floats:
        share: Floats = np.divide(values - worst, span, out=np.ones_like(values), where=span != 0)
        return share[..., :count]

    opacity = float(np.clip(12 / len(every), 0.08, 0.6))
    legend: dict[str, Artist] = {}
    for label, one, colour in _series(front):
        lines = [np.column_stack([share, rows]) for share in shares(one.values)]
        collection = LineCollection(lines, color=colour, alpha=opacity, linewidth=1)
        axes.add_collection(collection).set_rasterized(len(lines) > _MOST_VECTOR_LINES)
        legend[label] = Line2D([], [], color=colour, linewidth=1)
    if own is not None:
        (legend[_own_label(front)],) = axes.plot(shares(own), rows, "D-", color=RED, ms=5, clip_on=False)
    axes.hlines(rows, 0, 1, color=GREY, linewidth=0.7)
    words = Vocabulary.of(front)
    names = [canvas.label(words.heading("objectives", name), 0.25) for name in list(front.objectives)[:count]]
    ends = [list(map(text.grouped, denoised(np.array([worst[row], best[row]])))) for row in rows]
    axes.set_yticks(rows, [low for low, _ in ends])
    left = axes.secondary_yaxis("left")
    left.set_yticks(rows, names)
    left.tick_params(pad=12 + 5.2 * max(len(low) for low, _ in ends))
    right = axes.secondary_yaxis("right")
    right.set_yticks(rows, [high for _, high in ends])
    axes.set(xlim=(-0.02, 1.02), ylim=(count - 0.85, -0.15), xticks=[0, 1], xticklabels=["worst", "best"])
    for each in axes, left, right:
        each.spines[:].set_visible(False)
        each.tick_params(length=0)
    return legend
