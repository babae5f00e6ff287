"""A plan's variables, objectives and constraints."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.names import Names
from fmolp_cli.fuzzy.numbers import Trapezoid, from_points
from fmolp_cli.fuzzy.shapes import Shapes
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.results.result import finite, interval

Sense = Literal["maximize", "minimize", "target"]
_Value = TypeVar("_Value")


class ObjectiveResult(NamedTuple):
    sense: Sense
    value: float
    fuzzy: Trapezoid
    degree: float | None  # None where the method gives objectives no degree
    aspiration: float | None
    worst: float | None  # the value of degree 0; for a target, on the side where the plan lies
    tolerance: tuple[float, float] | None  # below and above the aspiration; inf on a side that is welcome
    under: float | None  # how far the value lies below the aspiration
    over: float | None
    active: bool  # False where its `when` variable is 0
    alpha: float
    shape: Shape
    parts: Mapping[str, float] = {}  # what each named expression that it adds up contributes

    def to_dict(self) -> dict[str, Any]:
        return {
            "sense": self.sense,
            "value": finite(self.value),
            "fuzzy": [finite(point) for point in self.fuzzy],
            "degree": self.degree,
            "aspiration": finite(self.aspiration),
            "worst": finite(self.worst),
            "tolerance": interval(self.tolerance),
            "under": self.under,
            "over": self.over,
            "active": self.active,
        }


class ConstraintResult(NamedTuple):
    value: float
    low: float  # -inf for a `<=` row; equal to `high` for an equality
    high: float
    slack: float  # to the nearer limit; exactly 0 where it binds, negative once passed
    degree: float | None  # None for a hard constraint
    tolerance: tuple[float, float]  # below `low` and above `high`; 0 on a side that does not stretch
    alpha: float
    shape: Shape
    left: float  # the two sides as written; of a range, the middle and the nearer end
    right: float
    excess: Trapezoid | None  # of one side over the other; None, like the measures, without fuzzy data
    possibility: float | None
    necessity: float | None

    @property
    def rhs(self) -> float | tuple[float, float]:
        if self.low == -np.inf or self.low == self.high:
            return self.high
        return self.low if self.high == np.inf else (self.low, self.high)

    def to_dict(self) -> dict[str, Any]:
        rhs = self.rhs
        return {
            "value": finite(self.value),
            "rhs": interval(rhs) if isinstance(rhs, tuple) else finite(rhs),
            "slack": finite(self.slack),
            "degree": self.degree,
            **({} if self.degree is None else {"tolerance": interval(self.tolerance)}),
            "left": finite(self.left),
            "right": finite(self.right),
            **(self._risk() if self.excess else {}),
        }

    def _risk(self) -> dict[str, Any]:
        return {
            "excess": [finite(point) for point in self.excess or ()],
            "possibility": self.possibility,
            "necessity": self.necessity,
        }


class _ByName(Mapping[str, _Value]):
    """Arrays seen as a mapping, whose values are built only when asked for."""

    names: Names
    _plural: str

    @abstractmethod
    def at(self, number: int) -> _Value: ...

    def __getitem__(self, name: str) -> _Value:
        if (number := self.names.find(name)) < 0:
            raise KeyError(name)
        return self.at(number)

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return repr(dict(self)) if len(self) <= 50 else f"<{len(self):,} {self._plural}>"


class VariableValues(_ByName[float | Trapezoid]):
    """Name to value; a fuzzy variable has four points. The arrays serve large plans."""

    _plural = "variables"

    def __init__(
        self,
        names: Names,
        points: Floats,
        fuzzy: Mask,
        binary: Mask | None = None,
        capped: Mask | None = None,
    ) -> None:
        self.names = names
        self.points = points  # a row per variable: four points, or one if no variable is fuzzy
        self.fuzzy = fuzzy
        self.binary = np.zeros_like(fuzzy) if binary is None else binary
        self.capped = np.zeros_like(fuzzy) if capped is None else capped  # at a `max` that holds it back

    def at(self, number: int) -> float | Trapezoid:
        points: list[float] = self.points[number].tolist()
        return from_points(points) if self.fuzzy[number] else points[0]

    def to_dict(self) -> dict[str, Any]:
        values = self.points[:, 0].tolist()
        for number in np.flatnonzero(self.fuzzy):
            values[number] = self.points[number].tolist()
        return dict(zip(self.names, values, strict=True))


CONSTRAINT_VALUES = np.dtype(
    [
        *((field, float) for field in ("value", "low", "high", "slack", "degree")),
        ("tolerance", float, 2),
        *((field, float) for field in ("alpha", "left", "right", "possibility", "necessity")),
        ("excess", float, 4),
        ("mirrored", bool),
        ("is_ratio", bool),
    ],
    align=True,
)


class ConstraintValues(_ByName[ConstraintResult]):
    """Name to `ConstraintResult`, whose fields are also here as arrays, with NaN for None.

    In the arrays `left` is the side with the variables, so that `low` and `high` give its relation to
    `right`. A row that was written the other way round is `mirrored`.
    """

    _plural = "constraints"

    def __init__(self, names: Names, table: NDArray[np.void], shapes: Shapes) -> None:
        self.names, self.table, self.shapes = names, table, shapes
        self.value: Floats = table["value"]
        self.low: Floats = table["low"]
        self.high: Floats = table["high"]
        self.slack: Floats = table["slack"]
        self.degree: Floats = table["degree"]
        self.tolerance: Floats = table["tolerance"]
        self.alpha: Floats = table["alpha"]
        self.left: Floats = table["left"]
        self.right: Floats = table["right"]
        self.possibility: Floats = table["possibility"]
        self.necessity: Floats = table["necessity"]
        self.excess: Floats = table["excess"]
        self.mirrored: Mask = table["mirrored"]
        self.is_ratio: Mask = table["is_ratio"]

    def at(self, number: int) -> ConstraintResult:
        *limits, degree, tolerance, alpha, left, right, possibility, necessity, excess, mirrored, _ = (
            self.table[number].tolist()
        )
        value, low, high, slack = limits
        below, above = tolerance.tolist()
        return ConstraintResult(
            value,
            low,
            high,
            slack,
            finite(degree),
            (below, above),
            alpha,
            self.shapes.at(number),
            left=right if mirrored else left,
            right=left if mirrored else right,
            excess=None if math.isnan(possibility) else from_points(excess.tolist()),
            possibility=finite(possibility),
            necessity=finite(necessity),
        )

    def to_dict(self) -> dict[str, Any]:
        return {name: self.at(number).to_dict() for number, name in enumerate(self.names)}


class ExpressionResult(NamedTuple):
    value: float  # the rank; NaN for a ratio whose denominator is 0
    fuzzy: Trapezoid

    def to_dict(self) -> dict[str, Any]:
        return {"value": finite(self.value), "fuzzy": [finite(point) for point in self.fuzzy]}


class ExpressionValues(_ByName[ExpressionResult]):
    _plural = "expressions"

    def __init__(self, names: Names, value: Floats, fuzzy: Floats) -> None:
        self.names, self.value, self.fuzzy = names, value, fuzzy

    def at(self, number: int) -> ExpressionResult:
        return ExpressionResult(float(self.value[number]), from_points(self.fuzzy[number].tolist()))

    def to_dict(self) -> dict[str, Any]:
        return {name: self.at(number).to_dict() for number, name in enumerate(self.names)}


NO_VARIABLES = VariableValues(Names(()), np.zeros((0, 1)), np.zeros(0, dtype=bool))
NO_CONSTRAINTS = ConstraintValues(Names(()), np.zeros(0, CONSTRAINT_VALUES), Shapes.of(()))
NO_EXPRESSIONS = ExpressionValues(Names(()), np.zeros(0), np.zeros((0, 4)))
