"""Fuzzy relations to crisp rows.

Every way of reading weighs the four points of each side: a ranking by its weights, `compare: points` by one
point a row, and a level of feasibility or a measure by the weights that it gives, with a row for each end.
"""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix, runs
from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.rankings import CENTROID, YAGER
from fmolp_cli.fuzzy.readings import BY_POINTS, BY_RANK, WAYS
from fmolp_cli.language.defuzzifying import ranked_terms, weighed
from fmolp_cli.language.linear import Terms
from fmolp_cli.language.tree import Content, content_of
from fmolp_cli.model.columns import Columns
from fmolp_cli.model.negative_parts import NegativeParts
from fmolp_cli.model.relations import Relations, in_each_row
from fmolp_cli.problem.constraints import NOT_STATED, Group
from fmolp_cli.problem.problem import Problem

NO_CENTROID = "the `centroid` of fuzzy variables is not linear: use `yager`, `graded-mean` or `weights`"
_HAS_LEVEL = np.array([way.weights is not None for way in WAYS])
_IS_MEASURE = np.array([way.is_measure for way in WAYS])
_EQUALITY_LEVEL = np.array([way.equality_level or np.nan for way in WAYS])


class Rows(NamedTuple):
    """`low <= matrix x <= high`, in the order of the constraints that they come from."""

    matrix: Matrix
    low: Floats
    high: Floats
    constraint: Ints


def unused_default(problem: Problem, relations: Relations, columns: Columns) -> list[str]:
    """Warn of a default measure that no row takes, since it looks like safety and buys none."""
    way, table = problem.reading.way, relations.table
    if not way.is_measure or columns.fuzzy.any():
        return []
    open_to_it = relations.has_fuzzy_data & (~table["equality"] | (way.equality_level is not None))
    if (open_to_it & (table["way"] == NOT_STATED)).any():
        return []
    fault = f"the default `{way.name}` changes nothing"
    for constraint in relations.constraint[open_to_it][:1]:
        group = problem.constraints.group_of(constraint)
        name = group.limits_objective or group.name
        return [f"{fault}, since each row with fuzzy data is read in its own way: set `{name}.{way.name}`"]
    advice = f"for an objective, set `{problem.objectives[0].name}.{way.name}`"
    return [f"{fault}, since no inequality holds fuzzy data: {advice}"]


class Defuzzifier:
    """Knows how each relation's fuzzy data is read."""

    def __init__(
        self, problem: Problem, relations: Relations, columns: Columns, signs: NegativeParts
    ) -> None:
        self.problem, self.relations, self.columns, self.signs = problem, relations, columns, signs
        table, groups = relations.table, problem.constraints.groups
        inherits = table["way"] == NOT_STATED
        way = np.where(inherits, problem.reading.number, table["way"])
        level = np.where(inherits, problem.reading.level, table["level"])
        self.level = np.where(table["equality"], level * _EQUALITY_LEVEL[way], level)
        way[np.isnan(self.level)] = BY_RANK.number  # such a default passes over an equality
        self._refuse_ranked_data(way)
        on_fuzzy = np.zeros(len(table), dtype=bool)
        for terms in (relations.left, relations.right) if columns.fuzzy.any() else ():
            on_fuzzy[terms.row[columns.are_fuzzy(terms.variable)]] = True
        fuzzy = relations.has_fuzzy_data | on_fuzzy
        self.way = np.where(fuzzy, way, BY_RANK.number)
        self._refuse_negative_variables()
        centroid = np.array([group.ranking == CENTROID for group in groups], dtype=bool)[table["group"]]
        self.by_centroid = centroid & fuzzy & (self.way == BY_RANK.number)
        for row in np.flatnonzero(self.by_centroid & on_fuzzy)[:1]:
            raise invalid(NO_CENTROID, self._group(row).at)
        weights = [group.ranking.weights or YAGER.weights for group in groups]
        self.rank_weights = np.array(weights).reshape(-1, 4)[table["group"]]

    def _group(self, relation: int) -> Group:
        return self.problem.constraints.group_of(self.relations.constraint[relation])

    def _refuse_ranked_data(self, way: Ints) -> None:
        others = np.flatnonzero(way != BY_RANK.number)
        for relation in others[np.unique(self.relations.table["group"][others], return_index=True)[1]]:
            group = self._group(relation)
            if group.written and Content.RANKED_DATA in content_of(group.written.trees):
                refuse_ranked_data(group.name, WAYS[way[relation]].name, group.at)

    def _refuse_negative_variables(self) -> None:
        unsigned = (self.way != BY_RANK.number) & ~_IS_MEASURE[self.way]
        for row, variable, points in (self.relations.left, self.relations.right) if unsigned.any() else ():
            wrong = unsigned[row] & numbers.is_fuzzy(points) & self.signs.may_be_negative(variable)
            for term in np.flatnonzero(wrong)[:1]:
                names, group = self.problem.variables.names, self._group(row[term])
                what = f"`{names[variable[term]]}`" if variable[term] < len(names) else "a function"
                name = self.problem.constraints.names[self.relations.constraint[row[term]]]
                fault = f"`{name}` has a fuzzy coefficient on {what}, which may be negative"
                raise invalid(f"{fault}: give it `min: 0`, or use `compare: rank`", group.at)

    def rows(self) -> Rows:
        table, left, right, constraint = self.relations
        by_points = self.way == BY_POINTS.number
        two_ends = np.isfinite(table["low"][:, 0]) & np.isfinite(table["high"][:, 0])
        counts = np.select([by_points, _HAS_LEVEL[self.way] & two_ends], [4, 2], 1)
        relation, nth = runs(np.zeros_like(counts), counts)
        at_low = np.isfinite(table["low"][relation, 0]) & (nth == 0)
        weights, has_level = self._weights(relation, nth, at_low), _HAS_LEVEL[self.way[relation]]

        moved = np.where(by_points[:, None], -table["offset"], numbers.negated(table["offset"]))
        end_weights = np.where(has_level[:, None], weights[:, ::-1], weights)
        low, high = (
            np.where(
                self.by_centroid[relation], CENTROID(end), weighed(end, end_weights, np.arange(len(end)))
            )
            for end in ((table["low"] + moved)[relation], (table["high"] + moved)[relation])
        )
        low[has_level & ~at_low], high[has_level & at_low] = -np.inf, np.inf

        staying = by_points[right.row]
        terms = in_each_row(
            self._with_centroids(Terms.joined([left, right.entries(~staying).negated()])), counts
        )
        on_right = self.columns.weighed(in_each_row(right.entries(staying), counts), weights)
        parts = [self.columns.weighed(terms, weights), on_right._replace(value=-on_right.value)]
        parts += [self.columns.weighed(part, weights) for part in self._corrections(terms, relation, weights)]
        return Rows(Matrix.joined(parts).collected(), low, high, constraint[relation])

    def _weights(self, relation: Ints, nth: Ints, at_low: Mask) -> Floats:
        """Return each row's weights on the points of its terms.

        At a low end, the excess is their negation.
        """
        way = self.way[relation]
        weights: Floats = self.rank_weights[relation]
        weights[way == BY_POINTS.number] = np.eye(4)[nth[way == BY_POINTS.number]]
        for number, weights_at in enumerate(each.weights for each in WAYS):
            if weights_at and (own := way == number).any():
                on_excess = weights_at(self.level[relation[own]])
                weights[own] = np.where(at_low[own, None], on_excess[:, ::-1], on_excess)
        return weights

    def _with_centroids(self, terms: Terms) -> Terms:
        if not self.by_centroid.any():
            return terms
        own = self.by_centroid[terms.row]
        return Terms.joined([terms.entries(~own), ranked_terms(terms.entries(own), CENTROID)])

    def _corrections(self, terms: Terms, relation: Ints, weights: Floats) -> list[Terms]:
        by_measure = _IS_MEASURE[self.way[relation]]
        if not by_measure.any():
            return []
        terms = terms.entries(by_measure[terms.row] & self.signs.may_be_negative(terms.variable))
        of_term, corrections = relation[terms.row], []
        groups = self.relations.table["group"][of_term]
        for group, first in zip(*np.unique(groups, return_index=True), strict=True):
            measure, at = WAYS[self.way[of_term[first]]].name, self._group(of_term[first]).at
            corrections.append(self.signs.corrections(terms.entries(groups == group), weights, measure, at))
        return corrections


def refuse_ranked_data(name: str, way: str, at: Position) -> None:
    fault = (
        f"`{name}` is read by `{way}`, but inside `abs`, `min`, `max` or `tiered` only a number's rank counts"
    )
    raise invalid(f"{fault}: make the fuzzy numbers there crisp with `rank`, `lower` or `upper`", at)
