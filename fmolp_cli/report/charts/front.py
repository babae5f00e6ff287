"""A front of two objectives as a curve, and of more as parallel coordinates."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats
from fmolp_cli.report.charts.canvas import BLUE, GREY, RED, Canvas, number_ticks
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.report.side_by_side import front_values, is_stretched, landing
from fmolp_cli.results.front import Front

MOST_AXES = 20


def draw(front: Front, canvas: Canvas) -> None:
    if not front.points:
        return
    title = f"{front.name}: {'the exact front' if front.exact else 'a sample of the front'}"
    title += ", with flexible constraints stretched" * is_stretched(front)
    legend = (_curve if len(front.objectives) == 2 else _parallel)(
        title, front, front_values(front), landing(front), canvas
    )
    canvas.legend(legend)


def _own_label(front: Front) -> str:
    return f"the file's method, {front.solution.method}" if front.solution else ""


def _curve(title: str, front: Front, values: Floats, own: Floats | None, canvas: Canvas) -> dict[str, Artist]:
    (axes,) = canvas.panels(title, 1, 1, 3.0 if canvas.narrow else 4.0)
    size = 5 if len(values) <= 60 else 3 if len(values) <= 300 else 1.5
    (line,) = axes.plot(
        *values.T, color=BLUE, marker="o", markersize=size, linestyle="-" if front.connected else ""
    )
    legend: dict[str, Artist] = {"vertex" if front.connected else "efficient point": line}
    if own is not None:
        (legend[_own_label(front)],) = axes.plot(*own, "D", color=RED, markersize=8, markeredgecolor="white")
    across, up = (
        canvas.label(f"{name} ({sense})", 0.65 if canvas.narrow else 0.5)
        for name, sense in front.objectives.items()
    )
    axes.set(xlabel=across, ylabel=up)
    axes.grid()
    number_ticks(axes.xaxis, canvas.width - 0.8)
    number_ticks(axes.yaxis, 0)
    return legend


def _parallel(
    title: str, front: Front, values: Floats, own: Floats | None, canvas: Canvas
) -> dict[str, Artist]:
    """An objective to a row, so that names and numbers read level however many there are."""
    count = min(len(front.objectives), MOST_AXES)
    title += f" (the first {count} of {len(front.objectives):,} objectives)" * (count < len(front.objectives))
    (axes,) = canvas.panels(title, 1, 1, float(np.clip(0.6 * count + 0.5, 2.6, 7)))
    every = values if own is None else np.vstack([values, own])
    minimised = np.array([sense == "minimize" for sense in front.objectives.values()])
    worst, best = np.where(minimised, [every.max(0), every.min(0)], [every.min(0), every.max(0)])
    span = difference(best, worst)
    shares = np.divide(every - worst, span, out=np.ones_like(every), where=span != 0)
    rows = np.arange(count)
    opacity = float(np.clip(12 / len(values), 0.08, 0.6))
    lines = [np.column_stack([share, rows]) for share in shares[: len(values), :count]]
    plans = LineCollection(lines, color=BLUE, alpha=opacity, linewidth=1)
    legend: dict[str, Artist] = {"efficient point": axes.add_collection(plans)}
    if own is not None:
        (legend[_own_label(front)],) = axes.plot(
            shares[-1, :count], rows, "D-", color=RED, ms=5, clip_on=False
        )
    axes.hlines(rows, 0, 1, color=GREY, linewidth=0.7)
    names = [canvas.label(name, 0.25) for name in list(front.objectives)[:count]]
    ends = [list(map(text.number, denoised(np.array([worst[row], best[row]])))) for row in rows]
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
