"""Fuzzy objectives to crisp costs, by their ranking or by a measure."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Matrix, sum_by
from fmolp_cli.base.errors import invalid
from fmolp_cli.fuzzy.rankings import CENTROID, YAGER, Ranking
from fmolp_cli.language.defuzzifying import ranked_terms
from fmolp_cli.language.tree import Content
from fmolp_cli.model.columns import Columns
from fmolp_cli.model.negative_parts import NegativeParts
from fmolp_cli.model.rows import NO_CENTROID, refuse_ranked_data
from fmolp_cli.problem.objective import Objective


def ranking_of(objective: Objective) -> Ranking:
    """A measure weighs a minimised objective as it would an excess, and a maximised one as its mirror."""
    if not (objective.reading and (weights_at := objective.reading.way.weights)):
        return objective.ranking
    a, b, c, d = weights_at(np.array([objective.reading.level]))[0].tolist()[:: objective.sign]
    return Ranking((a, b, c, d))


def cost_terms(objective: Objective, columns: Columns, signs: NegativeParts | None = None) -> Matrix:
    terms, ranking = objective.expression.terms, ranking_of(objective)
    if ranking == CENTROID:
        if columns.are_fuzzy(terms.variable).any():
            raise invalid(NO_CENTROID, objective.at)
        terms = ranked_terms(terms, CENTROID)
    weights = np.array([ranking.weights or YAGER.weights])
    costs = columns.weighed(terms, weights)
    if not (objective.reading and signs):
        return costs
    measure = objective.reading.way.name
    if Content.RANKED_DATA in objective.tree.content:
        refuse_ranked_data(objective.name, measure, objective.at)
    return Matrix.joined(
        [costs, columns.weighed(signs.corrections(terms, weights, measure, objective.at), weights)]
    )


def ranked_costs(objective: Objective, columns: Columns) -> Floats:
    """Return the cost of each column, for an objective without functions of variables."""
    _, column, value = cost_terms(objective, columns)
    return sum_by(column, value, len(columns.lower))
