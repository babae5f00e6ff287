"""Linear expressions, and their maximum by SciPy. A row is an expression that must not pass 0."""

import warnings
from math import inf
from typing import NamedTuple

import numpy as np
from scipy.optimize import milp

OPTIMAL, INFEASIBLE, IN_TROUBLE = 0, 2, 4
OPTIONS = {
    "presolve": False,
    "primal_feasibility_tolerance": 1e-10,
    "mip_rel_gap": 0,
    "mip_abs_gap": 0,
    "mip_feasibility_tolerance": 1e-8,
    "mip_heuristic_run_feasibility_jump": False,  # it takes ten times as long as these solves
}


class Column(NamedTuple):
    """An unknown. It is free: bounds are rows like any other."""

    name: object
    whole: bool = False


class Linear:
    def __init__(self, terms=(), constant=0.0):
        self.terms = {column: factor for column, factor in dict(terms).items() if factor}
        self.constant = constant

    def __add__(self, other):
        if not isinstance(other, Linear):
            return Linear(self.terms, self.constant + other)
        shared = {column: self.terms.get(column, 0) + factor for column, factor in other.terms.items()}
        return Linear(self.terms | shared, self.constant + other.constant)

    def __mul__(self, number):
        return Linear(
            {column: number * factor for column, factor in self.terms.items()}, number * self.constant
        )

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, number):
        return self * (1 / number)

    def __sub__(self, other):
        return self + -1 * other

    def __le__(self, other):
        return self - other

    def __ge__(self, other):
        return -1 * (self - other)

    def at(self, plan):
        return self.constant + sum(factor * plan[column.name] for column, factor in self.terms.items())


def unknown(name, whole=False):
    return Linear({Column(name, whole): 1})


def total(expressions):
    return sum(expressions, Linear())


def maximum(objective, rows):
    """The largest value and a plan that has it. The value is -inf if infeasible and inf if unbounded."""
    rows = [*rows, unknown("spare") <= 0]  # SciPy wants a row and a column
    columns = list(dict.fromkeys(column for row in (objective, *rows) for column in row.terms))
    table = np.array([[row.terms.get(column, 0.0) for column in columns] for row in (objective, *rows)])
    constraints = (table[1:], -inf, [-row.constant for row in rows])
    whole = np.array([column.whole for column in columns])

    def run(cost, integrality=whole, bounds=(-inf, inf)):
        problem = {"constraints": constraints, "integrality": integrality, "bounds": bounds}
        with warnings.catch_warnings(action="ignore"):  # SciPy says that it hands unknown options to HiGHS
            found = milp(cost, **problem, options=dict(OPTIONS))
        return milp(cost, **problem, options={"mip_rel_gap": 0}) if found.status == IN_TROUBLE else found

    found = run(-table[0])
    if found.status != OPTIMAL:
        return (-inf if found.status == INFEASIBLE or run(0 * table[0]).status != OPTIMAL else inf), None
    if whole.any():  # branch and bound leaves rounding errors; an LP with the integers fixed is exact
        fixed = found.x.round()
        polished = run(-table[0], None, (np.where(whole, fixed, -inf), np.where(whole, fixed, inf)))
        found = polished if polished.status == OPTIMAL else found
    plan = {column.name: float(value) for column, value in zip(columns, found.x, strict=True)}
    return objective.at(plan), plan


def feasible(rows):
    return maximum(Linear(), rows)[0] == 0
