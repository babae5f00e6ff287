"""The report of `compare`: every method that fits, side by side."""

from collections.abc import Iterator

from fmolp_cli.base.errors import listing
from fmolp_cli.report import text
from fmolp_cli.report.columns import Prose, Text, Use
from fmolp_cli.report.describe import series, verdicts
from fmolp_cli.report.document import Document, Statement, Table, Tone
from fmolp_cli.report.side_by_side import objective_values
from fmolp_cli.results.series import Comparison
from fmolp_cli.results.solution import Solution


def describe(result: Comparison) -> Document:
    solutions = list(result.methods.values())
    key = Text("method", result.methods, {result.chosen: f"{result.chosen} *"})
    objectives = objective_values(solutions)
    efficient = [each.checks.pareto_optimal if each.checks else None for each in solutions]
    columns = [
        key,
        *series.outcome_columns(solutions),
        *series.objective_columns(objectives),
        Text("", efficient, {True: "", False: "dominated"}).stored_as("pareto_optimal"),
        Text("chosen", [name == result.chosen for name in result.methods]).only(Use.DATA),
        Prose("reason", [each.message for each in solutions]).stored_as("message"),
    ]
    note = f"* the file's own method. {series.too_many(len(objectives.names))}".strip()
    plans = series.plan_tables([key], [each.variables for each in solutions])
    tables = [
        Table("methods", "Methods", columns, note=note, plain_to_see=True),
        *series.degree_tables([key], solutions),
        *(table._replace(use=table.use & ~Use.GLANCE) for table in plans),
    ]
    solvers = dict.fromkeys(verdicts.solver_name(each.solver) for each in solutions)
    context = [f"{text.counted(len(solutions), 'method')} compared", *solvers]
    partial = [
        name
        for name, each in result.methods.items()
        if each.satisfaction is not None and not _grades_objectives(each)
    ]
    notes = [f"Under {listing(partial)}, satisfaction leaves out objectives, which have no degree."]
    findings = [*verdicts.ending(result), *_findings(result)]
    return Document(result.name, context, findings, tables, notes=notes if partial else [])


def _grades_objectives(solution: Solution) -> bool:
    return all(objective.degree is not None for objective in solution.objectives.values())


def _findings(result: Comparison) -> Iterator[Statement]:
    def named(names: list[str]) -> str:
        return listing(sorted(names, key=lambda name: name != result.chosen), most=verdicts.MOST_NAMES)

    planned = {name: each.checks for name, each in result.methods.items() if each.checks}
    # A method that gives the objectives no degree has a satisfaction that cannot be set against the others'.
    graded = {
        name: each.satisfaction
        for name, each in result.methods.items()
        if each.satisfaction is not None and _grades_objectives(each)
    }
    if graded:
        highest = max(graded.values())
        best = [name for name in graded if graded[name] >= highest - 10 * text.SAME_DEGREE]
        yield Statement(f"The highest satisfaction is {text.degree(highest)}, by {named(best)}.")
    if len(planned) < len(result.methods):
        found = text.share(len(planned), len(result.methods), "method")
        yield Statement(f"A plan was found by {found}.", Tone.CAUTION)
    else:
        yield Statement("Every method found a plan.")
    if dominated := [name for name, checks in planned.items() if checks.pareto_optimal is False]:
        plans = "plans of {} are" if len(dominated) > 1 else "plan of {} is"
        yield Statement(f"The {plans.format(named(dominated))} dominated.", Tone.CAUTION)
    elif planned and all(checks.pareto_optimal for checks in planned.values()):
        yield Statement("No plan is dominated.")
