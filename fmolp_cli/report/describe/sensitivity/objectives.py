"""Rates of exchange, reduced costs, coefficient intervals, and the removal of an objective."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import listing
from fmolp_cli.base.tolerances import FEASIBLE
from fmolp_cli.report import sensitivities
from fmolp_cli.report.columns import Column, FuzzyNumbers, Intervals, Numbers, Text, Use, Word
from fmolp_cli.report.describe.excerpts import leading, what_matters
from fmolp_cli.report.document import Table
from fmolp_cli.report.effects import MOST_OBJECTIVES, amount, rises_when_better
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.vocabulary import Section, Vocabulary
from fmolp_cli.results.sensitivity import Interval, Sensitivity

_OPEN = (-np.inf, np.inf)


def _rates(result: Sensitivity) -> list[tuple[str, str, float | None]]:
    """List each objective that gains, with each that pays and how much."""
    return [
        (gaining, paying, rate)
        for gaining, objective in result.objectives.items()
        for paying, rate in (objective.trade_offs or {}).items()
    ]


def trade_offs(result: Sensitivity, words: Vocabulary) -> Iterator[str]:
    """Say what a unit of one objective costs in another, as in `1 less waste costs 11.1 profit`."""
    if not (rates := _rates(result)):
        return
    said: dict[str, list[str]] = {}
    if len(rates) == 2 and math.isclose(math.prod(rate or 0 for *_, rate in rates), 1, rel_tol=FEASIBLE):
        rates = [max(rates, key=lambda one: one[2] or 0)]  # The other is only its reciprocal.
    for gaining, paying, rate in rates:
        if rate is not None:
            joint = " of " if words.unit("objectives", paying) else " "
            said.setdefault(gaining, []).append(
                amount(paying, rate, words) + joint + words.label("objectives", paying)
            )
    sentences = [
        f"1 {'more' if rises_when_better(result.solution.objectives[name]) else 'less'} "
        f"{words.heading('objectives', name)} costs {listing(costs, 'or', MOST_OBJECTIVES)}"
        for name, costs in said.items()
    ]
    if sentences:
        yield f"From this plan, {'; '.join(sentences[:MOST_OBJECTIVES])}."
    else:
        yield "No objective can gain at the cost of just one other."


def tightest(result: Sensitivity, words: Vocabulary) -> Iterator[str]:
    margins = [
        (sensitivities.margin(row.intervals.value, row.intervals.efficient), row)
        for row in sensitivities.coefficients(result)
    ]
    least, row = min(margins, key=lambda pair: pair[0], default=(np.inf, None))
    if row and row.intervals.efficient and least < np.inf:
        low, value, high = map(
            text.grouped, denoised(np.insert(row.intervals.efficient, 1, row.intervals.value))
        )
        which = f"{words.label('variables', row.variable)} in {words.label('objectives', row.objective)}"
        stays = f"the plan stays efficient from {low} to {high}"
        yield f"The tightest coefficient is that of {which}, now {value}: {stays}."


def notes(result: Sensitivity, words: Vocabulary) -> Iterator[str]:
    """Say in a sentence what a table would say in every row."""
    if not _reduced_costs(result).any() and 0 in result.variables.values():
        yield "No variable has a reduced cost."
    rows = sensitivities.coefficients(result)
    if _all_open([row.intervals.efficient for row in rows]):
        yield "The plan stays efficient however far any one coefficient moves."
    if _all_open([row.intervals.satisfaction for row in rows]):
        yield "The plan keeps its satisfaction however far any one coefficient moves."
    if len(result.solution.objectives) > 1 and len(verdicts := _removals(result)) == 1:
        which = listing(
            (words.label("objectives", name) for name in result.objectives), "or", MOST_OBJECTIVES + 1
        )
        which = "any one objective" if len(result.objectives) == len(result.solution.objectives) else which
        yield f"Without {which}, the plan {'stays efficient' if verdicts == {True} else 'is dominated'}."


def _all_open(intervals: Sequence[Interval | None]) -> bool:
    return set(intervals) - {None} == {_OPEN}


def _removals(result: Sensitivity) -> set[bool | None]:
    return {objective.efficient_without for objective in result.objectives.values()} - {None}


def _reduced_costs(result: Sensitivity) -> Floats:
    return denoised(np.nan_to_num(np.array(list(result.variables.values()), dtype=float)))


def _labelled(heading: str, section: Section, names: Iterable[str], words: Vocabulary) -> Text:
    names = list(names)
    return Text(heading, names, {name: words.label(section, name) for name in names})


def variable_table(result: Sensitivity, words: Vocabulary) -> Table:
    plan, size = result.solution.variables, np.abs(_reduced_costs(result))
    numbers = _numbers(result)
    columns = [
        _labelled("variable", "variables", result.variables, words).stored_as("name"),
        FuzzyNumbers(
            "value",
            plan.points[numbers],
            plan.fuzzy[numbers],
            crisp_too=True,
            spreads=words.spreads,
            trapezoids=words.trapezoids,
        ),
        Numbers("reduced cost", list(result.variables.values())).stored_as("reduced_cost"),
    ]
    # The smallest reduced cost is the next variable that would enter the plan.
    excerpt = what_matters(size > 0, "with no reduced cost", size, "more of no smaller reduced cost")
    note = f"A reduced cost is the change in {sensitivities.priced(result)} for each unit its bound rises."
    return Table("variables", "Variables", columns, Use.ALL if size.any() else Use.DATA, excerpt, note)


def _numbers(result: Sensitivity) -> list[int]:
    names = result.solution.variables.names
    in_bulk = 50 * len(result.variables) > len(names)
    find = {name: number for number, name in enumerate(names)}.__getitem__ if in_bulk else names.find
    return list(map(find, result.variables))


def coefficient_table(result: Sensitivity, words: Vocabulary) -> Table:
    rows = sensitivities.coefficients(result)
    intervals = [
        _interval_column("keeps satisfaction", "satisfaction", [row.intervals.satisfaction for row in rows]),
        _interval_column("stays efficient", "efficient", [row.intervals.efficient for row in rows]),
    ]
    columns = [
        _labelled("objective", "objectives", (row.objective for row in rows), words),
        _labelled("variable", "variables", (row.variable for row in rows), words).stored_as("name"),
        Numbers("today", [row.intervals.value for row in rows]).stored_as("value"),
        *intervals,
    ]
    margins = np.array([row.margin for row in rows])
    excerpt = what_matters(np.ones(len(rows), dtype=bool), "", margins, "more with no less room")
    note = "How far one coefficient may move, with the plan as it is and all else held."
    use = Use.ALL if any(column.use & Use.READING for column in intervals) else Use.DATA
    return Table("coefficients", "Objective coefficients", columns, use, excerpt, note, keys=2)


def _interval_column(heading: str, field: str, intervals: list[Interval | None]) -> Column:
    says_something = bool(set(intervals) - {None, _OPEN})
    column = Intervals(heading, intervals, (f"{field}_low", f"{field}_high"))
    return column.only(Use.ALL if says_something else Use.DATA)


def objective_tables(result: Sensitivity, words: Vocabulary) -> list[Table]:
    tested = {name: one for name, one in result.objectives.items() if one.efficient_without is not None}
    reading: dict[Word, str] = {True: "stays efficient", False: "is dominated"}
    removals = [
        _labelled("without", "objectives", tested, words).stored_as("name"),
        Text("the plan", [one.efficient_without for one in tested.values()], reading).stored_as(
            "efficient_without"
        ),
        Text("fuzzy_efficient_without", [one.fuzzy_efficient_without for one in tested.values()]).only(
            Use.DATA
        ),
    ]
    rates = _rates(result)
    exchange = [
        _labelled("a unit of", "objectives", (gaining for gaining, _, _ in rates), words).stored_as(
            "objective"
        ),
        _labelled("paid in", "objectives", (paying for _, paying, _ in rates), words).stored_as("name"),
        Numbers("costs", [rate for *_, rate in rates], text.grouped).stored_as("value"),
    ]
    possible = np.flatnonzero([rate is not None for *_, rate in rates])
    in_sentences = len({rates[at][0] for at in possible}) <= MOST_OBJECTIVES
    note = "Every other goal is held no worse. A blank is an objective that cannot pay."
    return [
        Table(
            "objectives",
            "Removing an objective",
            removals,
            Use.ALL if len(_removals(result)) > 1 else Use.DATA,
            leading(len(tested)),
        ),
        Table(
            "trade_offs",
            "Rates of exchange",
            exchange,
            Use.DATA if in_sentences else Use.ALL,
            what_matters(np.isin(np.arange(len(rates)), possible), "that cannot pay"),
            note,
            keys=2,
        ),
    ]
