"""The report of `sensitivity`: which data and limits matter, their worth, and how far they may move."""

from fmolp_cli.base.arrays import NO_INTS
from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import verdicts
from fmolp_cli.report.describe.excerpts import FEW_ROWS, reminder
from fmolp_cli.report.describe.sensitivity import data, limits, objectives
from fmolp_cli.report.describe.solution import describe as describe_solution
from fmolp_cli.report.describe.solution import summary_table
from fmolp_cli.report.document import Document, Excerpt, Statement
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.vocabulary import Vocabulary, labelled
from fmolp_cli.results.sensitivity import Sensitivity


def describe(result: Sensitivity) -> Document:
    solution, words = labelled(result.solution, result), Vocabulary.of(result)
    context = ["sensitivity", solution.method, verdicts.solver_name(solution.solver)]
    if solution.checks is None:
        return describe_solution(solution)._replace(context=context)
    on_data = list(data.findings(result, words))
    findings = [
        *verdicts.ending(result),
        *on_data,
        *map(Statement, limits.advice(result, words)),
        *map(Statement, objectives.trade_offs(result, words)),
        *verdicts.quality(solution, Goals(solution, words)),
        *map(Statement, () if on_data else objectives.tightest(result, words)),
    ]
    details = [
        *limits.price_tables(result, words),
        objectives.variable_table(result, words),
        objectives.coefficient_table(result, words),
    ]
    notes = [*objectives.notes(result, words), *result.notes, *solution.notes]
    # Where the user's own data give the answer, the tables of the matrix would only bury it.
    most_rows = FEW_ROWS if len(solution.objectives) == 1 else 0
    if on_data and any(table.length > most_rows and table.use & Use.GLANCE for table in details):
        folded = Excerpt(NO_INTS)
        details = [
            one._replace(use=one.use & ~Use.GLANCE, excerpt=folded) if one.length > most_rows else one
            for one in details
        ]
        details.append(reminder("Not shown: some tables of prices and intervals"))
    tables = [
        summary_table(solution, result),
        *data.tables(result, words),
        limits.worth_table(result, words),
        *details,
        *objectives.objective_tables(result, words),
    ]
    return Document(
        result.name, context, findings, tables, verdicts.checks(solution), list(dict.fromkeys(notes))
    )
