"""What a benchmark measured, and whether that meets its target."""

import operator
from typing import Literal, NamedTuple

from benchmarks.processes import Run

_RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}

Target = tuple[Literal["<", "<=", ">", ">="], float]


class Figure(NamedTuple):
    what: str
    value: float
    target: Target | None  # None for a figure that is only reported
    unit: str = ""
    basis: str = ""

    @property
    def missed(self) -> bool:
        return self.target is not None and not _RELATIONS[self.target[0]](self.value, self.target[1])


def ratio(what: str, above: float, below: float, target: Target | None, unit: str = "s") -> Figure:
    return Figure(what, above / below, target, "×", f"{_rounded(above)} / {_rounded(below)} {unit}")


def memory(what: str, run: Run, target: Target | None = None) -> Figure:
    return Figure(f"{what}: peak memory", run.megabytes, target, " MB")


def line(what: str, basis: str, value: str, target: str, held: str) -> str:
    """A line of the table, which is Markdown and can be printed before the next is known."""
    return f"| {what:<42} | {basis:>17} | {value:>9} | {target:>10} | {held:<4} |"


def heading() -> str:
    titles = line("figure", "from", "value", "target", "held")
    return titles + "\n" + "".join(mark if mark == "|" else "-" for mark in titles)


def row(figure: Figure) -> str:
    what, value, target, unit, basis = figure
    aim, held = (f"{target[0]} {target[1]:g}{unit}", "NO" if figure.missed else "yes") if target else ("", "")
    return line(what, basis, _rounded(value) + unit, aim, held)


def _rounded(number: float) -> str:
    return f"{number:.0f}" if number >= 100 else f"{number:.3g}"
