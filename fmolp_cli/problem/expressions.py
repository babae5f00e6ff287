"""A problem's named expressions."""

from collections.abc import Sequence
from typing import NamedTuple

from fmolp_cli.base.arrays import Mask
from fmolp_cli.base.names import Names
from fmolp_cli.language.linear import Linear
from fmolp_cli.language.symbols import NamedExpression


class Expressions(NamedTuple):
    """A pass of `values` and of `denominators` for each name. Only a ratio's denominator counts."""

    names: Names
    declared: Sequence[NamedExpression]
    values: Linear
    denominators: Linear
    is_ratio: Mask
