"""The intervals around today's values, the tightest first where there are many."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import PercentFormatter

from fmolp_cli.base import text
from fmolp_cli.report import sensitivities
from fmolp_cli.report.charts.canvas import BLUE, CHARACTER, GREY, INK, ORANGE, ROW, SKY, Canvas, name_rows
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.sensitivity import Interval, Sensitivity

MOST_ROWS = 12
REACH = 1.0  # the axis runs to ±100%; an arrow marks an interval that goes on


class IntervalRow(NamedTuple):
    name: str
    today: float
    interval: Interval
    objective: str = ""  # of a coefficient, where there are several


class Panel(NamedTuple):
    title: str
    colour: str
    rows: Sequence[IntervalRow]
    total: int  # before the tightest were chosen


def draw_intervals(result: Sensitivity, canvas: Canvas) -> None:
    words, size = Vocabulary.of(result), np.abs(sensitivities.gains(result)).max(axis=1)
    limits, dearest = [], []
    for worth, (name, stored) in zip(size, result.constraints.items(), strict=True):
        price = sensitivities.as_written(stored)
        if price.range and price.rhs and not (result.data and price.relation == "="):
            limits.append(IntervalRow(words.label("constraints", name), price.rhs, price.range))
            dearest.append(-worth)
    several = len(result.objectives) > 1
    named = [
        (words.label("variables", name), each, words.label("objectives", goal) * several)
        for goal, name, each in sensitivities.coefficients(result)
        if each.value
    ]
    efficient = [
        IntervalRow(name, each.value, each.efficient, goal) for name, each, goal in named if each.efficient
    ]
    satisfying = [
        IntervalRow(name, each.value, each.satisfaction, goal)
        for name, each, goal in named
        if each.satisfaction
    ]
    panels = [
        _panel("Limits: the price holds", BLUE, limits, dearest),
        _panel("Coefficients: the plan stays efficient", ORANGE, efficient),
        _panel("Coefficients: satisfaction is kept", SKY, satisfying),
    ]
    if not (panels := [panel for panel in panels if any(map(_has_a_visible_end, panel.rows))]):
        return
    heights = [ROW * (len(panel.rows) + 0.2) for panel in panels]
    canvas.start(f"{result.name}: how far each value may move", sum(heights) + 0.42 * len(panels) + 0.35)
    grid = canvas.figure.subplots(len(panels), squeeze=False, sharex=True, height_ratios=heights)
    for axes, panel in zip(grid.flat, panels, strict=True):
        _intervals(axes, panel, canvas)
    grid[-1, 0].set_xlabel("change from today's value")
    canvas.legend({"goes on past 100%": Line2D([], [], color=GREY, marker=">", linestyle="")})


def _has_a_visible_end(row: IntervalRow) -> bool:
    """Tell whether an end lies on the axis, away from today's value. Without one, all bars look alike."""
    moves = np.abs(difference(row.interval, row.today))
    return bool(((moves > 0) & (moves <= REACH * abs(row.today))).any())


def _panel(
    title: str, colour: str, rows: Sequence[IntervalRow], rank: Sequence[float] | None = None
) -> Panel:
    rank = [sensitivities.margin(row.today, row.interval) for row in rows] if rank is None else rank
    chosen = np.argsort(rank, kind="stable")[:MOST_ROWS] if len(rows) > MOST_ROWS else range(len(rows))
    return Panel(title, colour, [rows[at] for at in chosen], len(rows))


def _labels(rows: Sequence[IntervalRow], canvas: Canvas) -> list[str]:
    """Shorten a long objective first, since its few names are easier to tell apart."""
    share = 0.5 if canvas.narrow else 0.46
    objectives = canvas.labels([row.objective and f"{row.objective}: " for row in rows], 0.35 * share)
    taken = max(map(len, objectives)) * CHARACTER / canvas.width
    names = canvas.labels([row.name for row in rows], share - taken)
    return [objective + name for objective, name in zip(objectives, names, strict=True)]


def _intervals(axes: Axes, panel: Panel, canvas: Canvas) -> None:
    readings = []
    for place, (_, today, interval, _) in enumerate(panel.rows):
        moves = difference(interval, today)
        shares = moves / abs(today) if today else np.sign(moves) * 2 * REACH
        left, right = shares.clip(-REACH, REACH)
        axes.barh(place, right - left, 0.5, left, color=panel.colour, edgecolor=panel.colour, linewidth=0.5)
        for end, marker in (-1, "<"), (1, ">"):
            if max(end * shares) > REACH * (1 + 1e-9):
                axes.plot(
                    end * REACH * 1.02, place, marker=marker, color=panel.colour, markersize=7, clip_on=False
                )
        low, now, high = map(text.grouped, denoised(np.array([interval[0], today, interval[1]])))
        readings.append(f"{low} ≤ {now} ≤ {high}".replace("-", "−"))
    name_rows(axes, _labels(panel.rows, canvas))
    if not canvas.narrow:
        values = axes.secondary_yaxis("right")
        values.set_yticks(range(len(readings)), readings, color=GREY, fontsize=7.5)
        values.tick_params(length=0)
        values.spines["right"].set_visible(False)
    axes.axvline(0, color=INK, linewidth=0.9)
    axes.set_title(
        panel.title + f" ({len(panel.rows)} of {panel.total:,})" * (panel.total > len(panel.rows)),
        loc="right" if canvas.narrow else "left",
    )
    axes.set(xlim=(-1.12 * REACH, 1.12 * REACH), xticks=np.linspace(-REACH, REACH, 3 if canvas.narrow else 5))
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    axes.spines["left"].set_visible(False)
    axes.grid(axis="x")
