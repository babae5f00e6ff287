"""An LP file as a `LinearModel`."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import compress, islice

import numpy as np

from fmolp_cli.base.arrays import sum_by
from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, invalid, quoted, suggestion
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.files.lp.sections import LpSections
from fmolp_cli.files.lp.tokens import LpTokens, compact_tokens
from fmolp_cli.files.model_builder import FileRows, ModelBuilder, StatedObjective

_BY_PULP = re.compile(r"\s*\\\* .* \*\\ *\nM(ax|in)imize *\n\S")
_BY_GUROBI = re.compile(r"\s*(\\.*\n)*?\\ LP format - for model browsing")
_GLPK_CONSTANT = re.compile(r"\n\\\* constant term = (-?[0-9]+\.?[0-9]*(e[+-]?[0-9]+)?) \*\\")
_LP_SOLVE = re.compile(r"^[ \t]*(/\*|//|m(ax|in)(imi[sz]e)?[ \t]*:)|;\s*\Z", re.IGNORECASE | re.MULTILINE)
_MOST_SUGGESTIONS = 3


def read_lp(text: str, path: str) -> LinearModel:
    if _BY_PULP.match(text) or _BY_GUROBI.match(text):
        return _read_generated(text, path)
    try:
        return _read(text, path, spaced=False)
    except InvalidInput:
        if ";" in text and (found := _LP_SOLVE.search(text)):
            at = Position(path, text.count("\n", 0, found.start()) + 1)
            advice = "convert it with `lp_solve -S1 model.lp -wfmps model.mps`"
            raise invalid(f"this is lp_solve's LP format, and fmolp reads CPLEX's: {advice}", at) from None
        raise


def _read_generated(text: str, path: str) -> LinearModel:
    """PuLP and Gurobi mean `2x` as a name, but a person who edited their file means twice `x`."""
    try:
        model = _read(text, path, spaced=True)
    except InvalidInput as as_spaced:
        try:
            return _read(text, path, spaced=False)
        except InvalidInput as as_compact:
            raise max(as_spaced, as_compact, key=_line_reached) from None
    doubtful = _made_of_other_names(model.column_names)
    if _BY_PULP.match(text):  # PuLP itself leaves no sign in a name.
        doubtful = [name for name in model.column_names if "+" in name or "-" in name] or doubtful
    if not doubtful:
        return model
    at = Position(path, int(model.column_lines[model.column_names.index(doubtful[0])]))
    finding = "each is read as one name"
    with suppress(InvalidInput):
        model, finding = _read(text, path, spaced=False), "each is read as terms"
    advice = "put spaces between a number, a sign and a variable, or rename the variable"
    message = f"{quoted(doubtful)} could be a name or terms, and {finding}: {advice}"
    return model._replace(warnings=[*model.warnings, Diagnostic(message, at)])


def _line_reached(refusal: InvalidInput) -> float:
    position = refusal.errors[0].position
    return position.line if position and position.line else math.inf


def _made_of_other_names(names: Sequence[str]) -> list[str]:
    known = set(names)
    split = ((name, compact_tokens(name)) for name in names if not name.isidentifier())
    return [
        name
        for name, pieces in split
        if len(pieces) > 1
        and any(piece in known for piece in pieces)
        and all(piece in known or not piece[0].isalpha() for piece in pieces)
    ]


def _read(text: str, path: str, *, spaced: bool) -> LinearModel:
    builder = ModelBuilder(path)
    sections = LpSections(LpTokens(text, path, spaced), builder)
    sections.read()
    rows = FileRows(
        _row_names(sections.row_names),
        np.array(sections.row_lower, dtype=float),
        np.array(sections.row_upper, dtype=float),
        np.asarray(builder.row_lines),
    )
    objectives = _objectives(sections, text)
    _warn_of_unused_variables(sections)
    builder.warn_of_columns(
        (column for column, upper in builder.upper.items() if upper < 0 and column not in builder.lower),
        "the upper bound of {} is negative, but the lower is 0 unless stated: write `-inf <=` before it",
    )
    return builder.model(rows, builder.entries(), objectives, sections.maximize)


def _objectives(sections: LpSections, text: str) -> list[StatedObjective]:
    """GLPK states the objective's constant only in a comment."""
    count = len(sections.builder.columns)
    noted = float(found[1]) if (found := _GLPK_CONSTANT.search(text)) else 0.0
    return [
        StatedObjective(
            name,
            sum_by(np.array(terms.columns, dtype=np.intp), np.array(terms.coefficients), count),
            terms.constant + noted,
            line,
            priority,
        )
        for name, terms, line, priority in sections.objectives
    ] or [StatedObjective("objective", np.zeros(count), 0.0, 0)]


def _row_names(labels: Sequence[str | None]) -> list[str]:
    """Name a row without a label `c1`, `c2`, ... by its place, as a problem file does."""
    taken, names = set(labels), []
    for number, label in enumerate(labels, 1):
        name = label or f"c{number}"
        while not label and name in taken:
            name += "_"
        names.append(name)
    return names


def _warn_of_unused_variables(sections: LpSections) -> None:
    """A bound on an unknown name declares a variable, so a misspelling would lose the bound."""
    builder = sections.builder
    used = np.zeros(len(builder.columns), dtype=bool)
    used[np.asarray(builder.entry_columns)] = True
    used[[indicator.column for indicator in builder.indicators]] = True
    for _, terms, _, _ in sections.objectives:
        used[terms.columns] = True
    unused = compress(builder.columns.items(), ~used)
    for name, column in islice(unused, _MOST_SUGGESTIONS):
        advice = suggestion(name, compress(builder.columns, used), "delete it, or correct its name")
        finding = f"the variable `{name}` is in no row and no objective"
        builder.warn(f"{finding}: {advice}", builder.column_lines[column])
    builder.warn_of_columns((column for _, column in unused), "no row and no objective has {} either")
