"""What a function of the language declares about itself, and the operations that it is built from."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import Position
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.language.linear import Linear


class Argument(NamedTuple):
    """Pass i of `value` belongs to the call's pass `outer[i]`, which ascends. Only a list has several."""

    value: Linear
    outer: Ints

    @property
    def points(self) -> Floats:
        return self.value.constant


class Application(NamedTuple):
    """One use of a function, for `size` passes."""

    name: str
    arguments: Sequence[Argument]
    size: int
    at: Position


class Refusal(NamedTuple):
    """The passes for which a call has no value."""

    passes: Mask
    fault: str
    advice: str


class Operations(Protocol):
    """The arithmetic of an evaluator: of fuzzy numbers to build a model, or of draws to stress a plan."""

    @property
    def file_ranking(self) -> Ranking: ...

    def negated(self, value: Linear) -> Linear: ...

    def times(self, value: Linear, factor: Floats) -> Linear: ...

    def ranked(self, value: Linear) -> Linear: ...

    def extended(self, function: Callable[[Floats, Floats], Floats], left: Floats, right: Floats) -> Floats:
        """Apply a function that is monotone in each argument."""

    def maximum(self, values: Argument, call: Application, is_negative_part: bool = False) -> Linear:
        """Return the largest of the values of each pass.

        With variables, fuzzy numbers count as their rank.
        """


def _accept(_: Application) -> Iterator[Refusal]:
    return iter(())


class Function(NamedTuple):
    name: str
    usage: str  # a call, for messages
    apply: Callable[[Operations, Application], Linear]
    arguments: tuple[int, ...] = (1,)  # how many it may be given; none means one list of them all
    lists: tuple[int, ...] = ()  # the arguments that are lists
    takes_variables: bool = False  # in its first argument
    defuzzifies: bool = False  # its value is crisp, in a stress test too
    refusals: Callable[[Application], Iterator[Refusal]] = _accept  # sees variables as 0


def interleaved(parts: Sequence[Argument]) -> Argument:
    """Join lists pass by pass."""
    if len(parts) == 1:
        return parts[0]
    outer = np.concatenate([part.outer for part in parts])
    order = np.argsort(outer, kind="stable")
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    terms, constant = Linear.stacked([part.value for part in parts])
    return Argument(Linear(terms._replace(row=place[terms.row]), constant[order]), outer[order])


def or_zero(values: Argument) -> Argument:
    """Add 0 to the list of each pass, which holds one value."""
    return interleaved(
        [values, Argument(Linear.of_number(np.zeros((1, 1)), len(values.outer)), values.outer)]
    )


def any_in_pass(wrong: Mask, outer: Ints, size: int) -> Mask:
    return np.bincount(outer[wrong], minlength=size) > 0
