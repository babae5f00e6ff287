"""The tornado: what each of the user's numbers does to each objective, lower and higher."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from fmolp_cli.base import text
from fmolp_cli.report.charts.canvas import BLUE, CHARACTER, GREY, INK, ORANGE, ROW, Canvas, name_rows
from fmolp_cli.report.charts.intervals import draw_intervals
from fmolp_cli.report.charts.plans import BETTER, Drawing
from fmolp_cli.report.effects import change_reading, outcome
from fmolp_cli.report.sensitivities import Swing, tornado
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.sensitivity import Sensitivity

MOST_ROWS = 10
MOST_PANELS = 6
_SIDES = (("less", BLUE, -0.19), ("more", ORANGE, 0.19))  # each with its colour, and its place in the row


def draw(result: Sensitivity, canvas: Canvas) -> None:
    if not (ranked := tornado(result)):
        draw_intervals(result, canvas)
        return
    shown, words, by = ranked[:MOST_ROWS], Vocabulary.of(result), text.percent(result.by)
    objectives = result.solution.objectives
    moved = [
        name for name in objectives if any(one.changes.get(name) for swing in shown for one in swing.effects)
    ]
    names = (moved or list(objectives))[:MOST_PANELS]
    title = f"What {by} less or more would change" + f" ({MOST_ROWS} of {len(ranked):,})" * (
        len(ranked) > MOST_ROWS
    )
    panels = canvas.panels(
        title, len(names), 1 if canvas.narrow else 3, 0.8 + 1.8 * ROW * len(shown), sharey=True
    )
    for axes, name in zip(panels, names, strict=True):
        _bars(axes, shown, name, canvas)
        value = words.brief("objectives", name, objectives[name].value)
        today = f"{words.label('objectives', name)}, now {value}"
        axes.set_title(canvas.label(today, (0.6 if canvas.narrow else 0.75) / canvas.across))
        axes.set_xlabel(BETTER[objectives[name].sense], color=GREY)
    name_rows(panels[0], canvas.labels([swing.label for swing in shown], 0.3 if canvas.narrow else 0.22))
    legend: dict[str, Artist] = {f"{by} {way}": Patch(color=colour) for way, colour, _ in _SIDES}
    if any(effect.solution.nearest for swing in shown for effect in swing.effects):
        legend["goals out of reach: nearest plan"] = Patch(facecolor="white", edgecolor=GREY, hatch="//////")
    canvas.legend(legend)


def further(result: Sensitivity) -> list[Drawing]:
    return [partial(draw_intervals, result)] if tornado(result) else []


def _bars(axes: Axes, swings: Sequence[Swing], objective: str, canvas: Canvas) -> None:
    changes, readings = [0.0], []
    for row, swing in enumerate(swings):
        for (_, colour, offset), effect in zip(_SIDES, swing.effects, strict=True):
            change = effect.changes.get(objective)
            reading = outcome(effect.solution) if change is None else change_reading(change).replace("-", "−")
            change = change or 0.0
            fill, hatch = ("white", "//////") if effect.solution.nearest else (colour, None)
            axes.barh(row + offset, change, 0.36, color=fill, edgecolor=colour, hatch=hatch, linewidth=0.6)
            shift, side = ((-3, 0), "right") if change < 0 else ((3, 0), "left")
            axes.annotate(
                reading,
                (change, row + offset),
                shift,
                textcoords="offset points",
                ha=side,
                va="center",
                size=7.5,
            )
            changes.append(change)
            readings.append(reading)
    inches = (0.7 if canvas.narrow else 0.8) * canvas.width / canvas.across
    share = min(CHARACTER * (max(map(len, readings)) + 1) / inches, 0.4)  # of the axis, for one reading
    room = (np.ptp(changes) or 1.0) / (1 - 2 * share) * share
    axes.set(xlim=(min(changes) - room, max(changes) + room), xticks=[])
    axes.axvline(0, color=INK, linewidth=0.8)
    axes.spines[:].set_visible(False)
    axes.tick_params(axis="y", length=0)
