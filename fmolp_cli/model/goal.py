"""An objective's aspiration and tolerance, once they are known."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.problem.objective import Objective


class Goal(NamedTuple):
    """A row for each aspiration, of which any one will do."""

    aspirations: Floats
    tolerances: (
        Floats  # below and above: inf on a side that is welcome, 0 on a hard one, NaN if there is none
    )

    @staticmethod
    def of(objective: Objective, aspirations: Floats, tolerances: Floats) -> "Goal":
        welcome = [objective.sense == "minimize", objective.sense == "maximize"]
        return Goal(
            aspirations, np.where(welcome, np.inf, np.broadcast_to(tolerances, (len(aspirations), 2)))
        )

    @property
    def has_degree(self) -> bool:
        return not np.isnan(self.tolerances).any()

    @property
    def tolerance(self) -> float:
        """Return the widest one, or 0 if there is none."""
        return float(self.tolerances[np.isfinite(self.tolerances)].max(initial=0))

    def misses(self, value: float) -> Floats:
        """Return how far the value lies below and above each aspiration."""
        return np.column_stack([self.aspirations - value, value - self.aspirations]).clip(0)


Goals = tuple[Goal | None, ...]  # None where the method gives an objective no goal
