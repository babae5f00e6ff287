"""The membership curve of each goal, or of each family's least met member, with the plan on it."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from fmolp_cli.base import text
from fmolp_cli.report.charts.canvas import BLUE, GREY, INK, RED, Canvas, number_ticks
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.noise import denoised

MOST_CURVES = 9
LIMITS = "limits satisfaction"


def draw_curves(goals: Goals, canvas: Canvas) -> None:
    groups = goals.lowest_groups(MOST_CURVES)
    if not groups:
        return
    title = "How each value becomes a degree"
    if len(groups) < len(goals.lowest_groups(len(goals))):
        title += f": the {len(groups)} least met"
    limiting = [goals.limits_satisfaction(group[0]) for group in groups]
    panels = canvas.panels(title, len(groups), 2 if canvas.narrow else 3, 1.7, sharey=True)
    written = goals.as_written()
    for place, (axes, group) in enumerate(zip(panels, groups, strict=True)):
        _curve(axes, written, group[0], limiting[place])
        unit = goals.entry(group[0]).unit
        axes.set_xlabel(canvas.label(goals.name(group[0]) + (unit and f" ({unit})"), 0.7 / canvas.across))
        axes.set_ylabel("" if place % canvas.across else "degree")
        number_ticks(axes.xaxis, (canvas.width - 0.6) / canvas.across)
    entries = {} if all(limiting) else {"the plan": _marker(False)}
    canvas.legend(entries | ({f"the plan, at a goal that {LIMITS}": _marker(True)} if any(limiting) else {}))


def _marker(limits: bool) -> Line2D:
    return Line2D(
        [], [], linestyle="", marker="D" if limits else "o", color=RED if limits else INK, markersize=5.5
    )


def _curve(axes: Axes, goals: Goals, goal: int, limits: bool) -> None:
    value, degree, shape = goals.value[goal], goals.degree[goal], goals.shape(goal)
    t = np.concatenate([[0, 1e-9], np.linspace(0, 1, 201)[1:-1], [1 - 1e-9, 1]])
    below, above = np.nan_to_num([goals.below[goal], goals.above[goal]])
    sides = [(goals.low[goal] - below * t)[::-1], goals.high[goal] + above * t]
    x, y = np.concatenate(sides), np.concatenate([shape.degree(t)[::-1], shape.degree(t)])
    x, y = x[np.isfinite(x)], y[np.isfinite(x)]
    left, right = x.min(initial=value), x.max(initial=value)
    margin = 0.15 * (right - left or abs(value) or 1)
    ends = [float(goals.low[goal] == -np.inf), float(goals.high[goal] == np.inf)]
    x, y = np.r_[left - margin, x, right + margin], np.r_[ends[0], y, ends[1]]
    axes.fill_between(x, y, color=BLUE, alpha=0.1, linewidth=0)
    axes.plot(x, y, color=BLUE)
    if goals.alpha[goal] > 0:
        axes.axhline(goals.alpha[goal], color=GREY, linewidth=0.7, linestyle="--")
        axes.text(1.01, goals.alpha[goal], "α", color=GREY, va="center", transform=axes.get_yaxis_transform())
    marker = _marker(limits)
    axes.plot(
        [value, value, x[0]], [0, degree, degree], color=marker.get_color(), linewidth=0.7, linestyle=":"
    )
    axes.plot(
        value,
        degree,
        marker=marker.get_marker(),
        color=marker.get_color(),
        markersize=5.5,
        clip_on=False,
        zorder=5,
    )
    shown = text.grouped(denoised(np.array([value, right - left]))[0])
    axes.set_title(f"{text.degree(degree)} at {shown}", color=marker.get_color(), fontsize=8.5)
    axes.set(xlim=(x[0], x[-1]), ylim=(0, 1.06), yticks=[0, 0.5, 1], yticklabels=["0", "0.5", "1"])
