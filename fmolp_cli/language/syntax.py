"""The nodes of a parsed expression. `at` is where a node starts in its text."""

from __future__ import annotations

from typing import NamedTuple


class Number(NamedTuple):
    at: int
    value: float


class Member(NamedTuple):
    """A member in quotes."""

    at: int
    label: str


class Reference(NamedTuple):
    at: int
    name: str
    subscripts: tuple[Expression, ...] = ()


class FuzzyNumber(NamedTuple):
    at: int
    form: str  # `tri`, `trap`, `lr` or `interval`; empty for a bare tuple
    parts: tuple[Expression, ...]


class Addition(NamedTuple):
    at: int
    terms: tuple[tuple[int, Expression], ...]  # each with its sign


class Product(NamedTuple):
    at: int
    factors: tuple[tuple[bool, Expression], ...]  # each with whether it divides


class Loop(NamedTuple):
    names: tuple[Reference, ...]
    source: Reference | Call  # a name, or a range


class Sum(NamedTuple):
    at: int
    body: Expression
    clauses: Clauses  # none where the body names a whole family


class Relation(NamedTuple):
    at: int
    sides: tuple[Expression, ...]
    signs: tuple[tuple[int, str], ...]  # between the sides, each with its place


class Logic(NamedTuple):
    at: int
    word: str  # `and`, `or` or `not`
    parts: tuple[Expression, ...]


class Call(NamedTuple):
    """A function, or one of the operators `^` and `..`."""

    at: int
    name: str
    arguments: tuple[Expression, ...]


class Comprehension(NamedTuple):
    """`body for i in S`, as an argument or in square brackets."""

    at: int
    body: Expression
    clauses: Clauses


class List(NamedTuple):
    at: int
    items: tuple[Expression, ...]


class Conditional(NamedTuple):
    at: int
    then: Expression
    condition: Expression
    otherwise: Expression


class Containment(NamedTuple):
    """`d in weekend`, or `(d, c) in rate`."""

    at: int
    items: tuple[Expression, ...]
    collection: Reference | List | Call


Expression = (
    Number
    | Member
    | Reference
    | FuzzyNumber
    | Addition
    | Product
    | Sum
    | Call
    | Comprehension
    | List
    | Conditional
    | Relation
    | Containment
    | Logic
)
Clauses = tuple[Loop | Expression, ...]  # loops, and the conditions that filter them
