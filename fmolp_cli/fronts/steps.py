"""Every non-dominated point of two objectives over whole numbers, by the ε-constraint method."""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from fmolp_cli.fronts.space import Efficient, Space
from fmolp_cli.solving.expression import Expression

FINEST_STEP = 1e-7  # of the largest coefficient; solvers cannot tell closer values apart


def step_of(loss: Expression) -> float | None:
    """The least amount by which two values can differ, if it is wide enough to rely on."""
    values = np.unique(np.abs(loss.values)).tolist() or [1.0]
    unit = 10.0 ** math.floor(math.log10(values[0]))
    step = Fraction(0)
    for value in values:
        exact = Fraction(value / unit).limit_denominator(10**6)
        step = Fraction(
            math.gcd(step.numerator, exact.numerator), math.lcm(step.denominator, exact.denominator)
        )
        if abs(exact * unit - value) > 1e-13 * value or step * unit < FINEST_STEP * values[-1]:
            return None
    return float(step) * unit


def trace_steps(space: Space) -> Iterator[Efficient]:
    first, second = space.losses
    steps = [step_of(loss) or 10 * FINEST_STEP * float(np.abs(loss.values).max()) for loss in space.losses]
    yield (point := space.corner(0))
    yield (last := space.corner(1))
    while (left := round((point.losses[1] - last.losses[1]) / steps[1])) > 1:
        run = space.start()
        run.formulation.require("better", second, high=point.losses[1] - steps[1] / 2)
        # The second objective's whole range weighs less than a step of the first: one solve does for two.
        blended = first * (left / steps[0]) + second * (1 / steps[1])
        point = space.best(run, *([blended] if np.abs(blended.values).max() < 1e7 else [first, second]))
        yield point
