"""The report of `compare`: every method that fits, side by side."""

from collections.abc import Iterator

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Text, Use
from fmolp_cli.report.describe import series, verdicts
from fmolp_cli.report.document import Document, Statement, Table, Tone
from fmolp_cli.report.side_by_side import as_compared, grades_objectives, objective_values
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.comparison import Comparison
from fmolp_cli.results.solution import Solution


def describe(result: Comparison) -> Document:
    methods, words = as_compared(result), Vocabulary.of(result)
    solutions = [result.methods[name] for name in methods]
    key = Text("method", methods, {result.chosen: f"{result.chosen} *"})
    objectives = objective_values(solutions)
    efficient = [each.checks.pareto_optimal if each.checks else None for each in solutions]
    status, gap, satisfaction = series.outcome_columns(list(methods.values()))
    columns = [
        key,
        status,
        gap,
        satisfaction,
        *series.objective_columns(objectives, words),
        Text("", efficient, {True: "", False: "dominated"}).stored_as("pareto_optimal"),
        Text("chosen", [name == result.chosen for name in methods]).only(Use.DATA),
        *series.message_columns([each.message for each in solutions]),
    ]
    note = f"* the method that solve uses. {series.too_many(len(objectives.names))}".strip()
    plans = series.plan_tables([key], [each.variables for each in solutions], words)
    tables = [
        Table("methods", "Methods", columns, note=note, plain_to_see=True, leads=True),
        *series.degree_tables([key], solutions, words),
        *(table._replace(use=table.use & ~Use.GLANCE) for table in plans),
    ]
    solvers = dict.fromkeys(verdicts.solver_name(each.solver) for each in solutions)
    context = [f"{text.counted(len(solutions), 'method')} compared", *solvers]
    partial = [name for name in methods if methods[name].satisfaction != result.methods[name].satisfaction]
    notes = [
        f"The objectives have no degree under {listing(partial)}, so there is no satisfaction to compare."
    ]
    findings = [*verdicts.ending(result), *_findings(methods)]
    planned = {name: each.variables for name, each in methods.items() if each.checks}
    return Document(result.name, context, findings, tables, notes=notes if partial else [], plans=planned)


def _findings(methods: dict[str, Solution]) -> Iterator[Statement]:
    planned = {name: each.checks for name, each in methods.items() if each.checks}
    graded = {
        name: each.satisfaction
        for name, each in methods.items()
        if each.satisfaction is not None and grades_objectives(each)
    }
    if graded:
        highest = max(graded.values())
        best = [name for name in graded if graded[name] >= highest - 10 * text.SAME_DEGREE]
        by = listing(best, most=verdicts.MOST_NAMES)
        yield Statement(f"The highest satisfaction is {text.degree(highest)}, by {by}.")
    if len(planned) < len(methods):
        found = text.share(len(planned), len(methods), "method")
        yield Statement(f"A plan was found by {found}.", Tone.CAUTION)
    else:
        yield Statement("Every method found a plan.")
    if dominated := [name for name, checks in planned.items() if checks.pareto_optimal is False]:
        plans = "plans of {} are" if len(dominated) > 1 else "plan of {} is"
        yield Statement(
            f"The {plans.format(listing(dominated, most=verdicts.MOST_NAMES))} dominated.", Tone.CAUTION
        )
    elif planned and all(checks.pareto_optimal for checks in planned.values()):
        yield Statement("No plan is dominated.")
