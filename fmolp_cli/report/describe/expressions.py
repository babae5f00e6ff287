"""Named expressions: as the parts of the objectives that add them up, and otherwise by themselves."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Mask
from fmolp_cli.base.tolerances import SAME
from fmolp_cli.report.columns import Figures, FuzzyNumbers, Labels, Numbers, Text, Use
from fmolp_cli.report.describe.excerpts import FEW_ROWS, leading
from fmolp_cli.report.describe.families import digits_for, family_table, unit_and_description, value_tables
from fmolp_cli.report.describe.matrix import MATRIX_DIGITS
from fmolp_cli.report.document import Table
from fmolp_cli.report.families import indexed, unindexed
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.plan import ExpressionValues, ObjectiveResult
from fmolp_cli.results.solution import Solution


def part_tables(solution: Solution, words: Vocabulary) -> Iterator[Table]:
    """Break down each objective that has two parts or more, counting what is left over as one."""
    for name, objective in list(solution.objectives.items())[:FEW_ROWS]:
        if len(parts := _parts(objective, words)) < 2:
            continue
        labels, amounts = zip(*parts, strict=True)
        values = denoised(np.array(amounts))
        digits = MATRIX_DIGITS if words.unit("objectives", name) else text.DIGITS
        columns = [Text("part", labels), Numbers("value", values, digits=digits)]
        if (values >= 0).all() and values.any():
            columns.append(Figures("share", (f"{share:.0%}" for share in values / values.sum())))
        title = f"The parts of {words.heading('objectives', name)}"
        yield Table(f"parts_{name}", title, columns, Use.READING, leading(len(parts)), leads=True)


def _parts(objective: ObjectiveResult, words: Vocabulary) -> list[tuple[str, float]]:
    parts = [(words.label("expressions", name), value) for name, value in objective.parts.items()]
    rest = objective.value - sum(objective.parts.values())
    return [*parts, ("other", rest)] if abs(rest) > SAME * sum(map(abs, objective.parts.values())) else parts


def expression_tables(solution: Solution, words: Vocabulary) -> Iterator[Table]:
    """Yield the expressions that no objective shows. A short report has the families with a label."""
    expressions = solution.expressions
    names, values = expressions.names, denoised(expressions.value)
    shown = {
        name for one in solution.objectives.values() if len(_parts(one, words)) > 1 for name in one.parts
    }
    single = np.array([number for number in unindexed(names) if names[number] not in shown], dtype=np.intp)
    labels = Labels("expression", names, single, words.names("expressions", names))
    described = unit_and_description("expressions", labels, words)
    fuzzy = FuzzyNumbers(
        "fuzzy value",
        expressions.fuzzy[single],
        _is_fuzzy(expressions)[single],
        spreads=words.spreads,
        trapezoids=words.trapezoids,
    )
    columns = [labels, Numbers("value", values[single], text.grouped), *described[:1], fuzzy, *described[1:]]
    yield Table("expressions", "Expressions", columns, Use.READING, leading(len(single)), plain_to_see=True)
    for span in indexed(names):
        table = family_table("expressions", span, words)
        if not words.entry("expressions", span.name).text:
            table = table._replace(use=Use.PAGE)
        yield from value_tables(span, values[span.numbers], table, digits_for("expressions", span, words))


def stored_expressions(expressions: ExpressionValues) -> Table:
    columns = [
        Labels("expression", expressions.names),
        Numbers("value", expressions.value),
        FuzzyNumbers("fuzzy value", expressions.fuzzy, _is_fuzzy(expressions)),
    ]
    return Table("expressions", "Expressions", columns, Use.DATA)


def _is_fuzzy(expressions: ExpressionValues) -> Mask:
    return difference(expressions.fuzzy[:, 3], expressions.fuzzy[:, 0]) > 0
