"""Build Hamadameen's sum for `compromise`: divide each fuzzy coefficient by its objective's fuzzy optimum."""

from collections.abc import Sequence

import numpy as np

from fmolp_cli.base.arrays import Floats, sum_by
from fmolp_cli.base.errors import invalid
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.model.costs import ranked_costs
from fmolp_cli.model.model import Model
from fmolp_cli.results.solution import PayoffRow
from fmolp_cli.solving.expression import Expression


def signed_optimum_sum(model: Model, rows: Sequence[PayoffRow]) -> Expression:
    """Sum the divided objectives. `rows` holds each one's own row of the payoff table."""
    if model.problem.helpers or any(one.reading for one in model.objectives):
        raise invalid(
            "`signed-optimum` divides plain ranked coefficients, so it takes no function of variables and no "
            "objective with a measure: use `scale: optimum`",
            model.objectives[0].at,
        )
    count = len(model.problem.variables.table)
    costs, constant = np.zeros(len(model.columns.lower)), 0.0
    for objective, row in zip(model.objectives, rows, strict=True):
        (_, variable, points), own_constant = objective.expression
        collected = np.column_stack([sum_by(variable, point, count) for point in numbers.widened(points).T])
        dividends, optimum = numbers.joined([collected, own_constant]), np.array(row.fuzzy[objective.name])
        if not (
            np.allclose(dividends[:, 1], dividends[:, 2], atol=0)
            and np.isclose(optimum[1], optimum[2], atol=0)
        ):
            raise invalid(
                f"`signed-optimum` divides triangles, and `{objective.name}` has a trapezoid: "
                "use `scale: optimum`",
                objective.at,
            )
        if abs(optimum[1]) <= NOISE * np.abs(dividends).max():
            raise invalid(
                f"`signed-optimum` cannot divide by the optimum of `{objective.name}`, 0: "
                "use `scale: optimum`",
                objective.at,
            )
        ratios = numbers.product(
            _divided(dividends, optimum), np.array([-objective.sign * objective.weight[0]])
        )
        terms = Terms(np.zeros(count, dtype=np.intp), np.arange(count), ratios[:-1])
        costs += ranked_costs(objective._replace(expression=Linear(terms, ratios[-1:])), model.columns)
        constant += float(objective.ranking(ratios[-1]))
    return Expression.dense(costs, constant)


def _divided(triangles: Floats, divisor: Floats) -> Floats:
    """Divide (m, l, r) by (M, L, R): (m/M, (m R + l M)/M², (m L + r M)/M²). Negatives go by their image."""
    if divisor[1] < 0:
        triangles, divisor = numbers.negated(triangles), numbers.negated(divisor)
    negative = triangles[:, 1:2] < 0
    low, centre, _, high = np.where(negative, numbers.negated(triangles), triangles).T
    left = (centre * (divisor[3] - divisor[1]) / divisor[1] + centre - low) / divisor[1]
    right = (centre * (divisor[1] - divisor[0]) / divisor[1] + high - centre) / divisor[1]
    ratio = centre / divisor[1]
    ratios = np.column_stack([ratio - left, ratio, ratio, ratio + right])
    return np.where(negative, numbers.negated(ratios), ratios)
