"""How each objective is spread and which limits fail; for a sweep, reliability against each objective."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import PercentFormatter

from fmolp_cli.base import text
from fmolp_cli.report.charts.canvas import (
    BLUE,
    GREY,
    INK,
    RED,
    ROW,
    SKY,
    Canvas,
    name_rows,
    number_ticks,
    thinned,
)
from fmolp_cli.report.describe.stress import planned_values, share_of_draws
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.stress import Stress

_MOST_PANELS = 6
_MOST_LIMITS = 15


def draw(stress: Stress, canvas: Canvas) -> None:
    if stress.points:
        _price_of_safety(stress, canvas)
    else:
        (_spreads if any(stress.histograms.values()) else _failures)(stress, canvas)


def further(stress: Stress) -> list[Callable[[Canvas], None]]:
    return [partial(_failures, stress)] if any(stress.histograms.values()) else []


def _spreads(stress: Stress, canvas: Canvas) -> None:
    words, figures = Vocabulary.of(stress), stress.objectives.fields
    shown = [(n, name, found) for n, (name, found) in enumerate(stress.histograms.items()) if found][
        :_MOST_PANELS
    ]
    panels = canvas.panels("What the plan may come to", len(shown), 1 if canvas.narrow else 3, 1.9)
    for axes, (number, name, (edges, shares)) in zip(panels, shown, strict=True):
        centres = (edges[:-1] + edges[1:]) / 2
        usual = (centres >= figures["p05"][number]) & (centres <= figures["p95"][number])
        axes.bar(centres, shares, np.diff(edges), color=np.where(usual, BLUE, SKY))
        if stress.solution:
            axes.axvline(stress.solution.objectives[name].value, color=INK, linestyle="--", linewidth=1.2)
        axes.set_xlabel(canvas.label(words.heading("objectives", name), 1 / canvas.across))
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        number_ticks(axes.xaxis, 0.8 * canvas.width / canvas.across)
    panels[0].set_ylabel("share of draws")
    planned = Line2D([], [], color=INK, linestyle="--", linewidth=1.2)
    canvas.legend(
        {"as planned": planned, "nine draws of ten": Patch(color=BLUE), "the rest": Patch(color=SKY)}
    )


def _failures(stress: Stress, canvas: Canvas) -> None:
    names, fails = stress.constraints.names, 1 - stress.constraints.fields["holds"]
    rows = np.flatnonzero(~np.isnan(fails))
    if not len(rows := rows[np.argsort(-fails[rows], kind="stable")][:_MOST_LIMITS]):
        return
    words = Vocabulary.of(stress)
    title = (
        "How often each limit fails. All hold together in "
        f"{share_of_draws(stress.reliability or 0)} of the draws"
    )
    (axes,) = canvas.panels(title, 1, 1, 0.6 + ROW * 1.2 * len(rows))
    bars = axes.barh(range(len(rows)), fails[rows], 0.7, color=RED)
    axes.bar_label(bars, list(map(share_of_draws, fails[rows])), padding=3)
    name_rows(axes, canvas.labels([words.label("constraints", names[row]) for row in rows], 0.4))
    axes.set_xlim(0, max(1.2 * fails[rows].max(), 0.01))
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    axes.set_xlabel("share of draws")


def _price_of_safety(stress: Stress, canvas: Canvas) -> None:
    words, shares = (
        Vocabulary.of(stress),
        np.array([one.reliability for _, one in stress.points], dtype=float),
    )
    if not (objectives := list(planned_values(stress).items())[:_MOST_PANELS]):
        return
    title = f"What reliability costs, at each value of {' and '.join(stress.parameters)}"
    panels = canvas.panels(title, len(objectives), 1 if canvas.narrow else 3, 2.6)
    for axes, (name, values) in zip(panels, objectives, strict=True):
        axes.plot(shares, values, "o-" if len(stress.parameters) == 1 else "o", color=BLUE, markersize=4)
        rises = np.nansum(np.diff(shares) * np.diff(values)) > 0
        offset, side = ((-4, 4), "right") if rises else ((4, 4), "left")  # so that no label lies on the line
        for point in thinned(len(shares), 11):
            label = ", ".join(map(text.number, stress.points[point].at))
            place = shares[point], values[point]
            axes.annotate(label, place, offset, textcoords="offset points", ha=side, color=GREY, fontsize=7.5)
        axes.margins(0.12)
        axes.set_xticks([tick for tick in axes.get_xticks() if 0 <= tick <= 1])
        axes.xaxis.set_major_formatter(PercentFormatter(1))
        axes.set_xlabel("reliability")
        axes.set_ylabel(canvas.label(words.heading("objectives", name), 0.35))
        number_ticks(axes.yaxis, 2)
        axes.grid()
