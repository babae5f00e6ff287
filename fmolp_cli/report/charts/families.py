"""The plan in a chart: a panel for each of its main families of variables."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.report.charts.canvas import (
    BLUE,
    CHARACTER,
    HATCH,
    PALE,
    ROW,
    SERIES,
    Canvas,
    name_rows,
    number_ticks,
    thinned,
)
from fmolp_cli.report.charts.labels import shortened
from fmolp_cli.report.columns.decimals import same_decimals
from fmolp_cli.report.families import Span, indexed, unindexed
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.plan import VariableValues

MOST_PANELS = 2
MOST_BARS = 15
MOST_COLUMNS = 60
MOST_ROSTERED = 30  # rows of a map of choices


class PlanPanel(NamedTuple):
    height: float  # in inches
    draw: Callable[[Axes], None]


def plan_panels(variables: VariableValues, words: Vocabulary, canvas: Canvas) -> list[PlanPanel]:
    """Take labelled families first, then the others as declared, and then the single variables."""
    points = denoised(variables.points)
    binary = variables.binary
    spans = [span for span in indexed(variables.names) if points[span.numbers].any()]
    # That a supplier is chosen shows in its orders, so a list of binaries is drawn only for want of more.
    spans = [span for span in spans if len(span.sets) > 1 or not binary[span.numbers].all()] or spans
    spans.sort(key=lambda span: not words.entry("variables", span.name).text)
    panels = []
    for span in spans[:MOST_PANELS]:
        title = canvas.label(words.heading("variables", span.name), 0.6)
        values = points[span.numbers, 0]
        plain = not variables.fuzzy[span.numbers].any() and (values >= 0).all()
        if plain and binary[span.numbers].all() and (choices := _choices(span, values)) is not None:
            panels.append(PlanPanel(1.2 + ROW * len(choices), partial(_roster, span, choices, title, canvas)))
        elif plain and (along := _along(span)) is not None:
            panels.append(PlanPanel(2.3, partial(_columns, span, along, values, title, canvas)))
        else:
            names = [", ".join(span.members.members(entry)) for entry in _largest(points[span.numbers])]
            panels.append(_rows(variables, span.numbers, names, title, canvas))
    single = unindexed(variables.names)
    if len(single) and (not panels or (len(panels) < MOST_PANELS and len(single) > 1)):
        shown = single[_largest(points[single])]
        names = [words.heading("variables", variables.names[number]) for number in shown]
        panels.append(_rows(variables, single, names, "Plan", canvas))
    return panels


def _along(span: Span) -> int | None:
    """Choose the index that runs along the axis: the longest after the first, which is stacked."""
    sizes = list(map(len, span.used))
    if len(sizes) == 1:  # a few members read better as rows
        return 0 if MOST_BARS < sizes[0] <= MOST_COLUMNS else None
    fitting = [(size, index) for index, size in enumerate(sizes) if index and size <= MOST_COLUMNS]
    return max(fitting)[1] if fitting else None


def _largest(points: Floats) -> Ints:
    """Pick all of a few rows in their order, or of many the largest that are not 0."""
    sizes = np.abs(points).max(axis=1)
    if len(sizes) <= MOST_BARS:
        return np.arange(len(sizes))
    return np.argsort(-sizes, kind="stable")[: np.clip(np.count_nonzero(sizes), 1, MOST_BARS)]


def _rows(
    variables: VariableValues, numbers: Ints, names: list[str], title: str, canvas: Canvas
) -> PlanPanel:
    """Draw a bar for each value, and for a fuzzy one its trapezoid."""
    points = denoised(variables.points)
    shown = numbers[_largest(points[numbers])]
    rows, fuzzy, points = np.arange(len(shown)), variables.fuzzy[shown], points[shown]
    if len(shown) < len(numbers):
        title = canvas.label(f"{' '.join(title.split())}: the largest {len(shown)} of {len(numbers):,}", 0.55)

    def draw(axes: Axes) -> None:
        crisp = points[~fuzzy, 0]
        bars = axes.barh(rows[~fuzzy], crisp, 0.7, color=BLUE)
        axes.bar_label(bars, list(map(same_decimals(crisp, 4), crisp)), padding=3, fontsize=7.5)
        for row in rows[fuzzy]:
            corners = row + 0.35 * np.array([1, -1, -1, 1])
            axes.fill(points[row], corners, facecolor=f"{BLUE}40", edgecolor=BLUE, clip_on=False)
        name_rows(axes, canvas.labels(names, 0.4))
        axes.margins(x=0.3 if canvas.narrow else 0.15)
        axes.set_title(title)
        number_ticks(axes.xaxis, 0.55 * canvas.width)

    return PlanPanel(0.8 + 1.15 * ROW * len(shown), draw)


def _columns(span: Span, along: int, values: Floats, title: str, canvas: Canvas, axes: Axes) -> None:
    """Stack the members of the first index along another, summing over the rest."""
    sets, members, used = span.sets, span.axes, span.used
    codes = span.members.codes
    down = np.searchsorted(used[0], codes[:, 0]) if len(sets) > 1 else np.zeros(len(values), dtype=np.intp)
    totals = np.zeros((down.max() + 1, len(used[along])))
    np.add.at(totals, (down, np.searchsorted(used[along], codes[:, along])), values)
    sizes = totals.sum(axis=1)
    named = np.sort(np.argsort(-sizes, kind="stable")[: min(len(SERIES), np.count_nonzero(sizes))])
    colours = [SERIES[at] for at in named] if len(sizes) <= len(SERIES) else SERIES  # alike in every panel
    series = list(
        zip(canvas.labels([members[0][at] for at in named], 0.22), totals[named], colours, strict=False)
    )
    if (rest := np.delete(totals, named, axis=0)).any():
        series.append((text.counted(int(rest.any(axis=1).sum()), "other"), rest.sum(axis=0), HATCH))
    bottom = np.zeros(totals.shape[1])
    for _, heights, colour in series:
        axes.bar(range(len(bottom)), heights, 0.7, bottom=bottom, color=colour)
        bottom = bottom + heights
    axes.set_ylim(top=1.05 * bottom.max() or None)  # an empty bar on the highest stack would pin the axis
    summed = f", summed over {' and '.join(sets[1:along] + sets[along + 1 :])}" if len(sets) > 2 else ""
    axes.set_title(canvas.label(" ".join(title.split()) + summed, 0.6))
    axes.grid(axis="y")
    number_ticks(axes.yaxis, 1.5)
    _name_columns(axes, members[along], canvas)
    axes.set_xlabel(canvas.label(sets[along], 0.6))
    if len(sets) > 1:
        _key(axes, [(name, Patch(color=colour)) for name, _, colour in series], canvas)


def _choices(span: Span, values: Floats) -> Floats | None:
    """Return a map of 0 for no choice and k for the last index's kth member, if there is one to draw."""
    down, across, *options = map(len, span.used) if len(span.sets) in (2, 3) else (np.inf, np.inf)
    if down > MOST_ROSTERED or across > MOST_COLUMNS or max(options, default=0) > len(SERIES):
        return None
    chosen = np.nan_to_num(span.array(values)).reshape(int(down), int(across), -1)
    choices: Floats = chosen @ np.arange(1.0, chosen.shape[2] + 1)
    return choices if np.isin(chosen, (0, 1)).all() and chosen.sum(axis=2).max() <= 1 else None


def _roster(span: Span, choices: Floats, title: str, canvas: Canvas, axes: Axes) -> None:
    down, across, *options = span.axes
    edges = (np.arange(len(members) + 1) - 0.5 for members in (across, down))
    colours = ListedColormap([PALE, *SERIES])
    axes.pcolormesh(*edges, choices, cmap=colours, vmin=-0.5, vmax=len(SERIES) + 0.5, edgecolors="white")
    name_rows(axes, canvas.labels(down, 0.25))
    _name_columns(axes, across, canvas)
    axes.spines[:].set_visible(False)
    axes.set_title(title)
    names = canvas.labels(options[0], 0.22) if options else ["chosen"]
    _key(axes, [(name, Patch(color=colour)) for name, colour in zip(names, SERIES, strict=False)], canvas)


def _name_columns(axes: Axes, members: Sequence[str], canvas: Canvas) -> None:
    """Write the members level where they fit, and upright where they do not."""
    inches = 0.6 * canvas.width
    names = shortened(members, 14)
    level = int(inches / (CHARACTER * (max(map(len, names)) + 1)))
    upright = level < len(names) and not all(name.isdecimal() for name in names)
    places = thinned(len(names), int(inches / 0.15) if upright else level)
    axes.set_xticks(places, [names[place] for place in places], rotation=90 if upright else 0)
    axes.tick_params(axis="x", length=0)


def _key(axes: Axes, entries: list[tuple[str, Artist]], canvas: Canvas) -> None:
    names, marks = zip(*entries, strict=True)
    axes.legend(
        marks,
        names,
        loc="upper left",
        bbox_to_anchor=(1, 1),
        handlelength=1,
        borderpad=0,
        fontsize=7 if canvas.narrow else 8,
    )
