"""One of a problem's objectives."""

from typing import Literal, NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import Position
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.fuzzy.readings import Reading
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.language.nodes import Constant
from fmolp_cli.language.tree import Tree
from fmolp_cli.results.plan import Sense

ANTI_IDEAL: Literal["anti-ideal"] = "anti-ideal"
NADIR: Literal["nadir"] = "nadir"


class Amount(NamedTuple):
    value: float
    is_share: bool = False

    def of(self, whole: float) -> float:
        return self.value * abs(whole) if self.is_share else self.value


class Share(NamedTuple):
    """Members of a named expression that an objective adds up, each with its sign."""

    expression: str
    entries: Ints
    factors: Floats


class Objective(NamedTuple):
    """An expression and its goal. Pairs are (below, above)."""

    name: str
    at: Position
    sense: Sense
    ranking: Ranking
    shape: Shape
    family: str = ""  # the declared name; `name` has the members too
    expression: Linear = Linear.zero()
    tree: Tree = Constant(np.zeros((1, 1)))
    set_terms: Terms = Terms()  # the coefficients that parameters have set, which `tree` does not know
    shares: tuple[Share, ...] = ()
    reading: Reading | None = None  # a measure, which replaces the ranking of its expression
    min: float = -np.inf
    max: float = np.inf
    aspirations: tuple[float, ...] = ()  # several if any one will do
    tolerance: tuple[Amount, Amount] | None = None
    worst: float | Literal["anti-ideal", "nadir"] | None = None
    when: str | None = None
    alpha: float = 0.0
    weight: tuple[float, float] = (1.0, 1.0)
    priority: tuple[float, float] = (1.0, 1.0)
    reference: float = 1.0
    give_up: tuple[Amount, ...] = ()  # the largest counts
    choice_tolerances: tuple[Amount, ...] = ()  # in place of `tolerance`, one for each aspiration

    @property
    def sign(self) -> int:
        """The factor that makes smaller better."""
        return -1 if self.sense == "maximize" else 1

    @property
    def states_goal(self) -> bool:
        return bool(self.aspirations) or self.states_worst

    @property
    def states_worst(self) -> bool:
        return bool(self.tolerance or self.choice_tolerances) or self.worst is not None
