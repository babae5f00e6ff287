"""The statement of a model: its objectives, constraints and bounds, and a table of its symbols."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.base.labels import Label
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.language.parser import parse_expression, parse_loops
from fmolp_cli.language.symbols import Data, Symbol
from fmolp_cli.language.text import Block, SourceText, Supplied
from fmolp_cli.problem.building.data import has_options
from fmolp_cli.problem.building.objectives import SENSES
from fmolp_cli.problem.file.fields import Section
from fmolp_cli.problem.file.goal_schema import AspirationSpec, ConstraintSpec, ObjectiveSpec, Sides
from fmolp_cli.problem.file.schema import VariableSpec
from fmolp_cli.problem.keys import KEYS
from fmolp_cli.problem.problem import Problem, Removal
from fmolp_cli.report.formats.latex import article
from fmolp_cli.report.formulation.mathematics import Mathematics, number, word
from fmolp_cli.report.latex_text import escaped

Kept = TypeVar("Kept")

_LINE = 62  # about as many characters as fit the text's width, beside a name
_MOST_MEMBERS = 6
_COMMANDS = re.compile(r"_\{\\substack\{.*?\}\}(?= )|\\[a-zA-Z]+|[{}_^ \\,]")
_SOFT = {r"\le ": r"\lesssim ", r"\ge ": r"\gtrsim ", "= ": r"\approx "}
_DOMAINS = {"binary": r"\{0, 1\}", "integer": r"\mathbb{Z}", "semiinteger": r"\mathbb{Z}"}


def model_latex(problem: Problem) -> str:
    return article(_Statement(problem).lines()).decode()


class _Statement:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.spec, self.scope = problem, problem.source.spec, problem.scope
        fuzzy = {name for name, data in self.scope.data.items() if data.is_fuzzy}
        fuzzy |= {name for name, spec in self.spec.variables.items() if "fuzzy" in (spec.type or "")}
        self.maths = Mathematics(fuzzy, self.scope.spreads)
        self.removed = {(edit.section, edit.name) for edit in problem.edits if isinstance(edit, Removal)}

    def lines(self) -> Iterator[str]:
        problem, spec = self.problem, self.spec
        yield rf"\section*{{{escaped(problem.name)}}}"
        yield f"{escaped(' '.join(problem.description.split()))}\n"
        if changes := problem.changes.in_words:
            yield (
                "The model is stated as its file writes it. It is then changed "
                f"by: {escaped('; '.join(changes))}.\n"
            )
        if imported := problem.source.imported:
            size = (
                f"{text.counted(len(imported.column_names), 'variable')} and "
                f"{text.counted(len(imported.row_names), 'row')}"
            )
            yield f"It starts from an imported model of {size}, which is not written out here.\n"
        parts = {
            "Objectives": [self._objective(*item) for item in self._kept("objectives", spec.objectives)],
            "Subject to": [self._constraint(*item) for item in self._kept("constraints", spec.constraints)],
            "Where": list(self._definitions()),
            "Variables": [self._domain(*item) for item in spec.variables.items()],
        }
        for title, equations in parts.items():
            if equations:
                yield from (
                    rf"\subsection*{{{title}}}",
                    r"\begin{alignat}{2}",
                    " \\\\\n".join(equations),
                    r"\end{alignat}",
                )
        yield from self._symbols()

    def _kept(self, section: str, declared: dict[SourceText, Kept]) -> list[tuple[SourceText, Kept]]:
        return [(name, spec) for name, spec in declared.items() if (section, name) not in self.removed]

    def _pieces(self, text: SourceText) -> list[str]:
        if isinstance(text, Supplied) and isinstance(text.value, np.ndarray):
            points = ", ".join(map(number, dict.fromkeys(text.value.ravel().tolist())))
            return [f"({points})" if "," in points else points]
        try:
            return self.maths.pieces(parse_expression(text, self.scope))
        except InvalidInput:  # a word that only a key reads, such as `.inf`
            return [word(text)]

    def _value(self, text: SourceText) -> str:
        if text.rstrip().endswith("%"):
            return rf"{' '.join(self._pieces(text.reworded(text.rstrip()[:-1])))}\%"
        return (
            word(text)
            if text in ("anti-ideal", "nadir") and text not in self.scope
            else " ".join(self._pieces(text))
        )

    def _for_all(self, loops: SourceText | None) -> list[str]:
        clauses = self.maths.clauses(parse_loops(loops, self.scope)) if loops else []
        return [r"\forall\, " + r",\ ".join(clauses)] if clauses else []

    def _indexed(self, name: str, loops: SourceText | None) -> str:
        clauses = parse_loops(loops, self.scope) if loops else ()
        indices = dict.fromkeys(index.name for clause in clauses for index in getattr(clause, "names", ()))
        return self.maths.name(name, [self.maths.name(index) for index in indices])

    def _objective(self, name: SourceText, spec: ObjectiveSpec) -> str:
        sense = next((key for key in spec.written if key in SENSES), "")
        symbol = self._indexed(name, spec.loops)
        first, *rest = self._pieces(getattr(spec, sense)) if sense else [word("as imported")]
        heading = word(SENSES[sense]) if sense else ""
        return _equation(
            heading, [f"{symbol} = {first}", *rest], [*self._for_all(spec.loops), *self._keys(spec)]
        )

    def _constraint(self, name: SourceText, spec: ConstraintSpec) -> str:
        assert spec.expr
        pieces = self._pieces(spec.expr)
        for hard, soft in _SOFT.items() if spec.tolerance else ():
            pieces = [
                soft + piece.removeprefix(hard) if piece.startswith(hard) else piece for piece in pieces
            ]
        return _equation(word(f"{name}:"), pieces, [*self._for_all(spec.loops), *self._keys(spec)])

    def _keys(self, spec: Section) -> Iterator[str]:
        for key in (key for key in spec.written if key in KEYS or key == "when"):
            stated = getattr(spec, key)
            if one_of := getattr(stated, "one_of", None):
                value = rf"\in \{{{', '.join(map(self._value, one_of))}\}}"
            elif isinstance(stated, Sides):
                sides = (self._value(side) if side else "0" for side in (stated.below, stated.above))
                value = r",\ ".join(dict.fromkeys(sides))
            else:
                written = stated.value if isinstance(stated, AspirationSpec) else stated
                assert written is not None  # an aspiration without `one_of` has a value
                value = self._value(written)
            yield rf"{word(key)}\ {value}"

    def _definitions(self) -> Iterator[str]:
        defined = [(name, spec.loops, spec.value) for name, spec in self.spec.expressions.items()]
        for name, node in self.spec.data.items():
            keys = (
                {str(key): value for key, value in node.items()}
                if isinstance(node, Block) and has_options(node)
                else {}
            )
            if isinstance(loops := keys.get("for"), SourceText) and isinstance(
                value := keys.get("value"), SourceText
            ):
                defined.append((name, loops, value))
        for name, loops, value in defined:
            assert value
            first, *rest = self._pieces(value)
            yield _equation("", [f"{self._indexed(name, loops)} = {first}", *rest], self._for_all(loops))

    def _domain(self, name: SourceText, spec: VariableSpec) -> str:
        symbol, kind = self._indexed(name, spec.loops), spec.type or ""
        low, high = (self._value(bound) if (bound := spec.stated(end)) else "" for end in ("min", "max"))
        limits = rf"{low or 0} \le {symbol} \le {high}" if high else rf"{symbol} \ge {low or 0}"
        pieces = [] if kind == "binary" and not (low or high) else [limits]
        if kind.startswith("semi"):
            pieces = [rf"{symbol} = 0 \ \text{{or}}\ {limits}"]
        if kind in _DOMAINS:
            pieces.append(rf"{symbol} \in {_DOMAINS[kind]}")
        over = r" \times ".join(map(self.maths.name, spec.over or ()))
        remarks = [*self._for_all(spec.loops), *([rf"\text{{over }} {over}"] if over else ())]
        return _equation("", [r",\quad ".join(pieces)], remarks)

    def _symbols(self) -> Iterator[str]:
        columns = (rf">{{\raggedright\arraybackslash}}p{{{share}\linewidth}}" for share in (0.24, 0.12, 0.55))
        yield rf"\begin{{longtable}}{{{''.join(columns)}}}"
        yield r"\caption{Symbols}\label{tab:symbols} \\ \toprule symbol & kind & meaning \\ \midrule \endhead"
        sections = {"sets": "set", "data": "data", "variables": "variable", "expressions": "expression"}
        for section, kind in {**sections, "objectives": "objective"}.items():
            for name in getattr(self.spec, section):
                symbol = None if section == "objectives" else self.scope.symbols.get(name)
                label = self.problem.labels.get((section, name), Label())
                said = [
                    label.text,
                    f"in {label.unit}" if label.unit else "",
                    label.description,
                    _content(symbol),
                ]
                yield rf"${self.maths.name(name)}$ & {kind} & {escaped('; '.join(filter(None, said)))} \\"
        yield from (r"\bottomrule", r"\end{longtable}")


def _content(symbol: Symbol | None) -> str:
    if isinstance(symbol, Domain):
        more = f", … ({len(symbol):,} members)" if len(symbol) > _MOST_MEMBERS else ""
        return ", ".join(islice(symbol.labels, _MOST_MEMBERS)) + more
    if symbol is None:
        return ""
    if isinstance(symbol, Data) and not symbol.members.domains:
        if symbol.text:
            return symbol.text.words.labels[int(symbol.text.places[0])]
        return text.fuzzy(symbol.values[0].tolist()) if symbol.is_fuzzy else text.grouped(symbol.values[0, 0])
    return _size(symbol.members)


def _size(members: Index) -> str:
    return f"{len(members):,} {'entry' if len(members) == 1 else 'entries'}" if members.domains else ""


def _width(source: str) -> int:
    return len(_COMMANDS.sub("", source)) + 9 * source.count(r"\sum") + 2


def _equation(heading: str, pieces: Iterable[str], remarks: Iterable[str]) -> str:
    """Break a numbered equation into lines that fit."""
    lines, used = [""], 0
    for piece in (*pieces, *(rf"\qquad {remark}" for remark in remarks)):
        if used and used + _width(piece) > _LINE:
            lines.append(r"\quad {}")
            used = 0
        lines[-1] += f" {piece}"
        used += _width(piece)
    return rf"& {heading} \quad && " + r" \nonumber \\ & && ".join(lines)
