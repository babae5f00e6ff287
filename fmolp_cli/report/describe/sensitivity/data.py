"""The tornado in words and as a table: what each of the user's numbers does, lower and higher."""

import math
from collections.abc import Iterator

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Column, Degrees, Figures, Numbers, Text, Use
from fmolp_cli.report.describe.excerpts import FEW_ROWS, MOST_COLUMNS, left_out
from fmolp_cli.report.describe.verdicts import MOST_NAMES
from fmolp_cli.report.document import Excerpt, Statement, Table, Tone
from fmolp_cli.report.effects import Effect, change_reading, outcome
from fmolp_cli.report.sensitivities import Swing, swings, tornado
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.result import Status
from fmolp_cli.results.sensitivity import Sensitivity
from fmolp_cli.results.solution import Solution

_ALIKE = 0.2  # Where less and more differ by no more than this share, a sentence on one is enough.


def findings(result: Sensitivity, words: Vocabulary) -> Iterator[Statement]:
    """Say what there should be more of, what matters most, and which changes leave no plan."""
    ranked, by = tornado(result), text.percent(result.by)
    if not ranked:
        if any(one.down.checks or one.up.checks for one in result.data.values()):
            yield Statement(f"No number changes the result when it moves by {by}.")
        return
    # The user's own number tells more than the constant of a row, unless that does twice as much.
    of_data = (swing for swing in ranked if result.data[swing.parameter].section == "data")
    widest = next((swing for swing in of_data if 2 * swing.size >= ranked[0].size), ranked[0])
    gaining = [
        swing for swing in ranked if swing.up.is_pure_gain and not result.data[swing.parameter].in_objective
    ]
    # A capacity is what a planner can most often buy more of.
    gaining = [swing for swing in gaining if result.data[swing.parameter].in_limit] or gaining
    if (best := max(gaining, key=lambda swing: swing.up.gain, default=widest)) is not widest:
        yield Statement(f"{by} more {best.label} {best.up.in_words(words)}.")
    first, second = sorted(_sides(widest), key=lambda side: _first_to_tell(side[1], widest))
    yield Statement(f"{widest.label} matters most: {by} {first[0]} {first[1].in_words(words)}.")
    if second[1].solution.status is not Status.INFEASIBLE and not _are_mirrored(first[1], second[1]):
        yield Statement(f"{by} {second[0]} {widest.label} {second[1].in_words(words)}.")
    if breaking := [
        f"{by} {way} {swing.label}"
        for swing in ranked
        for way, effect in _sides(swing)
        if effect.solution.status is Status.INFEASIBLE and effect is not first[1]
    ]:
        yield Statement(
            f"With {listing(breaking, 'or', MOST_NAMES)}, no plan meets every limit and goal.", Tone.CAUTION
        )


def _first_to_tell(effect: Effect, swing: Swing) -> tuple[bool, float, float]:
    """Order the better side first, unless it is slight beside the other."""
    is_slight = effect.has_plan and effect.size <= _ALIKE * swing.size
    return is_slight, -effect.satisfaction_change, -effect.gain if effect.has_plan else math.inf


def _are_mirrored(one: Effect, other: Effect) -> bool:
    theirs = other.changes
    return other.has_plan and all(
        math.isclose(theirs.get(name, 0), -change, rel_tol=_ALIKE) for name, change in one.changes.items()
    )


def _sides(swing: Swing) -> list[tuple[str, Effect]]:
    return [("less", swing.down), ("more", swing.up)]


def tables(result: Sensitivity, words: Vocabulary) -> list[Table]:
    return [_tornado_table(result, words), _stored_table(result)] if result.data else []


def _tornado_table(result: Sensitivity, words: Vocabulary) -> Table:
    ranked, by = tornado(result), text.percent(result.by)
    effects = [effect for swing in ranked for effect in swing.effects]
    changes = [effect.changes for effect in effects]
    columns: list[Column] = [
        Text("data", [label for swing in ranked for label in (swing.label, "")]),
        Text("change", [f"-{by}", f"+{by}"] * len(ranked)),
    ]
    for at, name in enumerate(result.solution.objectives):
        column = Numbers(
            words.heading("objectives", name), [one.get(name) for one in changes], change_reading
        )
        columns.append(column.only(Use.READING if at < MOST_COLUMNS else Use.PAGE))
    graded = result.solution.satisfaction is not None
    columns.append(
        Figures("satisfaction" if graded else "", [_ending(effect.solution) for effect in effects])
    )
    idle = [swing.label for swing in swings(result) if not swing.matters and swing.up.has_plan]
    notes = [
        "Each row is solved again, with the goals held.",
        "Where they are out of reach, it shows the nearest plan."
        * any(one.solution.nearest for one in effects),
        f"Nothing changes with {listing(idle, 'or', 2 * MOST_NAMES)}." if idle else "",
    ]
    rest = len(ranked) - FEW_ROWS // 2
    excerpt = Excerpt(np.arange(FEW_ROWS), left_out((rest, "with less effect"))) if rest > 1 else None
    title, note = f"What {by} less or more would change", " ".join(filter(None, notes))
    return Table("tornado", title, columns, Use.READING, excerpt, note, keys=2, leads=True, charted=True)


def _ending(solution: Solution) -> str:
    return outcome(solution) or ("" if solution.satisfaction is None else text.degree(solution.satisfaction))


def _stored_table(result: Sensitivity) -> Table:
    solutions = [solution for one in result.data.values() for solution in (one.down, one.up)]
    columns: list[Column] = [
        Text("name", [name for name in result.data for _ in range(2)]),
        Numbers("change", [-result.by, result.by] * len(result.data)),
        Text("status", [solution.status.value for solution in solutions]),
        Degrees("satisfaction", [solution.satisfaction for solution in solutions]),
    ]
    for name in result.solution.objectives:
        values = [one.objectives[name].value if name in one.objectives else None for one in solutions]
        columns.append(Numbers(name, values))
    return Table("data", "Data", columns, Use.DATA, keys=2)
