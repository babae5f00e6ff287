"""The kinds of value that the schema's keys take.

A validator reports its fault and goes on without the value, so that one run finds every error.
"""

import re
from collections.abc import Callable, Iterable
from typing import Annotated, Any, ClassVar, Self, TypeVar, cast

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
    create_model,
)
from pydantic import model_validator as validates_model
from pydantic.json_schema import SkipJsonSchema

from fmolp_cli.base.errors import Diagnostics, InvalidInput, suggestion
from fmolp_cli.language.text import Block, Items, Node, SourceText, block, is_empty, start_of
from fmolp_cli.problem.keys import Key

SCALAR: dict[str, Any] = {"type": ["string", "number", "boolean"]}
QUANTITY: dict[str, Any] = {"type": ["string", "number", "array"], "minItems": 3, "maxItems": 4}
AS_WRITTEN = PlainValidator(lambda node: node)
_COMBINATIONS = "list combinations under `data`, as `{a: {b: 1, c: 1}}`"
_INDENTED_SECTION = re.compile(r" +(sets|data|variables|objectives|constraints|scenarios): *(#|$)")


def _faults(info: ValidationInfo) -> Diagnostics:
    assert isinstance(info.context, Diagnostics)
    return info.context


def checked_by(
    check: Callable[[Node], object], schema: dict[str, Any]
) -> tuple[PlainValidator, WithJsonSchema]:
    def validate(node: Node, info: ValidationInfo) -> object:
        with _faults(info).collecting():
            return check(node)
        return None

    return PlainValidator(validate), WithJsonSchema(schema)


def scalar(node: Node) -> SourceText:
    if not isinstance(node, SourceText):
        raise node.start.wrong("one value is expected here: if this is one, put it in quotes")
    if is_empty(node) or not node.strip():
        raise node.wrong("this has no value: give it one, or delete the key")
    return node


def prose(node: Node) -> SourceText:
    return (
        node.reworded("")
        if isinstance(node, SourceText) and (is_empty(node) or not node.strip())
        else scalar(node)
    )


def scalars(node: Node) -> tuple[SourceText, ...]:
    if isinstance(node, Items) and not node:
        raise node.start.wrong("this list is empty: fill it, or delete the key")
    for inner in (item for item in node if isinstance(item, Items)) if isinstance(node, Items) else ():
        raise inner.start.wrong(f"one value is expected here: put it in quotes, or {_COMBINATIONS}")
    return tuple(map(scalar, node if isinstance(node, Items) else [node]))


def quantity(node: Node) -> SourceText:
    """Where one number is expected, a list is a bare tuple."""
    if not isinstance(node, Items):
        return scalar(node)
    if len(node) not in (3, 4):
        advice = f"give it three or four entries, write one number, or {_COMBINATIONS}"
        raise node.start.wrong(f"a list here is a fuzzy number: {advice}")
    return node.start.reworded(f"({', '.join(scalars(node))})")


def one_of(choices: Iterable[str]) -> tuple[PlainValidator, WithJsonSchema]:
    return checked_by(lambda node: choice(scalar(node), choices), {"enum": list(choices)})


def choice(word: SourceText, choices: Iterable[str]) -> SourceText:
    if word not in choices:
        raise word.wrong(f"`{word}` is not known here: {suggestion(word, choices)}")
    return word


Word = Annotated[SourceText | None, *checked_by(scalar, SCALAR)]
Prose = Annotated[SourceText | None, *checked_by(prose, SCALAR)]  # may be left empty
Words = Annotated[tuple[SourceText, ...] | None, *checked_by(scalars, {"anyOf": [SCALAR, {"type": "array"}]})]
Quantity = Annotated[SourceText | None, *checked_by(quantity, QUANTITY)]
Name = Annotated[SourceText, AS_WRITTEN, WithJsonSchema({"type": "string"})]


def _allow_short_form(schema: dict[str, Any], section: type["Section"]) -> None:
    schema["type"] = ["object", *section.short_types]


class Section(BaseModel):
    """A mapping with fixed keys. Given anything else, it takes that for its `short_keys`."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, defer_build=True, json_schema_extra=_allow_short_form
    )
    short_keys: ClassVar[tuple[str, ...]] = ()
    short_types: ClassVar[tuple[str, ...]] = ("null",)
    example: ClassVar[str] = "{key: value}"  # for a section without a short form
    keys: ClassVar[frozenset[str]]

    start: SkipJsonSchema[Annotated[SourceText, AS_WRITTEN]]
    written: SkipJsonSchema[Annotated[dict[str, SourceText], AS_WRITTEN]]  # each key as it stands in the file
    damaged: SkipJsonSchema[bool]  # a key was refused, so one that seems missing may be misspelt

    @classmethod
    def __pydantic_init_subclass__(cls, **_: Any) -> None:
        cls.keys = frozenset(f.alias or name for name, f in cls.model_fields.items()) - {
            "start",
            "written",
            "damaged",
        }

    @classmethod
    def at(cls, start: SourceText) -> Self:
        """Return the section with no keys."""
        return cls.model_validate(start.reworded(""), context=Diagnostics())

    def stated(self, key: str) -> SourceText | None:
        """Return the text of a key that `with_keys` gave this section."""
        value = getattr(self, key, None)
        return value if isinstance(value, SourceText) else None

    @property
    def refused_a_value(self) -> bool:
        return any(getattr(self, name) is None for name in self.model_fields_set)

    def incomplete(self, where: SourceText, message: str) -> InvalidInput:
        """Return the error, which is silent where its cause is a fault that is reported already."""
        return InvalidInput() if self.damaged or self.refused_a_value else where.wrong(message)

    @validates_model(mode="before")
    @classmethod
    def _known_keys(cls, node: Node, info: ValidationInfo) -> dict[str, object]:
        start = start_of(node)
        if not isinstance(node, Block):
            short = () if is_empty(node) else cls.short_keys
            if damaged := not (short or is_empty(node)):
                _faults(info).add(f"keys are expected here: {cls._advice_on_value(start)}", start.position)
            return {"start": start, "written": {}, "damaged": damaged, **dict.fromkeys(short, node)}
        for key in node.keys() - cls.keys:
            _faults(info).add(f"unknown key `{key}`: {cls._advice_on_key(key)}", key.position)
        written = {str(key): key for key in node if key in cls.keys}
        values = {name: node[key] for name, key in written.items()}
        return {"start": start, "written": written, "damaged": len(written) < len(node), **values}

    @classmethod
    def _advice_on_value(cls, value: SourceText) -> str:
        name = (value.position.text or "")[: value.column].strip(" :")
        if name in cls.keys:
            return f"`{name}` is one itself, so indent it below the name that it belongs to"
        return f"write them as in `{cls.example}`"

    @classmethod
    def _advice_on_key(cls, key: SourceText) -> str:
        if ":" in key and key.partition(":")[0] in cls.keys:
            return "put a space after the colon"
        if key in ("if", "where") and "for" in cls.keys:
            return "put the filter after the loops under `for`, as in `t in weeks if t > 1`"
        if key.isdigit():
            return "write decimals with a point, and thousands with no comma"
        above = (line for line in reversed(key.lines[: key.line or 0]) if line[: key.column].strip())
        if section := _INDENTED_SECTION.match(next(above, "")):
            return f"`{section[1]}:` above it is indented too far, so move that to the left"
        return suggestion(key, sorted(cls.keys))


SomeSection = TypeVar("SomeSection", bound=type[Section])


def with_keys(keys: Iterable[Key]) -> Callable[[SomeSection], SomeSection]:
    """Give a section each of the keys that it has no field for, as one that takes a number."""

    def extended(section: SomeSection) -> SomeSection:
        fields: dict[str, Any] = {
            key.name: (Quantity, Field(None, description=key.description))
            for key in keys
            if key.description and key.name not in section.keys
        }
        names: dict[str, Any] = {"__doc__": section.__doc__, "__module__": section.__module__}
        return cast(SomeSection, create_model(section.__name__, __base__=section, **names, **fields))

    return extended


class Labelled(Section):
    """The keys that say how reports speak of a name."""

    label: Prose = Field(None, description="What reports call it.")
    unit: Prose = Field(None, description="What it is counted in, such as `EUR` or `hours`.")
    description: Prose = Field(None, description="A sentence about it, for pages.")


def named(from_list: Callable[[int, Node], tuple[SourceText, Node]] | None = None) -> BeforeValidator:
    """Validate a mapping whose keys the user chooses. `from_list` names the entries of a plain list."""

    def validate(node: Node, info: ValidationInfo) -> Block:
        entries = block(start_of(node), {})
        if isinstance(node, Block):
            entries = node
        elif isinstance(node, Items) and from_list:
            for number, item in enumerate(node, 1):
                with _faults(info).collecting():
                    name, value = from_list(number, item)
                    if name in entries:
                        raise name.wrong(f"`{name}` is repeated: rename or delete one")
                    entries[name] = value
        elif not is_empty(node):
            advice = "write each as `name: ...`" + (", or list them in `[...]`" if from_list else "")
            _faults(info).add(f"names are expected here: {advice}", entries.start.position)
        for name in entries:
            if not name.strip():
                _faults(info).add("this name is empty: write one", name.position)
        return entries

    return BeforeValidator(validate)
