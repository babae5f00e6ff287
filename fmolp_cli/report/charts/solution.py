"""A plan on its goals' membership curves; sorted degrees if goals are many; the plan if none has a degree."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from fmolp_cli.base import text
from fmolp_cli.report.charts.canvas import BLUE, GREY, INK, RED, ROW, Canvas, name_rows, number_ticks
from fmolp_cli.report.describe.verdicts import proven
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.noise import denoised
from fmolp_cli.results.solution import Solution

MOST_CURVES = 9
MOST_BARS = 20
LIMITS = "limits satisfaction"


def draw(solution: Solution, canvas: Canvas) -> None:
    goals = Goals(solution)
    if solution.satisfaction is None or not len(goals.graded):
        if len(solution.variables):
            _plan(solution, canvas)
        return
    title = f"{solution.name}: satisfaction {text.degree(solution.satisfaction)}"
    title += _caveat(solution)
    limiting = set(goals.limiting.tolist()) if solution.satisfaction < 1 - text.SAME_DEGREE else set()
    (_curves if len(goals.graded) <= MOST_CURVES else _bars)(title, goals, limiting, canvas)


def _caveat(solution: Solution) -> str:
    """A chart travels without its report, so its title says what is wrong with the plan."""
    said = {
        "a given plan": solution.given,
        "not proven optimal": not solution.given and not proven(solution),
        "not feasible": solution.checks and not solution.checks.feasible,
        "dominated": solution.better,
    }
    caveats = ", ".join(caveat for caveat, applies in said.items() if applies)
    return caveats and f" ({caveats})"


def _curves(title: str, goals: Goals, limiting: set[int], canvas: Canvas) -> None:
    graded = np.sort(goals.graded).tolist()
    panels = canvas.panels(
        title, len(graded), 2 if canvas.narrow else 3, 1.6 if canvas.narrow else 2.0, sharey=True
    )
    for place, (axes, goal) in enumerate(zip(panels, graded, strict=True)):
        _curve(axes, goals, goal, goal in limiting)
        name = canvas.label(goals.name(goal), 0.7 / canvas.across)
        axes.set_xlabel(name)
        axes.set_ylabel("" if place % canvas.across else "degree")
        number_ticks(axes.xaxis, (canvas.width - 0.6) / canvas.across)
    entries = {"the plan": _marker(False)} if len(limiting) < len(graded) else {}
    canvas.legend(entries | ({f"the plan, at a goal that {LIMITS}": _marker(True)} if limiting else {}))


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
    shown = text.number(denoised(np.array([value, right - left]))[0])
    axes.set_title(f"{text.degree(degree)} at {shown}", color=marker.get_color(), fontsize=8.5)
    axes.set(xlim=(x[0], x[-1]), ylim=(0, 1.06), yticks=[0, 0.5, 1], yticklabels=["0", "0.5", "1"])


def _bars(title: str, goals: Goals, limiting: set[int], canvas: Canvas) -> None:
    """The lowest by name and, if that is not all, every goal in a profile under them."""
    whole = len(goals.graded) <= 1.5 * MOST_BARS
    lowest = (goals.graded if whole else goals.graded[:MOST_BARS]).tolist()
    heights = [0.7 + ROW * len(lowest), *(() if whole else (1.7,))]
    canvas.start(title, sum(heights))
    axes, *profile = canvas.figure.subplots(len(heights), squeeze=False, height_ratios=heights).flat
    degrees = goals.degree[lowest]
    bars = axes.barh(
        range(len(lowest)), degrees, 0.7, color=[RED if goal in limiting else BLUE for goal in lowest]
    )
    axes.bar_label(bars, list(map(text.degree, degrees)), padding=3, fontsize=7.5)
    name_rows(axes, canvas.labels(list(map(goals.name, lowest)), 0.4))
    axes.set(xlim=(0, 1.25 if canvas.narrow else 1.1), xticks=[0, 0.5, 1], xlabel="degree")
    axes.spines["bottom"].set_bounds(0, 1)
    for every in profile:
        axes.set_title(f"The lowest {len(lowest)}")
        count = len(goals.graded)
        edges = np.unique(np.linspace(0, count, 1000).round().astype(int))  # more steps cannot be seen
        every.stairs(goals.degree[goals.graded[edges[:-1]]], edges, fill=True, color=BLUE)
        every.stairs(degrees[:1], [0, len(limiting)], fill=True, color=RED)
        every.set(xlim=(0, count), ylim=(0, 1.03), yticks=[0, 0.5, 1], xlabel="goals, least degree first")
        every.set(ylabel="degree", title=f"All {count:,} goals")
        number_ticks(every.xaxis, 0.6 * canvas.width)
    canvas.legend({LIMITS: Patch(color=RED)} if limiting else {})


def _plan(solution: Solution, canvas: Canvas) -> None:
    variables = solution.variables
    points = denoised(variables.points)
    sizes = np.abs(points).max(axis=1)
    largest = np.argsort(-sizes, kind="stable")[:MOST_BARS]
    whole = len(sizes) <= MOST_BARS
    shown = np.sort(largest) if whole else largest[: max(1, np.count_nonzero(sizes))]
    what = "the plan" if whole else f"the largest {len(shown)} of {len(sizes):,} variables"
    (axes,) = canvas.panels(f"{solution.name}: {what}{_caveat(solution)}", 1, 1, 0.8 + 1.2 * ROW * len(shown))
    rows, fuzzy, points = np.arange(len(shown)), variables.fuzzy[shown], points[shown]
    bars = axes.barh(rows[~fuzzy], points[~fuzzy, 0], 0.7, color=BLUE)
    axes.bar_label(bars, list(map(text.number, points[~fuzzy, 0])), padding=3, fontsize=7.5)
    for row in rows[fuzzy]:
        axes.fill(
            points[row],
            row + 0.35 * np.array([1, -1, -1, 1]),
            facecolor=f"{BLUE}40",
            edgecolor=BLUE,
            clip_on=False,
        )
    name_rows(axes, canvas.labels([variables.names[number] for number in shown.tolist()], 0.4))
    axes.margins(x=0.3 if canvas.narrow else 0.15)
    axes.set_xlabel("value")
    number_ticks(axes.xaxis, 0.55 * canvas.width)
