"""Problem files as Python values: nested dicts with the file's own keys, and these two for expressions.

A number is a float, or a tuple of four points if it is fuzzy.
"""

import json
from dataclasses import dataclass

import yaml

SENSES = {"maximize": 1, "minimize": -1, "target": 0}


@dataclass(frozen=True)
class Sum:
    terms: dict  # variable name to coefficient
    constant: float = 0

    def __str__(self):
        parts = [f"{coefficient} * {name}" for name, coefficient in self.terms.items()]
        return " + ".join([*parts, str(self.constant)] if self.constant else parts).replace("+ -", "- ")


@dataclass(frozen=True)
class Relation:
    left: Sum
    low: float | tuple | None = None
    high: float | tuple | None = None

    def __str__(self):
        if self.low is None:
            return f"{self.left} <= {self.high}"
        if self.high is None:
            return f"{self.left} >= {self.low}"
        if self.low == self.high:
            return f"{self.left} = {self.low}"
        return f"{self.low} <= {self.left} <= {self.high}"


def sense_of(objective):
    return next(sense for sense in SENSES if sense in objective)


def as_yaml(document):
    plain = json.loads(json.dumps(document, default=str))
    return yaml.safe_dump(plain, sort_keys=False, default_flow_style=None, width=200, allow_unicode=True)
