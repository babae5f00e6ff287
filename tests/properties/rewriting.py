"""The same problem, written another way."""

from copy import deepcopy
from dataclasses import replace

from tests.properties.reference.document import Relation, Sum, sense_of

IN_THE_ROWS_UNIT = ("aspiration", "tolerance", "worst")


def _times(stated, factor):
    """Percentages and words stay as they are."""
    if isinstance(stated, dict):
        return {key: _times(value, factor) for key, value in stated.items()}
    return stated if stated is None or isinstance(stated, str) else float(f"{stated * factor:.15g}")


def _with_sums(document, rewrite):
    """A copy with `rewrite(row's name, sum)` for each sum."""
    document = deepcopy(document)
    for name, keys in document["objectives"].items():
        keys[sense_of(keys)] = rewrite(name, keys[sense_of(keys)])
    for name, keys in document["constraints"].items():
        keys["expr"] = replace(keys["expr"], left=rewrite(name, keys["expr"].left))
    return document


def rescaled(document, factors):
    """Multiply the named rows by their factors, and count the named variables in units of theirs."""

    def rewrite(row, expression):
        factor = factors.get(row, 1)
        terms = {name: _times(c, factor * factors.get(name, 1)) for name, c in expression.terms.items()}
        return Sum(terms, _times(expression.constant, factor))

    document = _with_sums(document, rewrite)
    for name, keys in (document["objectives"] | document["constraints"]).items():
        factor = factors.get(name, 1)
        keys.update({key: _times(keys[key], factor) for key in IN_THE_ROWS_UNIT if key in keys})
        if relation := keys.get("expr"):
            keys["expr"] = Relation(
                relation.left, _times(relation.low, factor), _times(relation.high, factor)
            )
    for name, keys in document["variables"].items():
        keys.update(
            {key: _times(keys[key], 1 / factors.get(name, 1)) for key in ("min", "max") if key in keys}
        )
    return document


def mirrored(document):
    """`minimize -z` for each `maximize z`, and the reverse."""
    document = rescaled(document, dict.fromkeys(document["objectives"], -1))
    for keys in document["objectives"].values():
        sense = sense_of(keys)
        keys["minimize" if sense == "maximize" else "maximize"] = keys.pop(sense)
        if "tolerance" in keys:
            keys["tolerance"] *= -1
    return document


def shuffled(document, rng):
    """Variables, terms and constraints in another order. The objectives' order shapes the payoff table."""

    def mixed(mapping):
        return dict(rng.sample(list(mapping.items()), len(mapping)))

    document = _with_sums(document, lambda _, expression: replace(expression, terms=mixed(expression.terms)))
    return document | {part: mixed(document[part]) for part in ("variables", "constraints")}


def renamed(document, rng):
    """Under names that mean something to a solver, to YAML or to the product itself."""
    awkward = [
        "e",
        "E5",
        "free",
        "bounds",
        "RHS",
        "no",
        "null",
        "λ",
        "größe",
        "_",
        "lambda",
        "C0",
        "R0",
        "X" * 300,
    ]
    new = dict(zip(document["variables"], rng.sample(awkward, len(awkward)), strict=False))
    document = _with_sums(
        document, lambda _, s: replace(s, terms={new[name]: c for name, c in s.terms.items()})
    )
    row_names = iter(rng.sample(awkward, len(awkward)))
    return document | {
        "variables": {new[name]: keys for name, keys in document["variables"].items()},
        "objectives": {next(row_names): keys for keys in document["objectives"].values()},
        "constraints": {next(row_names): keys for keys in document["constraints"].values()},
    }


def indexed(document):
    """One family of variables, with its coefficients and bounds in tables."""
    variables, table = document["variables"], {}

    def rewrite(row, expression):
        table[row] = expression.terms
        return f"sum(a['{row}', j] * x[j] for j in J if a['{row}', j] != 0) + {expression.constant}"

    document = _with_sums(document, rewrite)
    data = {
        "a": {row: {name: terms.get(name, 0) for name in variables} for row, terms in table.items()},
        "least": {name: keys.get("min", 0) for name, keys in variables.items()},
        "most": {name: keys.get("max", 1000) for name, keys in variables.items()},
    }
    family = {"x": {"for": "j in J", "min": "least[j]", "max": "most[j]"}}
    return document | {"sets": {"J": list(variables)}, "data": data, "variables": family}
