"""The report of `sensitivity`: which limit to relax, and how far the data may move."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.report import leverage
from fmolp_cli.report.columns import Degrees, FuzzyNumbers, Intervals, Numbers, Text, Use
from fmolp_cli.report.describe import verdicts
from fmolp_cli.report.describe.excerpts import leading, what_matters
from fmolp_cli.report.describe.solution import diagnosis, summary_table
from fmolp_cli.report.document import Document, Statement, Table
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.noise import denoised
from fmolp_cli.results.sensitivity import Sensitivity


def describe(result: Sensitivity) -> Document:
    solution = result.solution
    findings = [
        *verdicts.ending(result),
        *map(Statement, _advice(result)),
        *verdicts.quality(solution, Goals(solution)),
        *map(Statement, _robustness(result)),
    ]
    tables = [
        summary_table(solution, result),
        *diagnosis(solution),
        _price_table(result),
        _variable_table(result),
        _coefficient_table(result),
        _removal_table(result),
    ]
    context = ["sensitivity", solution.method, verdicts.solver_name(solution.solver)]
    notes = list(dict.fromkeys([*result.notes, *solution.notes]))
    return Document(result.name, context, findings, tables, verdicts.checks(solution), notes)


def _advice(result: Sensitivity) -> Iterator[str]:
    """Which limit is worth relaxing first, and what one more unit buys."""
    names, prices = list(result.constraints), list(result.constraints.values())
    if all(price.price_down is None and price.price_up is None for price in prices):
        return
    gains, measure = leverage.gains(result), leverage.priced(result)
    best = gains.max(axis=1)
    worthwhile = np.argsort(-best, kind="stable")[: np.count_nonzero(best > 0)].tolist()
    if not worthwhile:
        if measure == "satisfaction" and (result.solution.satisfaction or 0) >= 1 - text.SAME_DEGREE:
            yield "No limit is worth relaxing: satisfaction is already 1, which is why the prices are 0."
        else:
            yield f"Relaxing any one of these limits on its own does not improve {measure}."
        return
    first, *others = worthwhile
    up, price = bool(gains[first, 1] >= gains[first, 0]), prices[first]
    buys = f"{'raises' if result.maximising else 'lowers'} {measure} by {text.number(best[first])}"
    today, end = map(text.number, denoised(np.array([price.rhs, price.range[up] if price.range else np.nan])))
    if price.range is None:
        units = f"just {'above' if up else 'below'} {today}, each unit"
    elif np.isfinite(price.range[up]):
        units = f"each unit from {today} {'up' if up else 'down'} to {end}"
    else:
        units = f"each unit {'above' if up else 'below'} {today}"
    yield f"Relax {names[first]} first: {units} {buys}."
    if others:
        rates = (f"{names[at]} ({text.number(best[at])})" for at in others)
        yield f"Next, by the gain for a unit: {listing(rates, most=verdicts.MOST_NAMES)}."


def _robustness(result: Sensitivity) -> Iterator[str]:
    margins = [
        (leverage.margin(each.intervals.value, each.intervals.efficient), each)
        for each in leverage.coefficients(result)
    ]
    least, tightest = min(margins, key=lambda pair: pair[0], default=(np.inf, None))
    if tightest and tightest.intervals.efficient and least < np.inf:
        low, value, high = map(
            text.number, denoised(np.insert(tightest.intervals.efficient, 1, tightest.intervals.value))
        )
        yield (
            f"The tightest coefficient is that of {tightest.variable} in {tightest.objective}, now {value}: "
            f"the plan stays efficient from {low} to {high}."
        )


def _price_table(result: Sensitivity) -> Table:
    prices = result.constraints.values()
    columns = [
        Text("constraint", result.constraints).stored_as("name"),
        Numbers("limit", [price.rhs for price in prices]).stored_as("rhs"),
        Numbers("slack", [price.slack for price in prices]),
        Degrees("degree", [price.degree for price in prices], bars=False),
        Numbers("price down", [price.price_down for price in prices]).stored_as("price_down"),
        Numbers("price up", [price.price_up for price in prices]).stored_as("price_up"),
        Intervals("range", [price.range for price in prices], ("range_low", "range_high")),
    ]
    size = np.abs(leverage.gains(result)).max(axis=1)
    tight = np.array([price.slack <= 0 for price in prices], dtype=bool)
    excerpt = what_matters((size > 0) | tight, "with slack and no price", -size, "more of no higher price")
    missing = [(price.price_down is None) + (price.price_up is None) for price in prices]
    note = (
        f"A price is the change in {leverage.priced(result)} for each unit that the limit rises, "
        "below (down) and above (up) today's, within the range."
    )
    note += " It is blank where any move that way is infeasible." * (1 in missing)
    return Table("constraints", "Limits", columns, excerpt=excerpt, note=note * (min(missing, default=2) < 2))


def _variable_table(result: Sensitivity) -> Table:
    plan = result.solution.variables
    numbers = _numbers(result)
    costs = np.array(list(result.variables.values()), dtype=float)
    columns = [
        Text("variable", result.variables).stored_as("name"),
        FuzzyNumbers("value", plan.points[numbers], plan.fuzzy[numbers], crisp_too=True),
        Numbers("reduced cost", costs).stored_as("reduced_cost"),
    ]
    size = np.abs(denoised(np.nan_to_num(costs)))
    # The smallest reduced cost is the next variable that would enter the plan.
    excerpt = what_matters(size > 0, "with no reduced cost", size, "more of no smaller reduced cost")
    note = f"A reduced cost is the change in {leverage.priced(result)} for each unit its bound rises."
    return Table("variables", "Variables", columns, excerpt=excerpt, note=note * bool(size.any()))


def _numbers(result: Sensitivity) -> list[int]:
    names = result.solution.variables.names
    in_bulk = 50 * len(result.variables) > len(names)
    find = {name: number for number, name in enumerate(names)}.__getitem__ if in_bulk else names.find
    return list(map(find, result.variables))


def _coefficient_table(result: Sensitivity) -> Table:
    rows = leverage.coefficients(result)
    keeps = [row.intervals.satisfaction for row in rows]
    columns = [
        Text("objective", [row.objective for row in rows]),
        Text("variable", [row.variable for row in rows]).stored_as("name"),
        Numbers("today", [row.intervals.value for row in rows]).stored_as("value"),
        Intervals("keeps satisfaction", keeps, ("satisfaction_low", "satisfaction_high")),
        Intervals(
            "stays efficient", [row.intervals.efficient for row in rows], ("efficient_low", "efficient_high")
        ),
    ]
    margins = np.array([row.margin for row in rows])
    excerpt = what_matters(np.ones(len(rows), dtype=bool), "", margins, "more with no less room")
    note = "How far one coefficient may move, with the plan as it is and all else held."
    return Table("coefficients", "Objective coefficients", columns, excerpt=excerpt, note=note, keys=2)


def _removal_table(result: Sensitivity) -> Table:
    tested = {
        name: each.efficient_without
        for name, each in result.objectives.items()
        if each.efficient_without is not None
    }
    columns = [
        Text("without", tested).stored_as("name"),
        Text("the plan", tested.values(), {True: "stays efficient", False: "is dominated"}).stored_as(
            "efficient_without"
        ),
    ]
    use = Use.ALL if len(result.objectives) > 1 else Use.DATA
    return Table("objectives", "Removing an objective", columns, use, leading(len(tested)))
