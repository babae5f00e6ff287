"""Several plans side by side: their objectives in units, and a heat map of their degrees."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats
from fmolp_cli.report.charts.canvas import (
    BLUE,
    CHARACTER,
    GREY,
    HATCH,
    HEAT,
    ORANGE,
    ROW,
    Canvas,
    name_rows,
    number_ticks,
    thinned,
)
from fmolp_cli.report.columns.decimals import same_decimals
from fmolp_cli.report.effects import plan_of
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.report.side_by_side import SideBySide, degrees, objective_values
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.solution import Solution

MOST_PANELS = 8
MOST_PLANS = 40  # that get a name
BETTER = {"maximize": "better →", "minimize": "← better", "target": ""}

Drawing = Callable[[Canvas], None]


class Plans(NamedTuple):
    """Holds named solutions. The others are measured from the first."""

    named: Sequence[tuple[str, Solution]]
    words: Vocabulary

    @property
    def _shown(self) -> list[Solution]:
        return [plan_of(solution) for _, solution in self.named]

    @property
    def _satisfaction(self) -> Floats:
        return np.array([solution.satisfaction for _, solution in self.named], dtype=float)

    def _labels(self, canvas: Canvas) -> list[str]:
        names = canvas.labels([name for name, _ in self.named], 0.38 if canvas.narrow else 0.3)
        return [name + _remark(solution) for name, (_, solution) in zip(names, self.named, strict=True)]

    def draw_values(self, title: str, first: str, canvas: Canvas) -> None:
        """Draw a panel for each objective and one for satisfaction. The legend names the `first` plan."""
        names, values = objective_values(self._shown)
        if not names:
            return
        senses = {name: one.sense for solution in self._shown for name, one in solution.objectives.items()}
        title += f" (the first {MOST_PANELS} of {len(names):,} objectives)" * (len(names) > MOST_PANELS)
        names, graded = names[:MOST_PANELS], not np.isnan(self._satisfaction).all()
        height = 0.75 + 1.2 * ROW * min(len(self.named), MOST_PLANS)
        panels = canvas.panels(title, len(names) + graded, 1 if canvas.narrow else 3, height, sharey=True)
        for axes, name, column in zip(panels, names, values.T, strict=False):
            _dots(axes, denoised(column), same_decimals(column, 4), canvas)
            axes.set_title(canvas.label(self.words.heading("objectives", name), 0.66 / canvas.across))
            axes.set_xlabel(BETTER[senses[name]], color=GREY)
        if graded:
            _dots(panels[-1], self._satisfaction, text.degree, canvas)
            panels[-1].set_title("satisfaction")
            panels[-1].set_xlabel(BETTER["maximize"], color=GREY)
        labels = self._labels(canvas)
        _name_plans(panels[0], labels)
        canvas.legend({first: Line2D([], [], color=ORANGE, marker="o", linestyle=""), **_marks(labels)})

    def draw_degrees(self, canvas: Canvas) -> None:
        goals = degrees(self._shown, self.words)
        if len(goals.names) > 1:
            _heat_map("The degree of each goal", self._labels(canvas), goals, self._satisfaction, canvas)


def _remark(solution: Solution) -> str:
    if solution.nearest:
        return " *"
    if solution.checks is None:
        return f" ({solution.status.value})"
    return " †" if solution.checks.pareto_optimal is False else ""


def _marks(labels: Sequence[str]) -> dict[str, Artist]:
    meanings = {"†": "dominated", "*": "nearest plan to the goals"}
    used = [mark for mark in meanings if any(label.endswith(f" {mark}") for label in labels)]
    return {f"{mark} {meanings[mark]}": Patch(visible=False) for mark in used}


def _name_plans(axes: Axes, labels: Sequence[str]) -> None:
    name_rows(axes, labels)
    named = thinned(len(labels), MOST_PLANS)
    axes.set_yticks(named, [labels[row] for row in named])


def _dots(axes: Axes, values: Floats, reading: Callable[[float], str], canvas: Canvas) -> None:
    """Draw each value as a dot, on a line from the first plan's. Bars from 0 would hide what differs."""
    rows = np.flatnonzero(~np.isnan(values))
    start = values[rows[0]]
    places = start + difference(values[rows], start)
    axes.hlines(rows, start, places, color=BLUE, linewidth=2)
    axes.scatter(places, rows, 28, [BLUE if row else ORANGE for row in rows], zorder=3)
    axes.axvline(start, color=HATCH, linewidth=0.8, zorder=0)
    readings = list(map(reading, places))
    for row, place, said in zip(rows.tolist(), places, readings, strict=True):
        if len(values) <= MOST_PLANS:
            offset, side = ((-6, 0), "right") if place < start else ((6, 0), "left")
            axes.annotate(
                said, (place, row), offset, textcoords="offset points", ha=side, va="center", size=7.5
            )
    inches = (canvas.width - 1.5) / canvas.across
    share = min(CHARACTER * (max(map(len, readings)) + 1.5) / inches, 0.42)  # of the axis, for one reading
    low, high, leftward = places.min(), places.max(), bool(places.min() < start)
    room = (high - low or abs(high) or 1.0) / (1 - share * (1 + leftward))
    axes.set(xlim=(low - room * (share if leftward else 0.05), high + room * share), xticks=[])
    axes.spines[:].set_visible(False)
    axes.tick_params(axis="y", length=0)


def _heat_map(
    title: str, labels: Sequence[str], goals: SideBySide, satisfaction: Floats, canvas: Canvas
) -> None:
    """Draw each degree. Where the goals are too many to name, sort them, to show how they spread."""
    count = len(goals.names)
    named = count <= (canvas.width - 2.4) / 0.16
    names = canvas.labels(goals.names, 1.6 / canvas.width) if named else [""]
    height = 0.7 + 0.065 * max(map(len, names)) + 1.2 * ROW * np.clip(len(labels), 4, MOST_PLANS)
    (axes,) = canvas.panels(title, 1, 1, height)
    values = goals.values if named else np.sort(goals.values, axis=1)
    extent = 0, count, len(labels) - 0.5, -0.5
    cells = axes.imshow(values, HEAT, vmin=0, vmax=1, aspect="auto", extent=extent)
    canvas.figure.colorbar(cells, ax=axes, label="degree", ticks=[0, 0.5, 1])
    if len(labels) <= MOST_PLANS:
        axes.hlines(np.arange(len(labels) - 1) + 0.5, 0, count, color="white", linewidth=1.5)
    _name_plans(axes, labels)
    least = axes.secondary_yaxis("right")
    rows = thinned(len(labels), MOST_PLANS)
    least.set_yticks(rows, [text.degree(satisfaction[row]) for row in rows])
    least.set_ylabel("satisfaction")
    least.tick_params(length=0)
    for each in axes, least:
        each.spines[:].set_visible(False)
    if named:
        axes.set_xticks(np.arange(count) + 0.5, names, rotation=90)
    else:
        axes.set_xlabel("goals, least degree first")
        number_ticks(axes.xaxis, 0.4 * canvas.width)
