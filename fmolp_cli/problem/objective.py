"""One of a problem's objectives."""

from typing import Literal, NamedTuple

from fmolp_cli.base.errors import Position
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language.linear import Linear
from fmolp_cli.results.plan import Sense

ANTI_IDEAL: Literal["anti-ideal"] = "anti-ideal"
NADIR: Literal["nadir"] = "nadir"


class Amount(NamedTuple):
    value: float
    is_share: bool = False

    def of(self, whole: float) -> float:
        return self.value * abs(whole) if self.is_share else self.value


class Objective(NamedTuple):
    """Pairs are (below, above)."""

    name: str
    at: Position
    sense: Sense
    expression: Linear
    ranking: Ranking
    shape: Shape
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
