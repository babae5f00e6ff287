"""The report of `scenarios`: each beside the base, and what becomes of the base plan."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Column, Degrees, Numbers, Picked, Prose, Text, Use
from fmolp_cli.report.describe import series, verdicts
from fmolp_cli.report.describe.solution import diagnosis
from fmolp_cli.report.document import Document, Statement, Table, Tone
from fmolp_cli.report.noise import difference
from fmolp_cli.report.side_by_side import objective_values
from fmolp_cli.results.scenarios import Scenarios
from fmolp_cli.results.solution import Checks

BASE = "(base)"


def describe(result: Scenarios) -> Document:
    scenarios = result.scenarios.values()
    solutions = [result.base, *(scenario.solution for scenario in scenarios)]
    checks = [None, *(scenario.base_plan for scenario in scenarios)]
    key = Text("scenario", [BASE, *result.scenarios])
    objectives = objective_values(solutions)
    status, gap, satisfaction = series.outcome_columns(solutions)
    measures = [satisfaction, *series.objective_columns(objectives)]
    outcomes = [key, status, gap, *measures]
    differences = [
        *map(_change, measures),
        Prose("what changes", [None, *("; ".join(each.changes) for each in scenarios)]).stored_as("changes"),
    ]
    fate = Text("base plan", map(_fate, checks))
    tests = [
        Text(f"base_plan_{test}", [checked and getattr(checked, test) for checked in checks])
        for test in ("feasible", "pareto_optimal", "fuzzy_efficient")
    ]
    message = Prose("message", [each.message for each in solutions])
    note = series.too_many(len(objectives.names))
    others = np.arange(1, len(solutions))
    tables = [
        Table("scenarios", "Outcomes", [*outcomes, *tests, *differences, message], Use.DATA),
        Table("outcomes", "Outcomes", [*outcomes, fate, message], Use.READING, note=note, plain_to_see=True),
        Table(
            "changes",
            "Change from the base",
            [Picked(column, others) for column in (key, *differences)],
            Use.READING,
        ),
        *(table._replace(use=table.use & ~Use.RECORDS) for table in diagnosis(result.base)),
        *series.degree_tables([key], solutions),
        *series.plan_tables([key], [each.variables for each in solutions]),
    ]
    context = [
        text.counted(len(scenarios), "scenario"),
        result.base.method,
        verdicts.solver_name(result.base.solver),
    ]
    return Document(result.name, context, [*verdicts.ending(result), *_findings(result)], tables)


def _change(column: Numbers) -> Column:
    reading = text.degree_change if isinstance(column, Degrees) else text.signed
    change = Numbers(column.heading, difference(column.values, column.values[0]), reading)
    return change.stored_as(f"{column.heading}_change").only(column.use)


def _fate(checks: Checks | None) -> str | None:
    if checks is None:
        return None
    if not checks.feasible:
        return "infeasible"
    if checks.pareto_optimal is None:
        return "feasible"
    return "still efficient" if checks.pareto_optimal else "feasible, dominated"


def _satisfactions(base: float, reached: dict[str, float]) -> str:
    """The base against the worst and the best of the scenarios that have a satisfaction."""
    worst, best = min(reached, key=reached.__getitem__), max(reached, key=reached.__getitem__)
    moves = [
        f"{verb} {text.degree(reached[name])} in {name}"
        for verb, name, sign in (("falls as far as", worst, -1), ("rises as far as", best, 1))
        if sign * (reached[name] - base) > 10 * text.SAME_DEGREE
    ]
    how = f"it {listing(moves)}" if moves else "no scenario with a plan moves it"
    return f"Satisfaction is {text.degree(base)} in the base; {how}."


def _findings(result: Scenarios) -> Iterator[Statement]:
    def named(names: list[str]) -> str:
        return listing(names, most=verdicts.MOST_NAMES)

    solutions = {name: scenario.solution for name, scenario in result.scenarios.items()}
    reached = {name: each.satisfaction for name, each in solutions.items() if each.satisfaction is not None}
    if reached and (base := result.base.satisfaction) is not None:
        yield Statement(_satisfactions(base, reached))
    fates = {name: _fate(scenario.base_plan) for name, scenario in result.scenarios.items()}
    if result.base.checks is None:
        yield Statement("The base problem has no plan to test in the scenarios.", Tone.CAUTION)
    else:
        tested = [fate for fate in fates.values() if fate not in (None, "feasible")]
        if tested:
            kept = text.share(tested.count("still efficient"), len(tested), "scenario")
            yield Statement(f"The base plan stays feasible and efficient in {kept}.")
        if names := [name for name, fate in fates.items() if fate not in tested]:
            yield Statement(f"The base plan was not fully tested in {named(names)}.", Tone.CAUTION)
    for fate, words in ("infeasible", "breaks a limit"), ("feasible, dominated", "is feasible but dominated"):
        if names := [name for name in fates if fates[name] == fate]:
            yield Statement(f"It {words} in {named(names)}.")
    if names := [name for name, each in solutions.items() if each.checks is None]:
        yield Statement(f"No plan was found in {named(names)}.", Tone.CAUTION)
