"""Which limit to relax, what a unit of it is worth, and the table of shadow prices."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import listing
from fmolp_cli.report import sensitivities
from fmolp_cli.report.columns import Column, Degrees, Figures, Intervals, Numbers, Text, Use
from fmolp_cli.report.describe.excerpts import MOST_COLUMNS, what_matters
from fmolp_cli.report.describe.verdicts import MOST_NAMES
from fmolp_cli.report.document import Table
from fmolp_cli.report.effects import (
    MOST_OBJECTIVES,
    change_reading,
    moves_in_words,
    rises_when_better,
    scale_of,
)
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.sensitivities import as_written
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.sensitivity import Price, Sensitivity

_STEP_OF_RATIO = 0.01


def advice(result: Sensitivity, words: Vocabulary) -> Iterator[str]:
    """Say which inequality is worth relaxing first, and what a unit buys."""
    names, prices = list(result.constraints), list(result.constraints.values())
    relaxable = np.array([price.relation != "=" for price in prices], dtype=bool)
    if all(price.price_down is None and price.price_up is None for price in prices) or not relaxable.any():
        return
    steps = np.array([_step(result, name) for name in names])
    best = np.where(relaxable, sensitivities.gains(result).max(axis=1), 0.0) * steps
    measure = sensitivities.priced(result)
    order = np.argsort([-float(f"{gain:.9g}") for gain in best], kind="stable")
    worthwhile = order[: np.count_nonzero(best > 0)].tolist()
    if not worthwhile:
        if measure == "satisfaction" and (result.solution.satisfaction or 0) >= 1 - text.SAME_DEGREE:
            yield "Satisfaction is already 1, so no limit can raise it, which is why the prices are 0."
        else:
            yield f"Relaxing any one of these limits on its own does not improve {measure}."
        return
    first, *others = worthwhile
    label = words.label("constraints", names[first])
    if _adds_to_prices(result) and (moves := _worth_in_words(result, names[first], words)):
        way = "more" if _relaxes_upwards(prices[first]) else "less"
        step = "one unit" if steps[first] == 1 else text.number(steps[first])
        yield f"Relax {label} first: {step} {way} {moves}."
    else:
        buys = (
            f"{'raises' if result.maximising else 'lowers'} {measure} by {_gain(result, best[first], words)}"
        )
        yield f"Relax {label} first: {_units(result, names[first], words)} {buys}."
    if others and not _adds_to_prices(result):
        labels = (words.label("constraints", names[at]) for at in others)
        yield f"Next, by the gain for a unit: {listing(labels, most=MOST_NAMES)}."


def _step(result: Sensitivity, name: str) -> float:
    """Return by how much advice moves the limit. A whole unit of a ratio would be 100 percentage points."""
    rows = result.solution.constraints
    return _STEP_OF_RATIO if rows.is_ratio[rows.names.find(name)] else 1.0


def _gain(result: Sensitivity, gain: float, words: Vocabulary) -> str:
    if _prices_an_objective(result):
        return words.brief("objectives", next(iter(result.solution.objectives)), gain)
    return text.grouped(gain)


def _relaxes_upwards(price: Price) -> bool:
    """Tell whether the limit, as the file writes it, loosens as it rises."""
    return (price.relation == "<=") != price.on_left


def _units(result: Sensitivity, name: str, words: Vocabulary) -> str:
    """Return `each unit from 480 up to 550`, in the direction that relaxes the limit."""
    up, price = _relaxes_upwards(result.constraints[name]), as_written(result.constraints[name])
    each = "each unit" if (step := _step(result, name)) == 1 else f"each {text.number(step)}"
    today, end = denoised(np.array([price.rhs, price.range[up] if price.range else np.nan])).tolist()
    if np.isfinite(end):
        reach = words.brief("constraints", name, end)
        return f"{each} from {text.grouped(today)} {'up' if up else 'down'} to {reach}"
    beyond = f"{'above' if up else 'below'} {words.brief('constraints', name, today)}"
    return f"{each} {beyond}" if price.range else f"just {beyond}, {each}"


def _prices_an_objective(result: Sensitivity) -> bool:
    stages = result.solution.stages
    return len(result.solution.objectives) == 1 and bool(stages) and stages[0].name == "objective"


def _adds_to_prices(result: Sensitivity) -> bool:
    """Tell whether `worth` says more than the prices, which it repeats where they are an objective's."""
    return any(price.worth for price in result.constraints.values()) and not _prices_an_objective(result)


def _changes(result: Sensitivity, limit: str) -> dict[str, float]:
    """Return how each objective's value changes as the limit loosens by a step."""
    objectives, price, step = result.solution.objectives, result.constraints[limit], _step(result, limit)
    return {
        name: step * (worth if rises_when_better(objectives[name]) else -worth)
        for name, worth in (price.worth_relaxed or {}).items()
        if worth is not None
    }


def _worth_in_words(result: Sensitivity, limit: str, words: Vocabulary) -> str:
    changes = [(name, change) for name, change in _changes(result, limit).items() if change]
    return moves_in_words(dict(changes[:MOST_OBJECTIVES]), words, "or")


def worth_table(result: Sensitivity, words: Vocabulary) -> Table:
    """List the inequalities that some objective would feel."""
    objectives = result.solution.objectives
    felt = {
        name: price for name, price in result.constraints.items() if any((price.worth_relaxed or {}).values())
    }
    felt = felt if _adds_to_prices(result) else {}
    changes = [_changes(result, name) for name in felt]
    cells = np.array([[one.get(name) for name in objectives] for one in changes], dtype=float)
    cells = cells.reshape(len(felt), len(objectives))
    # A row with variables on both sides has a limit of 0, where readers know the value of the other side.
    rows = result.solution.constraints
    limits = {
        name: as_written(price).rhs or rows.right[rows.names.find(name)] for name, price in felt.items()
    }
    steps = [_step(result, name) * (1 if _relaxes_upwards(price) else -1) for name, price in felt.items()]
    columns: list[Column] = [
        Text("constraint", [words.label("constraints", name) for name in felt]),
        Figures("limit", [words.brief("constraints", name, limit) for name, limit in limits.items()]),
        Numbers("change", steps, text.signed),
    ]
    for at, name in enumerate(objectives):
        column = Numbers(words.heading("objectives", name), cells[:, at], change_reading)
        columns.append(column.only(Use.READING if at < MOST_COLUMNS else Use.PAGE))
    sizes = np.nan_to_num(np.abs(cells) / [scale_of(one) for one in objectives.values()]).max(
        axis=1, initial=0
    )
    excerpt = what_matters(sizes > 0, "", -sizes, "more that are worth no more")
    note = "The whole unit goes to one objective, with every other goal held no worse."
    note += f" A ratio moves by {_STEP_OF_RATIO}." * any(abs(step) != 1 for step in steps)
    return Table(
        "worth",
        "What relaxing a limit by one unit would change",
        columns,
        Use.READING,
        excerpt,
        note,
        leads=True,
        charted=True,
    )


def price_tables(result: Sensitivity, words: Vocabulary) -> list[Table]:
    """Return the table with the file's signs, for reading, and the one with `rhs`, for storing."""
    prices = list(result.constraints.values())
    size = np.abs(sensitivities.gains(result)).max(axis=1)
    equality = np.array([price.relation == "=" for price in prices], dtype=bool)
    matters = (size > 0) | np.array([price.slack <= 0 for price in prices], dtype=bool)
    excerpt = what_matters(matters, "with slack and no price", _inequalities_first(size, equality), "more")
    missing = [(price.price_down is None) + (price.price_up is None) for price in prices]
    priced = min(missing, default=2) < 2
    note = (
        f"A price is the change in {sensitivities.priced(result)} for each unit that the limit rises, "
        "below (down) and above (up) today's, within the range."
    )
    note += " It is blank where any move that way is infeasible." * (1 in missing)
    labels = Text("constraint", [words.label("constraints", name) for name in result.constraints])
    read = [labels, *_price_columns(list(map(as_written, prices)))]
    stored = [Text("name", result.constraints), *_price_columns(prices)]
    for name in result.solution.objectives if any(price.worth for price in prices) else ():
        stored.append(Numbers(f"worth_{name}", [(price.worth or {}).get(name) for price in prices]))
    return [
        Table(
            "limits",
            "Limits",
            read,
            Use.READING if priced or not result.data else Use(0),
            excerpt,
            note * priced,
        ),
        Table("constraints", "Limits", stored, Use.DATA),
    ]


def _inequalities_first(size: Floats, equality: Mask) -> Ints:
    return np.lexsort((-size, equality)).argsort()


def _price_columns(prices: list[Price]) -> list[Column]:
    return [
        Numbers("limit", [price.rhs for price in prices]).stored_as("rhs"),
        Numbers("slack", [price.slack for price in prices]),
        Degrees("degree", [price.degree for price in prices], bars=False),
        Numbers("price down", [price.price_down for price in prices]).stored_as("price_down"),
        Numbers("price up", [price.price_up for price in prices]).stored_as("price_up"),
        Intervals("range", [price.range for price in prices], ("range_low", "range_high")),
    ]
