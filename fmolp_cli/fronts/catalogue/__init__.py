"""One file for each algorithm that traces a front. The first that takes a model is chosen."""

from fmolp_cli.fronts.catalogue import (
    aneja_nair,
    dual_benson,
    epsilon_constraint,
    reference_points,
    tamby_vanderpooten,
)

ALGORITHMS = (
    aneja_nair.ALGORITHM,
    dual_benson.ALGORITHM,
    epsilon_constraint.ALGORITHM,
    tamby_vanderpooten.ALGORITHM,
    reference_points.ALGORITHM,
)
