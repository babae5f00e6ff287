"""All goals' degrees and the plan in one picture. The membership curves follow."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Ints
from fmolp_cli.report.charts.canvas import BLUE, INK, PALE, RED, ROW, Canvas, name_rows
from fmolp_cli.report.charts.families import PlanPanel, plan_panels
from fmolp_cli.report.charts.membership import LIMITS, draw_curves
from fmolp_cli.report.describe.verdicts import proven
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.solution import Solution

MOST_BARS = 15


def draw(solution: Solution, canvas: Canvas) -> None:
    plan, words = solution.nearest or solution, Vocabulary.of(solution)
    goals = Goals(plan, words)
    panels = plan_panels(plan.variables, words, canvas)
    title = "the plan"
    if plan.satisfaction is not None and len(goals.graded):
        title = f"satisfaction {text.degree(plan.satisfaction)}"
        panels.insert(0, _degrees(goals, canvas))
    if not panels:
        return
    heights = [panel.height for panel in panels]
    canvas.start(f"{solution.name}: {title}{_caveat(solution)}", sum(heights))
    parts = canvas.figure.subfigures(len(panels), squeeze=False, height_ratios=heights)
    for panel, part in zip(panels, parts.flat, strict=True):
        panel.draw(part.subplots())


def further(solution: Solution) -> list[Callable[[Canvas], None]]:
    return [partial(draw_curves, Goals(solution.nearest or solution, Vocabulary.of(solution)))]


def _caveat(solution: Solution) -> str:
    """Say what is wrong with the plan, since a chart travels without its report."""
    said = {
        "a given plan": solution.given,
        "out of reach: the nearest plan": solution.nearest,
        "not proven optimal": not (solution.given or solution.nearest or proven(solution)),
        "not feasible": solution.checks and not solution.checks.feasible,
        "dominated": solution.better,
    }
    caveats = ", ".join(caveat for caveat, applies in said.items() if applies)
    return caveats and f" ({caveats})"


def _degrees(goals: Goals, canvas: Canvas) -> PlanPanel:
    """Draw a bar for each goal or family. A family's bar is its least degree, and its members are ticks."""
    groups = goals.lowest_groups(MOST_BARS)
    names = list(map(goals.group_name, groups))
    if len(others := goals.graded[~np.isin(goals.graded, np.concatenate(groups))]):
        groups, names = [*groups, others], [*names, f"the other {len(others):,}"]
    return PlanPanel(
        0.85 + 1.15 * ROW * len(groups), partial(_bars, goals, groups, canvas.labels(names, 0.4))
    )


def _bars(goals: Goals, groups: list[Ints], names: list[str], axes: Axes) -> None:
    rows, least = range(len(groups)), goals.degree[[group[0] for group in groups]]
    colours = [RED if goals.limits_satisfaction(group[0]) else BLUE for group in groups]
    tracks = axes.barh(rows, 1, 0.7, color=PALE)
    axes.barh(rows, least, 0.7, color=colours)
    axes.bar_label(tracks, list(map(text.degree, least)), padding=5, fontsize=8)
    key: dict[str, Patch | Line2D] = {LIMITS: Patch(color=RED)} if RED in colours else {}
    for row, group in enumerate(groups):
        if len(group) > 1:
            degrees = np.unique(goals.degree[group].round(3))
            ticks = axes.plot(degrees, [row] * len(degrees), "|", color=INK, markersize=8, clip_on=False)
            key["a member"] = ticks[0]
    name_rows(axes, names)
    axes.set(xlim=(0, 1), xticks=[0, 0.5, 1], xticklabels=["0", "0.5", "1"], title="Degree of each goal")
    axes.spines["left"].set_visible(False)
    if key:
        axes.figure.legend(list(key.values()), list(key), loc="outside lower right", ncols=2, handlelength=1)
