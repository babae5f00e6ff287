"""The report of `stress`: how often a plan holds, what it may cost, and what each step of safety costs."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Column, Labels, Numbers, Text, Use
from fmolp_cli.report.describe import describe as describe_result
from fmolp_cli.report.describe import verdicts
from fmolp_cli.report.describe.excerpts import leading, spread_out, what_matters
from fmolp_cli.report.document import Document, Statement, Table, Tone
from fmolp_cli.report.vocabulary import Section, Vocabulary, labelled
from fmolp_cli.results.indexed_table import IndexedTable
from fmolp_cli.results.solution import Solution
from fmolp_cli.results.stress import Stress

_HEADINGS = {"mean": "mean", "p05": "5th pct", "p50": "median", "p95": "95th pct"}
_LARGE_SHARE = 0.2
_TERMS = {
    "reliability": "The share of draws in which every hard inequality holds, and every flexible one stays "
    "within its tolerance.",
    "driver": "A fuzzy number, with the share of a value's variance that it explains.",
}


def share_of_draws(share: float) -> str:
    """Write a percentage that does not round to a 0 or a 100 which is not reached."""
    if np.isnan(share):
        return ""
    distance = min(share, 1 - share)
    return f"{100 * share:.{0 if distance == 0 else max(1, int(np.ceil(-np.log10(distance))) - 2)}f}%"


def _rounded(value: float) -> str:
    """Draws give about four digits, but the whole part is always written out."""
    return text.grouped(float(np.round(value)) if abs(value) >= 1000 else float(f"{value:.4g}"))


def describe(stress: Stress) -> Document:
    words = Vocabulary.of(stress)
    context = [f"stress test of {text.counted(stress.draws, 'draw')}", f"seed {stress.seed}"]
    if stress.points:
        findings, tables = list(_sweep_findings(stress, words)), [_points(stress, words)]
    elif stress.solution and stress.reliability is not None:
        findings = list(_findings(stress, stress.solution, words))
        tables = list(_tables(stress, stress.solution, words))
    elif stress.solution and stress.solution.checks is None:
        return describe_result(labelled(stress.solution, stress))
    else:
        findings, tables = [], []
    notes = [_assumption(stress.correlation), *stress.notes]
    return Document(
        stress.name, context, [*verdicts.ending(stress), *findings], tables, notes=notes, terms=_TERMS
    )


def _assumption(correlation: float) -> str:
    drawn = (
        "Each number is drawn with a density in proportion to its "
        "membership: an assumption, not fuzzy theory."
    )
    if correlation:
        return f"{drawn} The entries of each table have a correlation of {correlation:g}."
    return f"{drawn} The draws are independent, which flatters long sums: try `--correlation 0.5`."


def _findings(stress: Stress, solution: Solution, words: Vocabulary) -> Iterator[Statement]:
    holds, names = stress.constraints.fields["holds"], stress.constraints.names
    reliability, (low, high) = stress.reliability or 0.0, stress.reliability_interval or (0, 1)
    if reliability == 1 and np.isnan(holds).all():
        yield from _ranges(stress, solution, words)
        yield Statement("No inequality holds fuzzy data, so the plan always keeps its limits.", Tone.GOOD)
        return
    if reliability == 1:
        yield Statement(f"The plan holds in all {stress.draws:,} draws.", Tone.GOOD)
    else:
        interval = f"{share_of_draws(low)} to {share_of_draws(high)}"
        tone = Tone.CAUTION if reliability >= 0.5 else Tone.BAD
        yield Statement(f"The plan holds in {share_of_draws(reliability)} of the draws ({interval}).", tone)
    if (holds < 1).any():
        row = int(np.nanargmin(holds))
        name, worst = names[row], float(stress.constraints.fields["worst_excess"][row])
        others = int((holds < 1).sum()) - 1
        also = f", and {text.counted(others, 'other limit')} can fail too" if others else ""
        fails = f"{words.label('constraints', name)} fails in {share_of_draws(1 - holds[row])} of them"
        yield Statement(f"{fails}, by up to {words.brief('constraints', name, worst)}{also}.")
        yield Statement("To see what a safer plan costs, run `fmolp stress --param necessity`.")
    elif reliability < 1:
        yield Statement("It breaks a limit that holds no fuzzy data: `fmolp evaluate` says which.")
    yield from _ranges(stress, solution, words)


def _ranges(stress: Stress, solution: Solution, words: Vocabulary) -> Iterator[Statement]:
    figures = stress.objectives.fields
    for number, name in enumerate(list(solution.objectives)[: verdicts.MOST_NAMES]):
        if stress.histograms.get(name):
            start, end = (words.brief("objectives", name, figures[field][number]) for field in ("p05", "p95"))
            yield Statement(
                f"In nine draws of ten, {words.label('objectives', name)} is between {start} and {end}."
            )


def _tables(stress: Stress, solution: Solution, words: Vocabulary) -> Iterator[Table]:
    interval = stress.reliability_interval or (np.nan, np.nan)
    summary = {
        "reliability": stress.reliability,
        "reliability_low": interval[0],
        "reliability_high": interval[1],
    }
    summary |= {"draws": stress.draws, "seed": stress.seed, "correlation": stress.correlation}
    yield Table(
        "stress", "Stress test", [Numbers(name, [value]) for name, value in summary.items()], Use.DATA
    )
    planned = [objective.value for objective in solution.objectives.values()]
    yield _spread("objectives", stress.objectives, planned, words)._replace(leads=True)
    if stress.satisfaction:
        columns = [
            Numbers(_HEADINGS[key], values, text.degree).stored_as(key)
            for key, values in stress.satisfaction.fields.items()
        ]
        as_planned = Numbers("satisfaction as planned", [solution.satisfaction], text.degree).stored_as(
            "planned"
        )
        yield Table("satisfaction", "Satisfaction", [as_planned, *columns], keys=0, plain_to_see=True)
    yield _limits(stress, words)
    if (stress.expressions.fields["p05"] != stress.expressions.fields["p95"]).any():
        yield _spread("expressions", stress.expressions, solution.expressions.value.tolist(), words)
    rows = [(name, *driver) for name, found in stress.drivers.items() for driver in found]
    subjects, data, shares = zip(*rows, strict=True) if rows else ((), (), ())
    drivers = [
        Text("value", subjects, {name: words.limit(name) for name in subjects}).stored_as("name"),
        Text("driven by", data, {name: words.label("data", name) for name in data}).stored_as("data"),
        Numbers("share of variance", shares, "{:.1%}".format).stored_as("share"),
    ]
    first = np.array([place == 0 for found in stress.drivers.values() for place in range(len(found))], bool)
    excerpt = what_matters(first | (np.array(shares) >= _LARGE_SHARE), "smaller drivers")
    yield Table("drivers", "What drives the spread", drivers, excerpt=excerpt, keys=2)


def _spread(section: Section, figures: IndexedTable, planned: list[float], words: Vocabulary) -> Table:
    names = figures.names
    columns: list[Column] = [
        Labels(section[:-1], names, shown=words.names(section, names)),
        Numbers("planned", planned, _rounded),
        *(Numbers(_HEADINGS[key], values, _rounded).stored_as(key) for key, values in figures.fields.items()),
        Text("unit", [words.unit(section, name) or None for name in names]).only(Use.READING),
    ]
    return Table(section, section.capitalize(), columns, excerpt=leading(len(names)), plain_to_see=True)


def _limits(stress: Stress, words: Vocabulary) -> Table:
    names, fields = stress.constraints
    amounts = {"mean_excess": "mean excess", "worst_excess": "worst excess", "mean_gap": "mean gap"}
    columns: list[Column] = [
        Labels("constraint", names, shown=words.names("constraints", names)),
        Numbers("holds", fields["holds"], share_of_draws),
        *(Numbers(heading, fields[key], _rounded).stored_as(key) for key, heading in amounts.items()),
        Text("unit", [words.unit("constraints", name) or None for name in names]).only(Use.READING),
    ]
    excerpt = what_matters(
        fields["holds"] < 1, "that always hold or are equalities", np.nan_to_num(fields["holds"])
    )
    return Table("constraints", "Limits with fuzzy data", columns, excerpt=excerpt, plain_to_see=True)


def planned_values(stress: Stress) -> dict[str, list[float]]:
    """Return each objective's value at each point of a sweep, or NaN where there is no plan."""
    each = [point.stress.solution.objectives if point.stress.solution else {} for point in stress.points]
    names = dict.fromkeys(name for objectives in each for name in objectives)
    return {name: [found[name].value if name in found else np.nan for found in each] for name in names}


def point_names(stress: Stress) -> list[str]:
    return [
        ", ".join(
            f"{name} = {text.number(value)}{unit}"
            for name, value, unit in zip(stress.parameters, at, stress.units, strict=True)
        )
        for at, _ in stress.points
    ]


def _points(stress: Stress, words: Vocabulary) -> Table:
    each = [point.stress for point in stress.points]
    keys = [Numbers(name, [at[n] for at, _ in stress.points]) for n, name in enumerate(stress.parameters)]
    satisfactions = [one.solution.satisfaction if one.solution else None for one in each]
    columns: list[Column] = [
        *keys,
        Text("status", [str(one.status) for one in each], {"optimal": ""}),
        Numbers("reliability", [one.reliability for one in each], share_of_draws),
        *(
            Numbers(words.heading("objectives", name), values).stored_as(name)
            for name, values in planned_values(stress).items()
        ),
        Numbers("satisfaction", satisfactions, text.degree),
    ]
    return Table(
        "points",
        "Points",
        columns,
        excerpt=spread_out(len(each)),
        keys=len(keys),
        plain_to_see=True,
        leads=True,
    )


def _sweep_findings(stress: Stress, words: Vocabulary) -> Iterator[Statement]:
    shares = np.array([point.stress.reliability for point in stress.points], dtype=float)
    if np.isnan(shares).all():
        yield Statement("No point has a plan.", Tone.BAD)
        return
    least, most, names = int(np.nanargmin(shares)), int(np.nanargmax(shares)), point_names(stress)
    if least == most:
        yield Statement(f"Every plan holds in {share_of_draws(shares[most])} of the draws.")
    else:
        start, end = (f"{share_of_draws(shares[point])} at {names[point]}" for point in (least, most))
        yield Statement(f"Reliability rises from {start} to {end}.")
        moves = [
            f"{words.label('objectives', name)} from "
            f"{' to '.join(words.brief('objectives', name, values[point]) for point in (least, most))}"
            for name, values in planned_values(stress).items()
            if text.grouped(values[least]) != text.grouped(values[most])
        ]
        yield Statement(
            f"That moves {listing(moves, most=verdicts.MOST_NAMES)}." if moves else "That costs nothing."
        )
    if missing := int(np.isnan(shares).sum()):
        yield Statement(f"There is no plan at {text.share(missing, len(shares), 'point')}.", Tone.CAUTION)
