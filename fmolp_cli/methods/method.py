"""Describes a method: its stages, its options and what it proves."""

import math
from collections.abc import Callable, Iterator
from enum import Enum, Flag, auto
from typing import NamedTuple

from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage


class MethodFamily(Enum):
    """Says what a method makes of objectives."""

    VALUES = auto()  # only constraints have degrees
    DEGREES = auto()
    DEVIATIONS = auto()


class Proves(Flag):
    """Says what the stages prove, if they are solved to gap 0. The rest is tested."""

    NOTHING = 0
    PARETO_OPTIMAL = auto()
    FUZZY_EFFICIENT = auto()
    BOTH = PARETO_OPTIMAL | FUZZY_EFFICIENT


class Option(NamedTuple):
    name: str
    description: str
    default: str | float | None = None
    choices: tuple[str, ...] = ()  # without them it is a number
    least: float = -math.inf
    most: float = math.inf


class Method(NamedTuple):
    name: str
    stages: Callable[[Task], Iterator[Stage]]
    family: MethodFamily
    proves: Proves = Proves.NOTHING
    options: tuple[Option, ...] = ()
    one_objective: bool = False
    # The keys that it heeds, of `weight`, `priority`, `reference`, `give_up` and a constraint's `tolerance`.
    reads: tuple[str, ...] = ("tolerance", "weight")
    passes_tolerances: bool = False  # an objective may end beyond its worst value
    takes_targets: bool = False  # though it is of the family VALUES
    authors: tuple[str, ...] = ()  # further names that choose it
