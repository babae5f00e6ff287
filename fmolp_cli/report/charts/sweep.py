"""A sweep as lines, with its breakpoints and infeasible stretches; a grid as heat maps."""

import math
from itertools import groupby

import numpy as np
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.patches import Patch

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import listing
from fmolp_cli.base.tolerances import ACCURATE
from fmolp_cli.report.charts.canvas import BLUE, HATCH, HEAT, RED, Canvas, number_ticks, thinned
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.sweep_measures import Measure, as_matrix, measures, with_units
from fmolp_cli.results.result import Status
from fmolp_cli.results.sweep import Sweep

MOST_MEASURES = 6
MOST_MAPS = 12
MOST_MARKED = 41
_COLOURS = {1: HEAT, -1: f"{HEAT}_r", 0: "Greys"}  # the same colour is better in every map
HATCHES = {
    Status.INFEASIBLE: "////",
    Status.UNBOUNDED: "\\\\\\\\",
    Status.LIMIT: "....",
    Status.ERROR: "xxxx",
    Status.INVALID: "----",
}


def draw(sweep: Sweep, canvas: Canvas) -> None:
    if not (found := [each._replace(values=_steady(each.values)) for each in measures(sweep)]):
        return
    title = f"{sweep.name}: sweep of {listing(sweep.parameters)}"
    if len(found) > MOST_MEASURES:
        title += f" (the first {MOST_MEASURES} of {len(found):,} measures)"
    at = np.array([point.at for point in sweep.points])
    (_lines if len(sweep.parameters) == 1 else _maps)(title, sweep, at, found[:MOST_MEASURES], canvas)


def _steady(values: Floats) -> Floats:
    """Make the values constant where only rounding error moves them, which an axis would magnify."""
    values = denoised(values)
    low, high = np.nanmin(values), np.nanmax(values)
    return np.where(np.isnan(values), np.nan, high) if high - low <= ACCURATE * max(-low, high) else values


def _edges(centres: Floats) -> Floats:
    middles = (centres[1:] + centres[:-1]) / 2
    return np.concatenate([centres[:1], middles, centres[-1:]])


def _lines(title: str, sweep: Sweep, at: Floats, measures: list[Measure], canvas: Canvas) -> None:
    order = np.argsort(at[:, 0], kind="stable")
    x, edges = at[order, 0], _edges(at[order, 0])
    statuses = [sweep.points[place].solution.status for place in order]
    panels = canvas.panels(title, len(measures), 1 if canvas.narrow else 3, 1.7 if canvas.narrow else 2.3)
    legend: dict[str, Artist] = {}
    few = len(x) <= MOST_MARKED
    # Across a breakpoint the true curve is not the straight line between two points, so that is dotted.
    bends = np.unique(np.searchsorted(x, np.setdiff1d(sweep.breakpoints or (), x) if few else []))
    for axes, measure in zip(panels, measures, strict=True):
        y = measure.values[order]
        axes.plot(x, y, color=BLUE, marker="o", markersize=3.5 * few, linestyle=":", lw=1, clip_on=False)
        axes.plot(np.insert(x, bends, np.nan), np.insert(y, bends, np.nan), color=BLUE, clip_on=False)
        for breakpoint in sweep.breakpoints or ():
            legend["breakpoint"] = axes.axvline(breakpoint, color=RED, linewidth=0.9, linestyle="--")
        for status, run in groupby(range(len(x)), statuses.__getitem__):
            if status in HATCHES:
                places = list(run)
                stretch = edges[places[0]], edges[places[-1] + 1]
                legend[status.value] = axes.axvspan(
                    *stretch, fc="none", ec=HATCH, hatch=HATCHES[status], lw=0
                )
        axes.set(
            title=canvas.label(measure.heading, 0.75 / canvas.across),
            xlabel=canvas.label(with_units(sweep)[0], 0.8 / canvas.across),
        )
        axes.grid(axis="y")
        number_ticks(axes.xaxis, canvas.width / canvas.across - 0.6)
        number_ticks(axes.yaxis, 0)
    canvas.legend(legend)


def _maps(title: str, sweep: Sweep, at: Floats, measures: list[Measure], canvas: Canvas) -> None:
    """Span a map by the last two parameters. Each value of any others gets a map of the first measure."""
    slices, slice_of = np.unique(at[:, :-2], axis=0, return_inverse=True)
    maps = [(measure, np.ones(len(at), dtype=bool), measure.heading) for measure in measures]
    if len(sweep.parameters) > 2:
        chosen = thinned(len(slices), MOST_MAPS)
        title += f" ({len(chosen)} of {len(slices):,} slices)" * (len(chosen) < len(slices))
        maps = [(measures[0], slice_of.ravel() == place, _setting(sweep, slices[place])) for place in chosen]
    height = 2.4 if canvas.narrow else {1: 3.8, 2: 2.7, 4: 2.7}.get(len(maps), 2.3)
    panels = canvas.panels(title, len(maps), 1 if canvas.narrow else 3, height, sharey=True)
    for place, (axes, (measure, inside, heading)) in enumerate(zip(panels, maps, strict=True)):
        name, values, colours = measure.heading, measure.values, _COLOURS[measure.better]
        low, high = np.nanmin(values), np.nanmax(values)
        pad = 0.05 * (abs(high) or 1) * (low == high)
        cells = _cells(axes, at[inside, -2:], values[inside], canvas)
        mesh = axes.imshow(cells, colours, Normalize(low - pad, high + pad), aspect="auto", origin="lower")
        if name == heading or place % canvas.across == canvas.across - 1:  # slices share a scale
            label = "" if name == heading else canvas.label(name, 1.6 / canvas.width)
            number_ticks(canvas.figure.colorbar(mesh, ax=axes, label=label).ax.yaxis, 0)
        rows = canvas.label(with_units(sweep)[-2], 1.6 / canvas.width)
        columns = canvas.label(with_units(sweep)[-1], 0.8 / canvas.across)
        axes.set(
            title=canvas.label(heading, 0.7 / canvas.across),
            xlabel=columns,
            ylabel="" if place % canvas.across else rows,
        )
        axes.patch.set(hatch="////", edgecolor=HATCH)
    legend: dict[str, Artist] = (
        {"better": Patch(color=colormaps[HEAT](1.0))} if any(one.better for one, *_ in maps) else {}
    )
    if np.isnan(measures[0].values).any():
        legend["no plan"] = Patch(facecolor="none", edgecolor=HATCH, hatch="////")
    canvas.legend(legend)


def _setting(sweep: Sweep, values: Floats) -> str:
    return ", ".join(
        f"{name} = {text.number(value)}" for name, value in zip(sweep.parameters, values, strict=False)
    )


def _cells(axes: Axes, at: Floats, values: Floats, canvas: Canvas) -> Floats:
    """Return the values as a matrix, and set the ticks that name its rows and columns."""
    rows, columns, cells = as_matrix(at, values)
    longest = max(len(text.number(value)) for value in columns)
    across = math.floor(((canvas.width - 0.6) / canvas.across - 0.8) / (0.075 * (longest + 1.5)))
    for axis, along, most in (axes.xaxis, columns, across), (axes.yaxis, rows, 7):
        places = thinned(len(along), most)
        axis.set_ticks(places, [text.number(along[place]) for place in places])
    return cells
