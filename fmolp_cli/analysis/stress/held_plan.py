"""A plan's objectives, expressions and rows as functions of the fuzzy data."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.analysis.stress.draw_evaluator import Draw, DrawEvaluator
from fmolp_cli.analysis.stress.pruning import Pruner
from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.members import SCALAR
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.evaluation.written import switched_off
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language import nodes
from fmolp_cli.language.linear import Terms
from fmolp_cli.language.symbols import Data
from fmolp_cli.language.tree import Content, Ratio, Tree, content_of
from fmolp_cli.problem.constraints import Group, WrittenRelation


class Outcomes(NamedTuple):
    """Each has a column for each draw."""

    objectives: Floats
    expressions: Floats  # those that hold fuzzy data
    misses: Floats  # how far each uncertain row lies (below its low end, above its high end); negative inside


class _Side(NamedTuple):
    """A tree, and the coefficients that parameters have set, which take the place of its own."""

    tree: Tree
    replaced: Terms
    coefficients: Tree | None  # a pass for each of `replaced`; None where those only leave this side

    def parts(self, evaluator: DrawEvaluator) -> tuple[Floats, Floats]:
        """Return the value of the terms, and the constant."""
        terms, constant = evaluator.linear(self.tree)
        if len(self.replaced.row):
            ours, theirs = (each.row * len(evaluator.x) + each.variable for each in (terms, self.replaced))
            terms = terms.entries(~np.isin(ours, theirs))
        if self.coefficients:
            terms = Terms.joined(
                [terms, self.replaced._replace(points=evaluator.linear(self.coefficients).constant)]
            )
        return evaluator.sums(terms, self.tree.size), constant


class _Rows(NamedTuple):
    """The uncertain rows of one declaration."""

    middle: _Side
    denominator: Tree | None
    ends: tuple[_Side | None, ...]
    set_ends: tuple[Tree, ...]  # the limits that parameters have set
    end_is_set: Mask
    is_open: Mask

    def misses(self, evaluator: DrawEvaluator) -> list[Floats]:
        left, offset = self.middle.parts(evaluator)
        if self.denominator:
            below = evaluator.value(evaluator.linear(self.denominator))
            left = np.where(below > 0, (left + offset) / np.where(below > 0, below, 1), np.nan)
            offset = np.zeros_like(offset)
        misses = []
        for side, (end, sign) in enumerate(zip(self.ends, (-1, 1), strict=True)):
            right, constant = end.parts(evaluator) if end else (np.zeros((1, 1)), np.zeros((1, 1)))
            stated = evaluator.linear(self.set_ends[side]).constant
            limit = np.where(self.end_is_set[:, side, None], stated, constant - offset)
            miss = sign * (left - right - limit)
            misses.append(np.where(self.is_open[:, side, None] | np.isnan(left), -np.inf, miss))
        return misses


class HeldPlan:
    def __init__(self, plan: Evaluation) -> None:
        problem = plan.model.problem
        self._ranking, self._constraints = problem.scope.ranking, problem.constraints
        self._in_trees = problem.variables.names.places_in(problem.tree_variables)
        self._x = np.append(np.zeros(len(problem.tree_variables)), 1.0)
        self._x[self._in_trees] = plan.quantities.points[: len(self._in_trees), 0]
        self._pruner = Pruner(self._x != 0)
        self._objectives = [self._side(one.tree, one.set_terms, one.name) for one in problem.objectives]
        named = problem.expressions
        fuzzy = [Content.FUZZY_DATA in content_of(_trees(one.value)) for one in named.declared]
        self.expressions = np.flatnonzero(np.repeat(np.array(fuzzy, dtype=bool), np.diff(named.names.starts)))
        self._expressions = [
            [self._pruner.pruned(nodes.Named(one, tree, np.arange(tree.size))) for tree in _trees(one.value)]
            for one, is_fuzzy in zip(named.declared, fuzzy, strict=True)
            if is_fuzzy
        ]
        uncertain, groups = uncertain_rows(plan), self._constraints.rows["group"]
        self.rows = np.flatnonzero(uncertain)[np.argsort(groups[uncertain], kind="stable")]
        off, own = (
            switched_off(plan.quantities),
            np.split(self.rows, np.flatnonzero(np.diff(groups[self.rows])) + 1),
        )
        self._rows = [
            self._rows_of(self._constraints.group_of(rows[0]), rows, off) for rows in own if len(rows)
        ]

    def _side(self, tree: Tree, replaced: Terms, name: str | None) -> _Side:
        replaced = replaced._replace(variable=self._in_trees[replaced.variable])
        coefficients = (
            _own_numbers(replaced.points, name, "coefficients") if name and len(replaced.row) else None
        )
        return _Side(self._pruner.pruned(tree), replaced, coefficients)

    def _rows_of(self, group: Group, rows: Ints, off: Mask) -> _Rows:
        constraints, table = self._constraints, self._constraints.rows[rows]
        chosen = np.isin(np.arange(len(constraints.rows)), rows)
        if group.written:
            written, passes, replaced = group.written, table["pass"], constraints.set_terms.of_rows(chosen)
        else:  # imported rows have no trees, so all that they hold counts as set
            written = WrittenRelation(nodes.Constant(np.zeros((len(rows), 1))), (None, None))
            passes, replaced = np.arange(len(rows)), constraints.left.of_rows(chosen)
        middle, *below = (tree.take(passes) for tree in _trees(written.middle))
        is_set = table["end_is_set"] | (group.written is None)
        limits = np.nan_to_num([table["low"], table["high"]], posinf=0, neginf=0) * is_set.T[:, :, None]
        places = ("limit", "limit") if table["equality"].all() else ("low", "high")
        return _Rows(
            self._side(middle, replaced, group.limits_objective or group.name),
            self._pruner.pruned(below[0]) if below else None,
            tuple(self._side(end.take(passes), replaced, None) if end else None for end in written.ends),
            tuple(
                _own_numbers(points, group.name, place) for points, place in zip(limits, places, strict=True)
            ),
            is_set,
            np.isinf([table["low"][:, 0], table["high"][:, 0]]).T | off[rows, None],
        )

    def outcomes(self, draw: Draw, width: int) -> Outcomes:
        evaluator = DrawEvaluator(self._ranking, self._x, draw)
        with np.errstate(all="ignore"):
            objectives = [np.add(*side.parts(evaluator)) for side in self._objectives]
            expressions = [
                _quotient([evaluator.value(evaluator.linear(tree)) for tree in one])
                for one in self._expressions
            ]
            misses = [rows.misses(evaluator) for rows in self._rows]
        sides = [_stacked([each[side] for each in misses], width) for side in (0, 1)]
        return Outcomes(_stacked(objectives, width), _stacked(expressions, width), np.stack(sides, axis=1))

    @property
    def width(self) -> int:
        """Return about how many numbers one draw takes."""
        sides = [
            *self._objectives,
            *(side for rows in self._rows for side in (rows.middle, *rows.ends) if side),
        ]
        trees = [*(side.tree for side in sides), *(tree for one in self._expressions for tree in one)]
        return sum(nodes.width(tree) for tree in trees if Content.FUZZY_DATA in tree.content) + 4 * len(
            self.rows
        )


def uncertain_rows(plan: Evaluation) -> Mask:
    """Find the constraints that hold fuzzy data, inside a function too."""
    constraints, relations = plan.model.problem.constraints, plan.model.relations
    inside = [
        bool(g.written and Content.RANKED_DATA in content_of(g.written.trees)) for g in constraints.groups
    ]
    uncertain: Mask = np.array(inside, dtype=bool)[constraints.rows["group"]]
    uncertain[relations.constraint[relations.has_fuzzy_data]] = True
    return uncertain


def _trees(value: Tree | Ratio) -> tuple[Tree, ...]:
    return tuple(value) if isinstance(value, Ratio) else (value,)


def _quotient(parts: list[Floats]) -> Floats:
    return parts[0] / parts[1] if len(parts) > 1 else parts[0]


def _own_numbers(points: Floats, name: str, place: str) -> Tree:
    return nodes.Entries(Data(name, SCALAR, points, place=place), np.arange(len(points)))


def _stacked(parts: list[Floats], width: int) -> Floats:
    return np.concatenate([np.zeros((0, width)), *(numbers.widened(part, width) for part in parts)])
