"""Several plans' degrees side by side: bars for a few goals, a heat map for many."""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats
from fmolp_cli.report.charts.canvas import (
    BLUE,
    GREY,
    HEAT,
    ORANGE,
    ROW,
    Canvas,
    name_rows,
    number_ticks,
    thinned,
)
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.side_by_side import SideBySide, degrees, objective_values
from fmolp_cli.results.solution import Solution

MOST_PANELS = 8
MOST_PLANS = 40  # that get a name


def draw_plans(
    title: str, plans: Sequence[tuple[str, Solution]], marked: str, mark: str, canvas: Canvas
) -> None:
    """The `marked` plan stands out, and the legend calls it `mark`."""
    names, solutions = [name for name, _ in plans], [solution for _, solution in plans]
    goals, objectives = degrees(solutions), objective_values(solutions)
    satisfaction = np.array([each.satisfaction for each in solutions], dtype=float)
    labels = [
        f"{name}{_remark(each)}"
        for name, each in zip(canvas.labels(names, 0.38 if canvas.narrow else 0.3), solutions, strict=True)
    ]
    if len(goals.names) >= MOST_PANELS or (goals.names and len(names) > MOST_PLANS):
        _heat_map(title, labels, goals, satisfaction, canvas)
    else:
        measures = [("satisfaction", satisfaction, True)] if len(goals.names) > 1 else []
        measures += [(name, values, True) for name, values in zip(goals.names, goals.values.T, strict=True)]
        ungraded = [
            pair
            for pair in zip(objectives.names, objectives.values.T, strict=True)
            if pair[0] not in goals.names
        ]
        measures = [*((*pair, False) for pair in ungraded[:MOST_PANELS]), *measures]
        if not measures:
            return
        panels = canvas.panels(
            title,
            len(measures),
            2 if canvas.narrow else 4,
            0.7 + ROW * min(len(names), MOST_PLANS),
            sharey=True,
        )
        for axes, (name, values, graded) in zip(panels, measures, strict=True):
            _bars(axes, values, graded, [ORANGE if each == marked else BLUE for each in names], canvas)
            axes.set_title(canvas.label(name, (0.5 if canvas.narrow else 0.66) / canvas.across))
        _name_plans(panels[0], labels)
    legend: dict[str, Artist] = {} if canvas.figure.axes[0].images else {mark: Patch(color=ORANGE)}
    if any(label.endswith(" †") for label in labels):
        legend["† dominated"] = Patch(visible=False)
    canvas.legend(legend)


def _remark(solution: Solution) -> str:
    if solution.checks is None:
        return f" ({solution.status.value})"
    return " †" if solution.checks.pareto_optimal is False else ""


def _name_plans(axes: Axes, labels: Sequence[str]) -> None:
    name_rows(axes, labels)
    named = thinned(len(labels), MOST_PLANS)
    axes.set_yticks(named, [labels[row] for row in named])


def _bars(axes: Axes, values: Floats, graded: bool, colours: Sequence[str], canvas: Canvas) -> None:
    values = denoised(values)
    rows = np.flatnonzero(~np.isnan(values))
    bars = axes.barh(rows, values[rows], 0.7, color=[colours[row] for row in rows.tolist()])
    readings = list(map(text.degree if graded else text.number, values[rows]))
    if len(values) <= MOST_PLANS:
        axes.bar_label(bars, readings, padding=2, fontsize=7)
    low, high = (0.0, 1.0) if graded else (min(values[rows].min(), 0.0), max(values[rows].max(), 0.0))
    inches = (canvas.width - 1.4) / canvas.across
    words = min(
        0.07 * (max(map(len, readings), default=0) + 0.5) / inches, 0.42
    )  # the share that a reading takes
    room = (high - low or 1.0) * words / (1 - words * ((low < 0) + (high > 0 or low == 0)))
    axes.set_xlim(low - room * (low < 0), high + room * (high > 0 or low == 0))
    axes.set(xticks=[0, 1] if graded else [0], xlabel="degree" if graded else "value")
    axes.spines["bottom"].set_bounds(low, high)
    axes.spines["left"].set_visible(False)
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.tick_params(axis="y", length=0)


def _heat_map(
    title: str, labels: Sequence[str], goals: SideBySide, satisfaction: Floats, canvas: Canvas
) -> None:
    """Where the goals are too many to name, each plan's degrees are sorted, to show how they spread."""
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
