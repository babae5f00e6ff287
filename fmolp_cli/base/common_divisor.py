"""The step in which a sum of whole multiples of some numbers moves."""

import math
from fractions import Fraction

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import ROUNDING

_FINEST_STEP = 1e-11  # It is a share of the largest coefficient: a cent in a billion.
_LARGEST_DENOMINATOR = 10**6


def common_divisor(numbers: Floats) -> float:
    """Return the greatest common divisor of decimals or fractions, or NaN if they have too many digits."""
    values = np.unique(np.abs(numbers[numbers != 0])).tolist()
    if not values or math.isnan(values[-1]):
        return math.nan if values else 0.0
    unit = min(1.0, 10.0 ** math.floor(math.log10(values[0])))
    step = Fraction(0)
    for value in values:
        exact = Fraction(value / unit).limit_denominator(_LARGEST_DENOMINATOR)
        step = Fraction(
            math.gcd(step.numerator, exact.numerator), math.lcm(step.denominator, exact.denominator)
        )
        if abs(exact * unit - value) > ROUNDING * value or step * unit < _FINEST_STEP * values[-1]:
            return math.nan
    return float(step) * unit
