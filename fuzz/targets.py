"""A target for each parser. It may raise `InvalidInput` with its faults, and nothing else."""

import warnings
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from fmolp_cli.analysis.series.axes import read_axes
from fmolp_cli.api import loading
from fmolp_cli.base.errors import Diagnostics, InvalidInput
from fmolp_cli.base.members import Domain
from fmolp_cli.cli.conditions import parse_condition
from fmolp_cli.files.tables import TableSource
from fmolp_cli.language.reading import read_amounts, read_linear, read_loops, read_number
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building.table_files import number_tables
from fmolp_cli.problem.changes import changed
from fmolp_cli.problem.problem import Changes, Problem
from fuzz import model_files

SUBJECT = Path(__file__).with_name("subject.yaml")  # whose names expressions and parameters use
EXAMPLES = Path(__file__).parents[1] / "problems"


class Target(NamedTuple):
    read: Callable[[bytes], object]  # may write to the current folder
    seeds: Sequence[str]
    words: str  # that mutations insert, between spaces

    def __call__(self, data: bytes) -> None:
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # NumPy's would reach the user's terminal
            try:
                self.read(data)
            except InvalidInput as refusal:
                if not (refusal.errors and all(fault.message for fault in refusal.errors)):
                    raise AssertionError("the input is refused without a reason") from refusal


@cache
def _subject() -> Problem:
    return loading.load(SUBJECT)


def _argument(data: bytes) -> str:
    return data.decode(errors="surrogateescape")  # as Python decodes a command line


def _saved(name: str, data: bytes) -> str:
    Path(name).write_bytes(data)
    return name


def _expression(data: bytes) -> None:
    loops, _, expression = _argument(data).rpartition(":")
    scope = _subject().scope.copy()
    context = read_loops(SourceText.of_option("for", loops) if loops else None, scope)
    read_linear(SourceText.of_option("expr", expression), scope, context)


def _number(data: bytes) -> None:
    text, scope, faults = (
        SourceText.of_option("number", _argument(data)),
        _subject().scope.copy(),
        Diagnostics(),
    )
    for scope.spreads in (False, True):
        for key in ("min", "priority"):
            with faults.collecting():
                read_number(key, text, scope)
        with faults.collecting():
            read_amounts("tolerance", text, scope)
    faults.raise_any()


def _problem(data: bytes) -> None:
    loading.validate(loading.load(_saved("problem.yaml", data)))


def _setting(data: bytes) -> None:
    loading.validate(changed(_subject(), Changes(settings=tuple(_argument(data).split("\n")))))


def _sweep(data: bytes) -> None:
    read_axes(_subject(), _argument(data).split("\n"))


def _table(data: bytes) -> None:
    tables, faults = number_tables(spreads=False), Diagnostics()
    source = TableSource(_saved("table.csv", data), None, None)
    for values in (["a"], ["a", "b", "c"]):
        with faults.collecting():
            tables.long(source, ["site"], values, len(data) % 2 == 0)
    with faults.collecting():
        tables.members(source, "site", "sites")
    with faults.collecting():
        tables.matrix(source, ["site"], Domain("columns", ["a", "b"]), len(data) % 2 == 0)
    with faults.collecting():
        tables.pairs(source)
    faults.raise_any()


def _vlp(data: bytes) -> None:
    loading.validate(loading.load(_saved("model.vlp", data)))


_NUMBERS = "tri( trap( lr( (1,2,3) inf 1e30 1e308 1e-320 nan 0 / % − ×"
_NAMES = "x y on f ship sites weeks rate cost need part zone late share 'a' [s] [t-1] [s,t]"
_LOOPS = (
    "sum( for in if and or not <= >= == != ` else ^ 5% [ ] abs( max( min( tiered( upper( lower( "
    "rank( interval( sqrt( log( mod( round( first( len( ord( prev("
)
_PARAMETERS = (
    "alpha alpha2 feasibility method. method.name data. constraints. gain mix cap band .rhs .low .high .min "
    ".max .coef[x] .tolerance .alpha .weight .priority .steepness .feasibility .aspiration .worst "
    "anti-ideal .necessity possibility .scale .spread .file .above .give_up"
)
_KEYS = (
    "sets: data: model: file: index: value: default: for: over: expr: type: min: max: max_spread: target: "
    "aspiration: one_of: tolerance: below: above: worst: when: alpha: weight: priority: membership: shape: "
    "points: steepness: ranking: weights: compare: feasibility: scenarios: add: set: remove: method: name: "
    "null ~ '' [] {} &a *a <<: !!str --- binary fuzzy piecewise expressions: words: cyclic: spread: "
    "necessity: possibility: credibility: semicontinuous 1..rate ... label: header:"
)

TARGETS = {
    "expressions": Target(
        _expression,
        [
            "3x - (1, 2, 4) (y + 2) / rate",
            "sum(cost[s, t] * ship[s, t] for (s, t) in cost if s != 'a' or not 1 < t <= 2)",
            "t in weeks, s in sites if t > 1 and need[s] > 0: lr(t, 1, 1) ship[s, t - 1] + ship['b', 2]",
            "max(abs(part[s] - 2 ^ -rate) for s in sites if zone[s] in ['east', west]) + 5% sum(ship)",
            "t in 1..2 if t not in 3..4: sum(k x for k in t - 1..2 t)",
            "t in weeks: tiered(x, [0, t], [u for u in weeks if u < 3]) if "
            "t > first(weeks) else upper(risky, 0.5)",
        ],
        f"{_NUMBERS} {_NAMES} {_LOOPS}",
    ),
    "numbers": Target(_number, ["-2.5e3", "7/3", "10%", "trap(1, 2, 3, 4)", "-.inf", "2 rate"], _NUMBERS),
    "problems": Target(
        _problem,
        [path.read_text(encoding="utf-8") for path in (SUBJECT, *sorted(EXAMPLES.glob("features/*.yaml")))],
        f"{_KEYS} {_NUMBERS} {_LOOPS}",
    ),
    "set": Target(
        _setting,
        ["cap[a].rhs=(1, 2, 3)\nalpha2=0.5", "gain.coef[ship[a,1]]=2", "cost[b,2]=4\nmix.tolerance=5%"],
        f"{_PARAMETERS} {_NAMES} {_NUMBERS}",
    ),
    "param": Target(
        _sweep,
        ["alpha1\nrate", "cap[a].rhs=1:5:0.5", "mix.tolerance=5%,10%", "gain.coef[x]"],
        f"{_PARAMETERS} {_NAMES} {_NUMBERS}",
    ),
    "require": Target(
        lambda data: parse_condition(_argument(data)),
        ["satisfaction >= 0.6", "1/3 < ship[a,1] ≤ 2e3", "pareto_optimal", "`a=b` != false"],
        "<= >= == != ≤ ≠ true 1e999 /0",
    ),
    "tables": Target(
        _table,
        [
            'site,a,b,c\nOslo,1,2,3\n"Río, Sur","1,200.5",1300,1.4e3\n',
            "Costs\n\nsite;a;b;c\r\n007;1,5;2 €;1.234,5\r\n8;tri(1,5; 2; 3);;7/3\r\n",
            "site\ta\nx\t(1, 2, 3)\nTotal\t2\n",
        ],
        f"site sep=; Total #N/A $ € ' \" 1,234 \ufeff {_NUMBERS}",
    ),
    "mps": Target(*model_files.MPS),
    "lp": Target(*model_files.LP),
    "vlp": Target(
        _vlp,
        [
            "c two objectives\np vlp min 2 2 3 2 2\na 1 1 2\na 1 2 1\na 2 1 1\no 1 1 1\no 2 2 -1\n"
            "i 1 l 6\ni 2 d 0 4\nj 1 l 0\nj 2 u 9\ne\n"
        ],
        "max cone dualcone k f s 1e308 inf nan 99999999999",
    ),
}
