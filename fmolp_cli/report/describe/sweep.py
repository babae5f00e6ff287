"""The report of `sensitivity --param`."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Column, Numbers, Text, Use
from fmolp_cli.report.describe import series, verdicts
from fmolp_cli.report.describe.excerpts import left_out, spread_out
from fmolp_cli.report.describe.grid import matrix_table
from fmolp_cli.report.document import Document, Excerpt, Statement, Table, Tone
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.report.side_by_side import objective_values
from fmolp_cli.report.sweep_measures import Measure, first_stage, measures, stored_parameters, with_units
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.result import Status
from fmolp_cli.results.sweep import Sweep


def describe(sweep: Sweep) -> Document:
    words, headings, stored = Vocabulary.of(sweep), with_units(sweep), stored_parameters(sweep)
    solutions = [point.solution for point in sweep.points]
    objectives = objective_values(solutions)
    keys = [
        Numbers(heading, [point.at[at] for point in sweep.points], text.grouped).stored_as(stored[at])
        for at, heading in enumerate(headings)
    ]
    kinks = _kinks(sweep)
    answers = Status.INFEASIBLE, Status.UNBOUNDED  # these say enough
    failures = [None if each.status in answers else each.message for each in solutions]
    changed = [point.plan_changed for point in sweep.points]
    columns: list[Column] = [
        *keys,
        *series.outcome_columns(solutions),
        *(Numbers(stage.name, stage.values) for stage in first_stage(sweep)),
        *series.objective_columns(objectives, words),
        Text("plan", changed, {True: "changes", False: ""}).stored_as("plan_changed"),
        Text("breakpoint", [listing(map(text.grouped, past)) for past in kinks]).only(Use.READING),
        *series.message_columns(failures),
    ]
    turns = [at for at in range(1, len(solutions)) if solutions[at].status != solutions[at - 1].status]
    marked = sorted({*turns, *(at - 1 for at in turns), *(at for at, past in enumerate(kinks) if past)})
    excerpt = spread_out(len(solutions), marked or np.flatnonzero(changed))
    has_matrix = len(keys) == 2 and (excerpt or len(objectives.names) == 1)
    matrices = [matrix_table(sweep, measure) for measure in measures(sweep)[:1] if has_matrix]
    if matrices:
        excerpt = Excerpt(np.arange(0), left_out((len(solutions), "rows, one for each point")))
    note = series.too_many(len(objectives.names))
    breakpoints = [Numbers(stored[0], sweep.breakpoints or ())]
    tables = [
        *matrices,
        Table("points", "Points", columns, Use.ALL, excerpt, note, len(keys), plain_to_see=True),
        Table("breakpoints", "Breakpoints", breakpoints, Use.WORKBOOK),
        *(series.plan_tables(keys, [each.variables for each in solutions], words) if sweep.plans else ()),
    ]
    findings = [*verdicts.ending(sweep), *map(Statement, _trend(sweep)), *_failures(sweep)]
    context = [f"sweep of {listing(stored)}", sweep.method, verdicts.solver_name(sweep.solver)]
    return Document(sweep.name, context, findings, tables, notes=sweep.notes)


def _kinks(sweep: Sweep) -> list[list[float]]:
    """List for each point the breakpoints at it or since the point before it."""
    kinks: list[list[float]] = [[] for _ in sweep.points]
    at = np.array([point.at[0] for point in sweep.points])
    for breakpoint in sweep.breakpoints or ():
        side = np.sign(difference(at, breakpoint))
        for row in np.flatnonzero(side != side[0])[:1]:
            kinks[row].append(breakpoint)
    return kinks


def _trend(sweep: Sweep) -> Iterator[str]:
    solved = [at for at, point in enumerate(sweep.points) if point.solution.checks is not None]
    if not solved:
        return
    planned = (measure._replace(values=measure.values[solved]) for measure in measures(sweep))
    moves = [_move(each, len(sweep.parameters) > 1) for each in planned if not np.isnan(each.values).any()]
    if len(sweep.parameters) > 1:
        over = f"Over {text.counted(len(solved), 'point')} with a plan"
    else:
        first, last = (text.grouped(sweep.points[at].at[0]) for at in (solved[0], solved[-1]))
        name = stored_parameters(sweep)[0]
        over = f"As {name} goes from {first} to {last}" if len(solved) > 1 else f"At {name} = {first}"
    yield f"{over}, {listing(moves[: verdicts.MOST_NAMES])}." if moves else f"{over}, there is a plan."
    if sweep.breakpoints:
        where = listing(map(text.grouped, sweep.breakpoints))
        yield f"Breakpoint{'s' * (len(sweep.breakpoints) > 1)} at {sweep.parameters[0]} = {where}."
    elif sweep.breakpoints is not None:
        yield "There is no breakpoint in this range."
    unbroken = len(sweep.parameters) == 1 and 1 < len(solved) == solved[-1] - solved[0] + 1
    if unbroken and not any(point.plan_changed for point in sweep.points):
        yield "The plan is the same throughout."


def _move(measure: Measure, grid: bool) -> str:
    name, values, reading = measure.name, denoised(measure.values), measure.reading
    unit = f" {measure.unit}".rstrip()
    steps = difference(values[1:], values[:-1])
    if reading(values.min()) == reading(values.max()):
        return f"{name} {'stays at' if len(steps) else 'is'} {reading(values[0])}{unit}"
    if grid or (steps.min() < 0 < steps.max()):
        return f"{name} ranges from {reading(values.min())} to {reading(values.max())}{unit}"
    verb = "rises" if steps.max() > 0 else "falls"
    return f"{name} {verb} from {reading(values[0])} to {reading(values[-1])}{unit}"


def _failures(sweep: Sweep) -> Iterator[Statement]:
    """Name the points with no answer, but for those that the headline has counted."""
    counts = Counter(point.solution.status for point in sweep.points)
    for status in (status for status in verdicts.ENDINGS if counts[status] and status is not sweep.status):
        said = f"{verdicts.ENDINGS[status].text}: {text.share(counts[status], len(sweep.points), 'point')}"
        if len(sweep.parameters) == 1:
            runs = groupby(sweep.points, lambda point: point.solution.status)
            stretches = [
                [text.grouped(point.at[0]) for point in run] for found, run in runs if found is status
            ]
            where = listing((" to ".join(dict.fromkeys([run[0], run[-1]])) for run in stretches), most=4)
            said += f", at {sweep.parameters[0]} = {where}"
        yield Statement(f"{said}.", Tone.CAUTION)
