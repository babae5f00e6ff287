"""Data written in the problem file: a number, or nested mappings from members to numbers or words."""

import re

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.members import SCALAR, Domain, Index
from fmolp_cli.files.table import TRUTH_VALUES, TextColumn, are_flags
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language import nodes
from fmolp_cli.language.contexts import index_of
from fmolp_cli.language.reading import PLAIN_NUMBER, points_of, read_tree
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.symbols import Data, Formula
from fmolp_cli.language.text import Block, Node, SourceText, Supplied
from fmolp_cli.language.tree import Content, Tree
from fmolp_cli.problem.file.fields import quantity, scalar

_WORDS = re.compile(r"(?P<first>[^\W\d]\w*)[\w .'’&/-]*")
_NOT_A_WORD = re.compile(r"inf(inity)?|nan", re.IGNORECASE)


def inline_data(name: str, node: SourceText | Block, scope: Scope) -> Data:
    if isinstance(node, SourceText):
        is_text = _is_word(node, scope) and scope.is_member(node)
        return _text(name, SCALAR, [node]) if is_text else _numbers(name, SCALAR, [scalar(node)], scope)
    members, values = _entries(node, scope)
    values += [quantity(value) for key, value in node.items() if key == "default"]
    if not values:
        raise node.start.wrong("this mapping is empty: write `member: value` pairs")
    if all(_is_word(value, scope) for value in values) and not are_flags(
        set(map(_folded, values)).difference(scope.words)
    ):
        return _text(name, members, values)
    return _numbers(name, members, values, scope)


def _entries(node: Block, scope: Scope) -> tuple[Index, list[SourceText]]:
    entries: list[tuple[tuple[SourceText, ...], Node]] = [
        ((k,), v) for k, v in node.items() if k != "default"
    ]
    while entries and all(isinstance(value, Block) for _, value in entries):
        entries = [((*keys, k), v) for keys, row in entries if isinstance(row, Block) for k, v in row.items()]
    faults, values = Diagnostics(), []
    for keys, value in entries:
        with faults.collecting():
            if "default" in keys and not scope.is_member("default"):
                raise keys[keys.index("default")].wrong(
                    "a table has one `default`: move it to the first level"
                )
            if isinstance(value, Block):
                raise value.start.wrong(
                    "this entry is nested deeper than the others: give all the same indices"
                )
            values.append(quantity(value))
    faults.raise_any()
    if not entries:
        return index_of(Domain("member", [])), []
    columns = zip(*(keys for keys, _ in entries), strict=True)
    domains, places = zip(*(Domain.of("member", column) for column in columns), strict=True)
    members = Index(domains, np.column_stack(places))
    for _, later in members.repeats():
        key = entries[later][0][-1]
        raise key.wrong(f"`{key}` is repeated in another spelling: delete or rename one")
    return members, values


def _is_word(text: SourceText, scope: Scope) -> bool:
    """A word that names data is still that data."""
    if isinstance(text, Supplied) or PLAIN_NUMBER.fullmatch(text) or _NOT_A_WORD.fullmatch(text):
        return False
    if not (words := _WORDS.fullmatch(text)):
        return text not in scope and scope.is_member(text)
    return words["first"] not in scope or isinstance(scope.symbols.get(words["first"]), Domain)


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())


def _meaning(text: SourceText, scope: Scope) -> list[Floats]:
    """Return the number of a linguistic term, or of yes or no, if the text is one."""
    word = _folded(text)
    if word in scope.words:
        return [scope.words[word].reshape(1, -1)]
    return [np.full((1, 1), float(TRUTH_VALUES[word]))] if word in TRUTH_VALUES else []


def entry_tree(text: SourceText, scope: Scope) -> Tree:
    """Bind one value of data, which may be a linguistic term, or yes or no."""
    meaning = [] if text in scope else _meaning(text, scope)
    return nodes.Constant(meaning[0]) if meaning else read_tree(text, scope)


def formulas_of(entries: Ints, tree: Tree) -> tuple[Formula, ...]:
    """A fuzzy number that is written as an entry is drawn as that entry, and so needs no formula."""
    is_written = isinstance(tree, nodes.Entries) and tree.data.place
    return (Formula(entries, tree),) if Content.FUZZY_DATA in tree.content and not is_written else ()


def _numbers(name: str, members: Index, values: list[SourceText], scope: Scope) -> Data:
    faults, points, formulas = Diagnostics(), [], list[Formula]()
    for entry, text in enumerate(values):
        if PLAIN_NUMBER.fullmatch(text) and not isinstance(text, Supplied):
            points.append(np.array([[float(text)]]))
            continue
        with faults.collecting():
            tree = entry_tree(text, scope)
            points.append(points_of(tree, text, scope, allows_infinity=True))
            formulas += formulas_of(np.array([entry]), tree)
    faults.raise_any()
    return Data(
        name,
        members,
        numbers.joined(points[: len(members)]),
        points[-1] if len(points) > len(members) else None,
        in_percent=any(text.endswith("%") for text in values),
        formulas=tuple(formulas),
    )


def _text(name: str, members: Index, values: list[SourceText]) -> Data:
    default = np.full((1, 1), np.nan) if len(values) > len(members) else None
    text, line = TextColumn(*Domain.of(name, values)), values[0].position.line
    unknown = np.full((len(members), 1), np.nan)
    return Data(name, members, unknown, default, text, first_cell=f"line {line}" if line else "")
