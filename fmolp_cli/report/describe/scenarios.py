"""The report of `scenarios`: each beside the base, on the base's goals, and what becomes of the base plan."""

from collections.abc import Iterator, Sequence

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.report.columns import Column, Degrees, FuzzyNumbers, Numbers, Picked, Prose, Text, Use
from fmolp_cli.report.describe import series, verdicts
from fmolp_cli.report.describe.diagnosis import diagnosis
from fmolp_cli.report.describe.excerpts import MOST_COLUMNS, leading
from fmolp_cli.report.describe.scenario_findings import fate, findings
from fmolp_cli.report.document import Document, Table
from fmolp_cli.report.effects import outcome, plan_of
from fmolp_cli.report.noise import difference
from fmolp_cli.report.side_by_side import objective_values
from fmolp_cli.report.vocabulary import NAMES_ONLY, Vocabulary, labelled
from fmolp_cli.results.scenarios import BASE, Scenarios
from fmolp_cli.results.solution import Solution


def on_base_goals(result: Scenarios) -> list[tuple[str, Solution]]:
    """List the base, and each scenario as it is solved with the base's goals."""
    return [
        (BASE, result.base),
        *((name, one.held or one.solution) for name, one in result.scenarios.items()),
    ]


def describe(result: Scenarios) -> Document:
    words, key = Vocabulary.of(result), Text("scenario", [BASE, *result.scenarios])
    own = [result.base, *(scenario.solution for scenario in result.scenarios.values())]
    held = [solution for _, solution in on_base_goals(result)]
    shown = list(map(plan_of, held))
    tables = [
        _stored_table(result, key, own),
        *_outcome_tables(result, key, held, words),
        _fuzzy_table(key, shown, words),
        _breaks_table(result, words),
        *(table._replace(use=table.use & ~Use.RECORDS) for table in diagnosis(labelled(result.base, result))),
        *_for(Use.READING, series.degree_tables([key], shown, words)),
        *_for(Use.DATA, series.degree_tables([key], own)),
        *_for(Use.READING, series.plan_tables([key], [each.variables for each in shown], words)),
        *_for(Use.DATA, series.plan_tables([key], [each.variables for each in own])),
        *_own_goals_table(key, own, held, words),
    ]
    base = result.base
    context = [
        text.counted(len(result.scenarios), "scenario"),
        base.method,
        verdicts.solver_name(base.solver),
    ]
    plans = {
        name: plan_of(solution).variables
        for name, solution in on_base_goals(result)
        if plan_of(solution).checks
    }
    return Document(
        result.name, context, [*verdicts.ending(result), *findings(result, words)], tables, plans=plans
    )


def _for(use: Use, tables: Sequence[Table]) -> Iterator[Table]:
    return (table._replace(use=table.use & use) for table in tables)


def _measures(solutions: Sequence[Solution], words: Vocabulary = NAMES_ONLY) -> list[Numbers]:
    satisfaction = Degrees("satisfaction", [each.satisfaction for each in solutions])
    return [satisfaction, *series.objective_columns(objective_values(solutions), words)]


def _status(solutions: Sequence[Solution]) -> Column:
    status = series.outcome_columns(solutions)[0]
    return Text("status", [outcome(each) or each.status.value for each in solutions]).only(status.use)


def _change(column: Numbers) -> Column:
    reading = text.degree_change if isinstance(column, Degrees) else None
    changes = difference(column.values, column.values[0])
    change = Numbers(column.heading, changes, reading, signed=reading is None, digits=4)
    return change.stored_as(f"{column.field}_change").only(column.use)


def _what_changes(result: Scenarios) -> Column:
    return Prose("what changes", [None, *("; ".join(each.changes) for each in result.scenarios.values())])


def _stored_table(result: Scenarios, key: Column, solutions: Sequence[Solution]) -> Table:
    scenarios, measures = result.scenarios.values(), _measures(solutions)
    checks = [None, *(scenario.base_plan for scenario in scenarios)]
    columns = [key, *series.outcome_columns(solutions)[:2], *measures]
    for test in ("feasible", "pareto_optimal", "fuzzy_efficient"):
        columns.append(Text(f"base_plan_{test}", [checked and getattr(checked, test) for checked in checks]))
    columns += [*map(_change, measures), _what_changes(result).stored_as("changes")]
    columns.append(Prose("message", [each.message for each in solutions]))
    if any(scenario.held for scenario in scenarios):
        held = _measures([solution for _, solution in on_base_goals(result)])
        columns += [column.stored_as(f"held_{column.field}") for column in held]
    return Table("scenarios", "Outcomes", columns, Use.DATA)


def _outcome_tables(
    result: Scenarios, key: Column, solutions: Sequence[Solution], words: Vocabulary
) -> list[Table]:
    objectives = objective_values(list(map(plan_of, solutions)))
    _, gap, satisfaction = series.outcome_columns(solutions)
    measures = [*series.objective_columns(objectives, words), satisfaction]
    columns = [
        key,
        _status(solutions),
        gap,
        *measures,
        Text("base plan", [None, *(fate(scenario.base_plan) for scenario in result.scenarios.values())]),
        Prose("message", [None if each.nearest else each.message for each in solutions]),
    ]
    note = "Where the goals are out of reach, the row shows the nearest plan." * any(
        each.nearest for each in solutions
    )
    note = f"{note} {series.too_many(len(objectives.names))}".strip()
    others = np.arange(1, len(solutions))
    changes = [Picked(column, others) for column in (key, *map(_change, measures), _what_changes(result))]
    return [
        Table("outcomes", "Outcomes", columns, Use.READING, note=note, plain_to_see=True, leads=True),
        Table("changes", "Change from the base", changes, Use.READING),
    ]


def _fuzzy_table(key: Column, solutions: Sequence[Solution], words: Vocabulary) -> Table:
    columns: list[Column] = []
    for name in objective_values(solutions).names:
        missing = (np.nan,) * 4
        points = np.array(
            [each.objectives[name].fuzzy if name in each.objectives else missing for each in solutions]
        )
        if (difference(points[:, 3], points[:, 0]) > 0).any():
            column = FuzzyNumbers(
                words.heading("objectives", name),
                points,
                ~np.isnan(points[:, 0]),
                spreads=words.spreads,
                trapezoids=words.trapezoids,
                brief=np.full(len(points), bool(words.unit("objectives", name))),
            )
            columns.append(column.only(Use.READING if len(columns) < MOST_COLUMNS else Use.PAGE))
    return Table("fuzzy_values", "Fuzzy values", [key, *columns], Use.READING if columns else Use(0))


def _breaks_table(result: Scenarios, words: Vocabulary) -> Table:
    """List every broken limit. The findings name the first few."""
    rows = [
        (name, *one)
        for name, scenario in result.scenarios.items()
        for one in scenario.base_plan_breaks.items()
    ]
    columns = [
        Text("scenario", [name for name, _, _ in rows]),
        Text(
            "limit", [limit for _, limit, _ in rows], {limit: words.limit(limit) for _, limit, _ in rows}
        ).stored_as("name"),
        Numbers("by", [amount for *_, amount in rows], text.grouped).stored_as("value"),
    ]
    use = Use.WORKBOOK | Use.PAGE if len(rows) > verdicts.MOST_NAMES else Use.WORKBOOK
    return Table("base_plan_breaks", "What the base plan breaks", columns, use, leading(len(rows)), keys=2)


def _own_goals_table(
    key: Column, own: Sequence[Solution], held: Sequence[Solution], words: Vocabulary
) -> Iterator[Table]:
    if any(ours.stages != theirs.stages for ours, theirs in zip(own, held, strict=True)):
        satisfaction, *objectives = _measures(own, words)
        columns = [key, _status(own), *objectives, satisfaction]
        note = "As `solve --scenario` gives it. Each row has its own goals, so satisfactions differ in kind."
        yield Table("own_goals", "With goals derived anew", columns, Use.READING, note=note)
