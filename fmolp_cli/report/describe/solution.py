"""The report of `solve` and `evaluate`."""

from collections.abc import Mapping

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Column, Degrees, Labels, Numbers, Text, Use
from fmolp_cli.report.describe import verdicts
from fmolp_cli.report.describe.excerpts import MOST_COLUMNS, leading, what_matters
from fmolp_cli.report.describe.plan import constraint_table, goal_table, turns, values_column, variable_table
from fmolp_cli.report.document import Document, Statement, Table, Tone
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.results.sensitivity import Sensitivity
from fmolp_cli.results.solution import Conflict, Solution


def describe(solution: Solution) -> Document:
    goals = Goals(solution)
    deviations = solution.method.startswith("goal-")
    targets = any(objective.sense == "target" for objective in goals.objectives)
    tables = [
        summary_table(solution, solution),
        *diagnosis(solution),
        goal_table(goals, with_misses=targets or deviations),
        variable_table(solution.variables),
        constraint_table(solution.constraints),
        *(_improvement(solution, goals, solution.better) if solution.better else ()),
        _payoff_table(solution),
        _amounts("figures", "The method's own figures", "figure", "value", solution.figures),
        Table("stages", "Stages", _stage_columns(solution), Use.ALL if deviations else ~Use.GLANCE),
    ]
    findings = [*_opening(solution), *verdicts.quality(solution, goals)]
    context = verdicts.how_solved(solution)
    return Document(solution.name, context, findings, tables, verdicts.checks(solution), solution.notes)


def _opening(solution: Solution) -> list[Statement]:
    if not solution.given or solution.checks is None:
        return verdicts.ending(solution)
    if not solution.checks.feasible:
        broken = listing(solution.violations, most=verdicts.MOST_NAMES) or "the problem's limits"
        return [Statement(f"The plan is not feasible: it breaks {broken}.", Tone.BAD)]
    verdict = {
        True: Statement("The plan is feasible, and no other plan dominates it.", Tone.GOOD),
        False: Statement("The plan is feasible, but another plan dominates it.", Tone.CAUTION),
        None: Statement("The plan is feasible."),
    }[solution.checks.pareto_optimal]
    return [verdict, *verdicts.ending(solution)]


def summary_table(solution: Solution, whole: Solution | Sensitivity) -> Table:
    """What the findings and checks say in words, for a program to read."""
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


def diagnosis(solution: Solution) -> list[Table]:
    """Why there is no plan, or what a given one breaks."""
    return [
        *(_conflict_tables(solution.conflict) if solution.conflict else ()),
        _amounts("runaway", "A direction that improves without end", "variable", "step", solution.runaway),
        _amounts("violations", "What the plan breaks", "limit", "by", solution.violations),
    ]


def _conflict_tables(conflict: Conflict) -> list[Table]:
    places = conflict.members.values()
    columns = [
        Text("limit", conflict.members).stored_as("name"),
        Text("where", [at and str(at._replace(column=None)) for at in places]).only(Use.READING),
        Text("file", [at and at.file for at in places]).only(Use.DATA),
        Numbers("line", [at and at.line for at in places]).only(Use.DATA),
    ]
    note = (
        ""
        if conflict.minimal
        else "The search took too long to show that each is needed: fewer may conflict."
    )
    return [
        Table("conflict", "The limits in conflict", columns, excerpt=leading(len(places)), note=note),
        _amounts(
            "stretch", "The smallest stretch that makes it feasible", "limit", "move by", conflict.stretch
        ),
    ]


def _amounts(name: str, title: str, subject: str, heading: str, amounts: Mapping[str, float]) -> Table:
    values = np.array(list(amounts.values()), dtype=float)
    columns = [Text(subject, amounts).stored_as("name"), Numbers(heading, values).stored_as("value")]
    excerpt = what_matters(values != 0, "at 0", -np.abs(values), "more, none of them larger")
    return Table(name, title, columns, excerpt=excerpt)


def _improvement(solution: Solution, goals: Goals, better: Solution) -> list[Table]:
    theirs = Goals(better)
    change, gain = difference(theirs.value, goals.value), difference(theirs.degree, goals.degree)
    gains = [
        goals.labels,
        Numbers("this plan", goals.value).stored_as("before"),
        Numbers("better plan", theirs.value).stored_as("value"),
        Numbers("change", change, text.signed),
        Degrees("its degree", theirs.degree, bars=False).stored_as("degree"),
        Numbers("degree gained", gain, text.degree_change).stored_as("degree_change"),
    ]
    improved = (gain > 0) | ((change != 0) & (np.arange(len(goals)) < len(goals.objectives)))
    names = better.variables.names
    moves = np.abs(denoised(difference(better.variables.points, solution.variables.points))).max(axis=1)
    plans = [
        Labels("variable", names),
        values_column("this plan", solution.variables).only(Use.READING),
        values_column("better plan", better.variables).stored_as("value"),
    ]
    moved = what_matters(moves > 0, "unchanged", turns(names, moves))
    return [
        Table("better_goals", "A plan that dominates it", gains, excerpt=what_matters(improved, "no better")),
        Table("better_variables", "The better plan", plans, excerpt=moved, plain_to_see=True),
    ]


def _payoff_table(solution: Solution) -> Table:
    rows = solution.payoff
    names = list(rows[0].values) if rows else []
    columns: list[Column] = [Text("best for", [row.optimised for row in rows]).stored_as("optimised")]
    if len({row.strict for row in rows}) > 1:
        kept = Text("constraints", [row.strict for row in rows], {True: "strict", False: "stretched"})
        columns.append(kept.stored_as("strict"))
    values = [Numbers(name, [row.values[name] for row in rows]) for name in names]
    use = ~Use.RECORDS if len(rows) > 1 and len(names) <= MOST_COLUMNS else Use.PAGE | Use.WORKBOOK
    degree = min((row.degree for row in rows if row.degree is not None), default=1)
    note = f"No plan meets every constraint in full, so strict is at degree {text.degree(degree)}."
    return Table("payoff", "Payoff table", columns + values, use, note=note * (degree < 1), keys=len(columns))


def _stage_columns(solution: Solution) -> list[Column]:
    return [
        Text("stage", [stage.name for stage in solution.stages]).stored_as("name"),
        Numbers("value", [stage.value for stage in solution.stages]),
    ]
