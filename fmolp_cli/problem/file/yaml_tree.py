"""YAML to a tree of `SourceText`, `Block` and `Items`, built from the parser's events."""

import json
import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from fmolp_cli.base import limits
from fmolp_cli.base.errors import Diagnostics, InvalidInput, Position, invalid
from fmolp_cli.language.text import Block, Items, Node, SourceText, block, start_of

_Parser: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PASTED_SPACES = re.compile("[\u00a0\u2007\u202f\x85\u2028\u2029]")
_SURROGATES = re.compile(r"(?<!\\)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)
_KEY = re.compile(r"( *)([\w.\-]+):")
_CHARACTERS_OF_A_VALUE = 10  # a long expression that is repeated costs as much as many short values
_PLAIN_TAGS = re.compile(r"tag:yaml\.org,2002:(str|int|float|bool|null|seq|map)|!")


@dataclass
class _Open:
    """A mapping or list whose end is still to come."""

    event: Any
    start: SourceText
    size_before: int
    children: list[Node] = field(default_factory=list)


def parse_yaml(source: str, file: str, faults: Diagnostics) -> Node:
    """Faults that leave the tree usable go to `faults`; the others are raised."""
    source = _PASTED_SPACES.sub(" ", source)
    if re.match(r"\s*\{", source):  # JSON escapes some characters in two halves, which YAML refuses
        source = _SURROGATES.sub(lambda halves: json.loads(f'"{halves[0].lower()}"'), source)
    lines = source.split("\n")
    try:
        return _tree(_Parser(source), file, lines, faults)
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, file, lines) from None
    except yaml.YAMLError:
        line, column = next(
            ((n, c) for n, text in enumerate(lines) for c, char in enumerate(text) if not _allowed(char)),
            (0, 0),
        )
        at = Position(file, line + 1, column + 1, lines[line])
        raise invalid("YAML does not allow this control character: delete it", at) from None


def _allowed(character: str) -> bool:
    return not yaml.reader.Reader.NON_PRINTABLE.match(character)


def _tree(parser: Any, file: str, lines: list[str], faults: Diagnostics) -> Node:
    document = _Open(None, SourceText.placed("", file, lines, 0, 0), 0)
    stack = [document]
    anchors: dict[str, tuple[Node, int]] = {}
    size = repeated = 0
    node: Node
    while (event := parser.get_event()) is not None:
        if isinstance(event, yaml.CollectionEndEvent):
            opened = stack.pop()
            node, event, size_before = _closed(opened, faults), opened.event, opened.size_before
        elif isinstance(event, yaml.NodeEvent):
            mark: Any = event.start_mark
            value, style = (
                (event.value, event.style or "") if isinstance(event, yaml.ScalarEvent) else ("", "")
            )
            node = text = SourceText.placed(value, file, lines, mark.line, mark.column, style)
            if (tag := getattr(event, "tag", None)) and not _PLAIN_TAGS.fullmatch(tag):
                raise text.wrong("YAML tags have no meaning here: delete the tag, or put the value in quotes")
            if isinstance(event, yaml.AliasEvent):
                if event.anchor not in anchors:
                    raise text.wrong(
                        f"no finished `&{event.anchor}` stands above: add it, or put this in quotes"
                    )
                node, nodes = anchors[event.anchor]
                size, repeated = size + nodes, repeated + nodes
                limits.ALIAS_NODES.check(repeated, text.position)
                stack[-1].children.append(node)
                continue
            size_before, size = size, size + 1 + len(value) // _CHARACTERS_OF_A_VALUE
            if isinstance(event, yaml.CollectionStartEvent):
                limits.NESTING.check(len(stack), text.position)
                stack.append(_Open(event, text, size_before))
                continue
        else:
            continue
        if event.anchor:
            anchors[event.anchor] = node, size - size_before
        stack[-1].children.append(node)
    first, *others = [child for child in document.children if child != ""] or [document.start]
    if others:
        raise start_of(others[0]).wrong(
            "a file holds one YAML document: delete the `---` above, or split the file"
        )
    return first


def _closed(opened: _Open, faults: Diagnostics) -> Node:
    is_list = isinstance(opened.event, yaml.SequenceStartEvent)
    children = _rejoined(opened.children, faults) if opened.event.flow_style else opened.children
    if is_list:
        items = Items(children)
        items.start = opened.start
        return items
    entries: dict[SourceText, Node] = {}
    keys: dict[str, SourceText] = {}
    merged: dict[SourceText, Node] = {}
    for key, value in zip(children[::2], children[1::2], strict=False):
        if not isinstance(key, SourceText):
            faults.add("a key is a single name: put it in quotes", key.start.position)
        elif key in keys:
            faults.add(
                f"`{key}` is repeated from line {keys[key].position.line}: rename or delete one", key.position
            )
        elif key == "<<" and (parts := _mappings(value)):
            keys[key] = key
            merged = {name: node for part in reversed(parts) for name, node in part.items()}
        else:
            keys[key], entries[key] = key, key.reworded("") if value == "" else value
    return block(opened.start, merged | entries)


def _mappings(node: Node) -> list[Block]:
    parts = node if isinstance(node, Items) else [node]
    blocks = [part for part in parts if isinstance(part, Block)]
    return blocks if len(blocks) == len(parts) else []


def _rejoined(children: list[Node], faults: Diagnostics) -> list[Node]:
    """Report a value that `{...}` or `[...]` cut at its commas, and mend it to avoid further errors."""
    whole: list[Node] = []
    cut: list[SourceText] = []
    depth, just_joined = 0, False
    for child in children:
        if just_joined and child == "":
            just_joined = False
            continue
        just_joined = False
        if not isinstance(child, SourceText) or child.style:
            whole += [*cut, child]
            cut, depth = [], 0
            continue
        cut.append(child)
        depth += child.count("(") - child.count(")")
        if depth <= 0:
            if just_joined := len(cut) > 1:
                value = ", ".join(filter(None, cut))
                faults.add(
                    f'YAML splits this value at its commas: put it in quotes, as "{value}"', cut[0].position
                )
                cut[0] = cut[0].reworded(value)
            whole.append(cut[0])
            cut, depth = [], 0
    return whole + list(cut)


def _syntax_error(error: yaml.MarkedYAMLError, file: str, lines: list[str]) -> InvalidInput:
    unfinished = error.context_mark and ("simple key" in str(error.context) or "quoted" in str(error.context))
    mark = error.context_mark if unfinished else error.problem_mark
    number, column = (min(mark.line, len(lines) - 1), mark.column) if mark else (0, 0)
    line = lines[number]
    at = Position(file, number + 1, column + 1, line)
    if "nesting depth" in str(error.problem):  # the scanner reads ahead, so its own limit can come first
        limits.NESTING.check(1000, at)
    if "mapping values" in str(error.problem) and (slip := _slip_above(file, lines, number)):
        return slip
    if "\t" in line[: column + 1] and not line[:column].strip():
        advice = "indent with spaces, not tabs"
    elif "flow" in str(error.context):
        advice = "close each `{` and `[`, and put a value that holds brackets, commas or colons in quotes"
    elif "quoted" in str(error.context):
        advice = "close the quotes, and use single quotes around backslashes"
    elif "simple key" in str(error.context):
        advice = "write `key: value`, with a space after the colon"
    else:
        advice = "line the keys up, and put a value in quotes if it starts with a symbol or holds `: `"
    return invalid(f"this is not valid YAML ({error.problem}): {advice}", at)


def _slip_above(file: str, lines: list[str], number: int) -> InvalidInput | None:
    """A key that YAML takes for the second line of the value above it."""
    above = next((n for n in reversed(range(number)) if lines[n].strip()[:1] not in ("", "#")), None)
    key = _KEY.match(lines[number])
    if above is None or not key or not (before := _KEY.match(lines[above])):
        return None
    rest = lines[above][before.end() :]
    if rest[:1].strip():
        at = Position(file, above + 1, before.end(), lines[above])
        return invalid("this is not valid YAML: put a space after the colon", at)
    if len(key[1]) > len(before[1]) and re.search("[<>=≤≥]", rest):
        advice = f"move the relation to a line `expr: ...` of its own, beside `{key[2]}`"
        at = Position(file, above + 1, before.end() + 2, lines[above])
        return invalid(f"`{before[2]}` has both a relation and keys below it: {advice}", at)
    return None
