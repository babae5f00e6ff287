"""The report of `solve` and `evaluate`: what the plan gives, what to do, and what holds it back."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Column, Numbers, Text, Use
from fmolp_cli.report.describe import other_plans, verdicts
from fmolp_cli.report.describe.diagnosis import amounts
from fmolp_cli.report.describe.diagnosis import diagnosis as diagnosis
from fmolp_cli.report.describe.excerpts import MOST_COLUMNS
from fmolp_cli.report.describe.expressions import expression_tables, part_tables, stored_expressions
from fmolp_cli.report.describe.families import plan_tables
from fmolp_cli.report.describe.fuzzy_rows import breakable, fuzzy_row_table
from fmolp_cli.report.describe.goals import goal_table
from fmolp_cli.report.describe.limits import limit_tables
from fmolp_cli.report.describe.plan import stored_constraints, stored_goals, stored_variables
from fmolp_cli.report.document import Document, Listing, Statement, Table, Tone
from fmolp_cli.report.families import MOST_NAMES, in_words
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.vocabulary import NAMES_ONLY, Vocabulary
from fmolp_cli.results.solution import Solution

if TYPE_CHECKING:
    from fmolp_cli.results.sensitivity import Sensitivity


def describe(solution: Solution) -> Document:
    words = Vocabulary.of(solution)
    plan = solution.nearest or solution
    goals = Goals(plan, words)
    tables: list[Table | Listing] = [summary_table(solution, solution)]
    if solution.steps:
        from fmolp_cli.report.describe.steps import steps_blocks

        tables += steps_blocks(solution, _payoff_table(solution, words))
    if solution.nearest:
        findings = [*verdicts.ending(solution), *verdicts.nearest(goals)]
        stored = stored_goals(goals), stored_variables(plan.variables)
        tables += [*_reading(plan, goals), *diagnosis(solution)]
        tables += [table._replace(name=f"nearest_{table.name}") for table in stored]
    else:
        findings = [*_opening(solution, words), *verdicts.quality(solution, goals)]
        if not solution.violations:
            findings += [*verdicts.limits(goals, solution.variables), *breakable(goals.limits, words)]
        tables += [*diagnosis(solution), *_reading(solution, goals), stored_goals(goals)]
        tables += [stored_variables(solution.variables), stored_constraints(solution.constraints)]
    if solution.better:
        tables += other_plans.improvement(solution, solution.better, words)
    if solution.against and solution.checks:
        findings.append(other_plans.comparison(solution, solution.against, words))
    tables += [*_working(solution, words), stored_expressions(solution.expressions)]
    return Document(
        solution.name,
        verdicts.how_solved(solution),
        findings,
        tables,
        verdicts.checks(solution),
        solution.notes,
        plans={"": plan.variables},
    )


def _reading(solution: Solution, goals: Goals) -> Iterator[Table]:
    targets = any(objective.sense == "target" for objective in goals.objectives)
    yield goal_table(goals, with_misses=targets or solution.method.startswith("goal-"))
    yield from part_tables(solution, goals.words)
    if solution.against and solution.checks:
        yield from other_plans.changes(solution, solution.against, goals.words)
    yield from plan_tables(solution.variables, goals.words)
    yield from expression_tables(solution, goals.words)
    yield from limit_tables(goals.limits, goals.words)
    yield fuzzy_row_table(solution.constraints, goals.words)


def _opening(solution: Solution, words: Vocabulary) -> list[Statement]:
    if not solution.given or solution.checks is None:
        return verdicts.ending(solution)
    if not solution.checks.feasible:
        return [Statement(f"The plan is not feasible: it breaks {_broken(solution, words)}.", Tone.BAD)]
    verdict = {
        True: Statement("The plan is feasible, and no other plan dominates it.", Tone.GOOD),
        False: Statement("The plan is feasible, but another plan dominates it.", Tone.CAUTION),
        None: Statement("The plan is feasible."),
    }[solution.checks.pareto_optimal]
    return [verdict, *verdicts.ending(solution)]


def _broken(solution: Solution, words: Vocabulary) -> str:
    """Name the broken limits: by family where all are constraints, and else one by one."""
    names = solution.constraints.names
    numbers = np.flatnonzero([name in solution.violations for name in names])
    if len(numbers) and len(numbers) == len(solution.violations):
        return in_words(words.names("constraints", names), numbers)
    return listing(map(words.limit, solution.violations), most=MOST_NAMES) or "a limit"


def summary_table(solution: Solution, whole: "Solution | Sensitivity") -> Table:
    """Store what the findings and checks say in words, for a program to read."""
    facts: dict[str, str | float | None] = {
        "applied": "; ".join(whole.applied) or None,
        "status": solution.status.value,
        "message": solution.message,
        "method": solution.method,
        "solver": solution.solver,
        "satisfaction": solution.satisfaction,
        "gap": solution.gap,
        **(solution.checks._asdict() if solution.checks else {}),
        "notes": " ".join(whole.notes) or None,
    }
    known = {name: fact for name, fact in facts.items() if fact is not None}
    columns = [
        Text("name", known),
        Numbers("value", [None if isinstance(fact, str | bool) else fact for fact in known.values()]),
        Text("text", [fact if isinstance(fact, str | bool) else None for fact in known.values()]),
    ]
    return Table("summary", "Summary", columns, Use.DATA)


def _working(solution: Solution, words: Vocabulary) -> Iterator[Table | Listing]:
    """Yield what the method found on its way to the plan, but for what its steps show already."""
    if not solution.steps:
        yield _payoff_table(solution, words)
    figures = amounts(("figure", "value"), solution.figures, NAMES_ONLY)
    yield figures._replace(name="figures", title="The method's own figures")
    if solution.steps:
        return
    stages = [
        Text("stage", [stage.name for stage in solution.stages]).stored_as("name"),
        Numbers("value", [stage.value for stage in solution.stages], text.grouped),
    ]
    yield Table("stages", "Stages", stages, Use.ALL if solution.method.startswith("goal-") else ~Use.GLANCE)


def _payoff_table(solution: Solution, words: Vocabulary) -> Table:
    rows = solution.payoff
    names = list(rows[0].values) if rows else []
    labels = {name: words.label("objectives", name) for name in names}
    optimised = Text("best for", [row.optimised for row in rows], labels)
    columns: list[Column] = [optimised.stored_as("optimised")]
    if len({row.strict for row in rows}) > 1:
        kept = Text("constraints", [row.strict for row in rows], {True: "strict", False: "stretched"})
        columns.append(kept.stored_as("strict"))
    values = [
        Numbers(words.heading("objectives", name), [row.values[name] for row in rows]).stored_as(name)
        for name in names
    ]
    use = ~Use.RECORDS if len(rows) > 1 and len(names) <= MOST_COLUMNS else Use.PAGE | Use.WORKBOOK
    degree = min((row.degree for row in rows if row.degree is not None), default=1)
    note = f"No plan meets every constraint in full, so strict is at degree {text.degree(degree)}."
    return Table("payoff", "Payoff table", columns + values, use, note=note * (degree < 1), keys=len(columns))
