"""Describes the working of `solve --steps`, in the order of a paper."""

from collections.abc import Iterator
from fractions import Fraction
from math import isclose

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.tolerances import EXACT
from fmolp_cli.report.columns import Column, Figures, FuzzyNumbers, Labels, Numbers, Text, Use
from fmolp_cli.report.describe.crisp_model import crisp_model_blocks
from fmolp_cli.report.describe.excerpts import what_matters
from fmolp_cli.report.describe.plan import values_column
from fmolp_cli.report.document import Listing, Table
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.solution import Solution
from fmolp_cli.results.steps import Steps, Tableau

_LARGEST_DENOMINATOR = 999


def steps_blocks(solution: Solution, payoff: Table) -> list[Table | Listing]:
    """Return the working. It takes the place of the usual tables of the payoff and the stages."""
    steps = solution.steps
    assert steps
    words = Vocabulary.of(solution)
    return [
        *(crisp_model_blocks(steps.crisp_model) if steps.crisp_model else ()),
        payoff._replace(use=Use.ALL, columns=[*payoff.columns, _fuzzy_optima(solution, words)]),
        _stage_table(solution, steps, words),
        *_stage_plans(solution, steps, words),
        *(_tableau_tables(steps.tableau, words) if steps.tableau else ()),
    ]


def _fuzzy_optima(solution: Solution, words: Vocabulary) -> Column:
    points = np.reshape([row.fuzzy[row.optimised] for row in solution.payoff], (-1, 4))
    return FuzzyNumbers(
        "fuzzy optimum",
        points,
        points[:, 0] != points[:, 3],
        spreads=words.spreads,
        trapezoids=words.trapezoids,
    )


def _stage_table(solution: Solution, steps: Steps, words: Vocabulary) -> Table:
    reading = {True: "unique", False: "one of several", None: "not proven"}
    columns: list[Column] = [
        Text("stage", _titles(solution)).only(Use.READING),
        Text("name", [stage.name for stage in solution.stages]).only(Use.DATA),
        Numbers("value", [stage.value for stage in solution.stages], text.grouped),
        Text("its plan is", [plan.unique for plan in steps.stages], reading).stored_as("unique"),
    ]
    for name in steps.stages[0].objectives if steps.stages else ():
        values = [plan.objectives[name] for plan in steps.stages]
        columns.append(Numbers(words.heading("objectives", name), values).stored_as(name))
    return Table("stages", "Stages", columns, note="Each stage holds the optima of those before it.")


def _titles(solution: Solution) -> list[str]:
    return [f"{number}. {stage.name}" for number, stage in enumerate(solution.stages, 1)]


def _stage_plans(solution: Solution, steps: Steps, words: Vocabulary) -> Iterator[Table]:
    """Yield the plans side by side for a reader, and one by one for a program."""
    if not steps.stages:
        return
    plans = [plan.variables for plan in steps.stages]
    names = Labels("variable", plans[0].names, shown=words.names("variables", plans[0].names))
    columns = [
        values_column(title, plan, words) for title, plan in zip(_titles(solution), plans, strict=True)
    ]
    used = np.any([plan.points.any(axis=1) for plan in plans], axis=0)
    excerpt = what_matters(used, "at 0")
    yield Table("stage_plans", "The plan after each stage", [names, *columns], Use.READING, excerpt)
    for number, plan in enumerate(plans, 1):
        values = values_column("value", plan)
        yield Table(f"stage_{number}", f"The plan after stage {number}", [names, values], Use.DATA)


def _tableau_tables(tableau: Tableau, words: Vocabulary) -> Iterator[Table]:
    cells = np.reshape(tableau.rows, (len(tableau.basis), len(tableau.columns)))
    ranks = np.array(list(tableau.ranks.values()))
    columns = [
        Text("basis", [*tableau.basis, "z - c"]).stored_as("name"),
        *(
            Numbers(name, np.append(column, rank), _fraction)
            for name, column, rank in zip(tableau.columns, cells.T, ranks, strict=True)
        ),
        Numbers("rhs", [*tableau.rhs, None], _fraction),
    ]
    yield Table("tableau", "The optimal tableau", columns, note="The last row is of the ranked costs.")
    points = np.array(list(tableau.reduced_costs.values()))
    fuzzy = points[:, 0] != points[:, 3]
    if fuzzy.any():
        shown = [_fuzzy_fractions(four, words) for four in points.tolist()]
        columns = [
            Text("column", tableau.columns).stored_as("name"),
            Figures("z - c", shown).only(Use.READING),
            FuzzyNumbers("z - c", points, np.ones_like(fuzzy)).only(Use.DATA),
            Numbers("rank", ranks, _fraction),
        ]
        yield Table("reduced_costs", "Fuzzy reduced costs", columns)


def _fraction(value: float) -> str:
    """Write 16/5 as a paper does, and a decimal where no short fraction is exact."""
    if np.isfinite(value):
        fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
        if isclose(fraction, value, rel_tol=EXACT):
            return str(fraction)
    return text.number(value)


def _fuzzy_fractions(points: list[float], words: Vocabulary) -> str:
    a, b, c, d = points
    if a == d:
        return _fraction(a)
    core = [b] if isclose(b, c) and not words.trapezoids else [b, c]
    widths = [0.0 if isclose(low, high) else high - low for low, high in ((a, b), (c, d))]
    return f"({', '.join(map(_fraction, [*core, *widths] if words.spreads else [a, *core, d]))})"
