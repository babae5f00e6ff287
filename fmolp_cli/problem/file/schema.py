"""The keys of a problem file. `schemas/problem.schema.json` is generated from these models."""

from typing import Annotated, Any

from pydantic import Field, WithJsonSchema

from fmolp_cli.language.text import Block, Node, SourceText, is_empty, start_of
from fmolp_cli.problem.file.fields import (
    AS_WRITTEN,
    Labelled,
    Name,
    Prose,
    Quantity,
    Section,
    Word,
    Words,
    checked_by,
    choice,
    named,
    one_of,
    scalar,
    with_keys,
)
from fmolp_cli.problem.file.goal_schema import (
    COMPARE,
    Comparison,
    ConstraintSpec,
    GoalSpec,
    MembershipSpec,
    ObjectiveSpec,
    RankingSpec,
    Sides,
)
from fmolp_cli.problem.keys import keys_of
from fmolp_cli.problem.variables import Kind

Anything = Annotated[Node, AS_WRITTEN, WithJsonSchema({})]


def _yes_or_no(node: Node) -> SourceText:
    word = scalar(node)
    return choice(word.reworded(word.casefold()), ("true", "false", "yes", "no"))


class FileSpec(Section):
    file: Word = Field(None, description="A CSV or xlsx file, relative to the problem file.")
    sheet: Word = Field(None, description="The sheet of a workbook. Default: the first.")


class SetSpec(FileSpec):
    """A list of members, a range such as `1..12`, or a column of a file."""

    short_keys = ("members",)
    short_types = ("array", "string")

    members: Words = Field(None, description="The members in order, or a range such as `1..12`.")
    column: Word = Field(None, description="The column of `file` that holds the members.")
    header: Word = Field(
        None, description="Instead of `column`: the members head the columns after this one."
    )
    loops: Word = Field(
        None, alias="for", description="The members that a loop passes, as in `d in dcs if open[d]`."
    )
    cyclic: Annotated[SourceText | None, *checked_by(_yes_or_no, {"type": ["boolean", "string"]})] = Field(
        None, description="With `true`, a step past the last member leads to the first."
    )


class TableSpec(FileSpec, Labelled):
    """A long table (`index` and `value`), a matrix (`index` and `columns`), or a derived one (`for`)."""

    index: Words = Field(None, description="The columns that hold each row's members.")
    value: Words = Field(
        None, description="The column of values, or three or four columns of a fuzzy number."
    )
    columns: Word = Field(None, description="The set whose members head the columns of a matrix.")
    loops: Word = Field(
        None,
        alias="for",
        description="Instead of `file`: an entry for each pass, whose `value` is an expression.",
    )
    spread: Sides | None = Field(None, description="A triangle round each crisp entry, such as `10%`.")
    default: Quantity = Field(None, description="The value of a missing entry. Without it, one is an error.")
    decimal: Annotated[SourceText | None, *one_of((".", ","))] = Field(
        None, description="The decimal mark, where numbers such as `1,234` leave it open."
    )


@with_keys(keys_of("variables"))
class VariableSpec(Labelled):
    """A variable, or an indexed family of them."""

    example = "{type: integer, min: 0, max: 10}"

    type: Annotated[SourceText | None, *one_of([kind.word for kind in Kind])] = Field(
        None, description="Default `continuous`. A `fuzzy` variable is a trapezoid."
    )
    max_spread: Quantity = Field(
        None, description="Of a fuzzy variable: its widest support, or `20%` of its rank."
    )
    over: Words = Field(None, description="The sets that index it, or a table whose entries do.")
    loops: Word = Field(
        None, alias="for", description="Instead of `over`: loops whose names the bounds may use."
    )


class ExpressionSpec(Labelled):
    """An expression with a name, which is reported and may stand in others."""

    short_keys = ("value",)
    short_types = ("string", "number")
    value: Word = Field(None, description="The expression.")
    loops: Word = Field(None, alias="for", description="One expression for each pass, as in `n in nurses`.")


class ModelSpec(Section):
    """An existing model to start from."""

    short_keys = ("file",)
    short_types = ("string",)

    file: Word = Field(
        None, description="An MPS, MOP, LP or VLP file, gzipped or not, relative to the problem file."
    )
    objective: Word = Field(None, description="The name for its objective. Default `objective`.")
    sense: Annotated[SourceText | None, *one_of(("maximize", "minimize", "maximise", "minimise"))] = Field(
        None, description="The sense of its objective, for a file that states none."
    )
    flexible: Annotated[dict[Name, GoalSpec], named()] = Field(
        {}, description="Row names, with `*` and `?`, and the keys that make those rows flexible."
    )


def _bare_name(_: int, item: Node) -> tuple[SourceText, Node]:
    if isinstance(item, Block):
        if len(item) != 1:
            raise item.start.wrong("a variable's keys stand below its name: write it like `x: {max: 10}`")
        return next(iter(item.items()))
    name = item if isinstance(item, SourceText) and item else scalar(item)
    return name, name.reworded("")


def _numbered(number: int, item: Node) -> tuple[SourceText, Node]:
    if isinstance(item, Block) and len(item) == 1 and not item.keys() & ConstraintSpec.keys:
        return next(iter(item.items()))  # it has a name of its own
    return start_of(item).reworded(f"c{number}"), item


def _or_list(items: dict[str, Any]) -> dict[str, Any]:
    return {"type": ["object", "array", "null"], "items": items}


class Declarations(Section):
    """Variables, expressions, objectives and constraints."""

    example = "{variables: [x]}"

    variables: Annotated[dict[Name, VariableSpec], named(_bare_name)] = Field(
        {}, description="A list of names, or names with options.", json_schema_extra=_or_list({})
    )
    expressions: Annotated[dict[Name, ExpressionSpec], named()] = Field(
        {}, description="Expressions that are reported, and that others may use, by name."
    )
    objectives: Annotated[dict[Name, ObjectiveSpec], named()] = Field(
        {}, description="The objectives, by name."
    )
    constraints: Annotated[dict[Name, ConstraintSpec], named(_numbered)] = Field(
        {},
        description="The constraints by name, or a list whose entries without a name are c1, c2, ...",
        json_schema_extra=_or_list({"type": ["string", "object"]}),
    )


class Removals(Section):
    """Names to take out of the problem."""

    example = "{constraints: [wood]}"

    variables: Words = Field(None, description="Variables, which then count as 0.")
    objectives: Words = Field(None, description="Objectives.")
    constraints: Words = Field(None, description="Constraints.")


class ScenarioSpec(Section):
    """Changes to the problem, applied in the order `add`, `set`, `remove`."""

    example = "{set: {wood.rhs: 900}}"

    description: Prose = Field(None, description="What the scenario is about.")
    add: Declarations | None = Field(None, description="New variables, objectives and constraints.")
    set: Annotated[dict[Name, Quantity], named()] = Field({}, description="Parameters, spelt as for `--set`.")
    remove: Removals | None = Field(None, description="Variables, objectives and constraints to take out.")


def _method(node: Node) -> dict[SourceText, SourceText]:
    if not isinstance(node, Block):
        return {} if is_empty(node) else {start_of(node).reworded("name"): scalar(node)}
    return {key: scalar(value) for key, value in node.items()}


def _version(node: Node) -> SourceText:
    if (version := scalar(node)) not in ("1", "1.0"):
        raise version.wrong(
            f"this fmolp reads version 1, not `{version}`: write `version: 1`, or upgrade fmolp"
        )
    return version


@with_keys(keys_of("defaults"))
class ProblemSpec(Declarations):
    """A fuzzy multi-objective linear program."""

    version: Annotated[SourceText | None, *checked_by(_version, {"enum": [1, "1"]})] = Field(
        None, description="The version of this format."
    )
    name: Prose = Field(None, description="The title of reports.")
    description: Prose = Field(None, description="What the problem is about.")
    notation: Annotated[SourceText | None, *one_of(("points", "spreads"))] = Field(
        None, description="A bare tuple holds ascending `points` (default), or a core and its `spreads`."
    )
    sets: Annotated[dict[Name, SetSpec], named()] = Field({}, description="Ordered sets of members, by name.")
    data: Annotated[dict[Name, Anything], named()] = Field(
        {}, description="Numbers, mappings from members to numbers, and tables from files, by name."
    )
    words: Annotated[dict[Name, Quantity], named()] = Field(
        {}, description="Linguistic terms, and the numbers that they stand for in data."
    )
    model: ModelSpec | None = Field(None, description="An MPS, LP or VLP model to start from.")
    membership: MembershipSpec | None = Field(None, description="The default membership of goals.")
    ranking: RankingSpec | None = Field(None, description="The default ranking of fuzzy numbers.")
    compare: Comparison = Field(None, description=f"The default of constraints. {COMPARE}")
    method: Annotated[dict[SourceText, SourceText] | None, *checked_by(_method, {})] = Field(
        None, description="A method's name, or `name` with its options. Default `auto`."
    )
    scenarios: Annotated[dict[Name, ScenarioSpec], named()] = Field(
        {}, description="Named changes, for `fmolp scenarios` and `--scenario`."
    )
