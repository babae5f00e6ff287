"""Builds the JSON Schema of problem files, with each method's options."""

import math
from typing import Any

from fmolp_cli.methods.catalogue import BY_NAME, METHODS
from fmolp_cli.methods.method import Option
from fmolp_cli.problem.file.schema import ProblemSpec, TableSpec


def problem_schema() -> dict[str, Any]:
    schema = _tidied(ProblemSpec.model_json_schema())
    table = _tidied(TableSpec.model_json_schema())
    keys = schema["properties"]
    from_file = {"if": {"type": "object", "required": ["file", "index"]}, "then": table}
    keys["data"] |= {"type": ["object", "null"], "additionalProperties": from_file}
    name = {"enum": ["auto", *BY_NAME], "description": "The method. `auto` chooses, and says why."}
    with_options = [
        {
            "type": "object",
            "properties": {
                "name": {**name, "enum": [method.name, *method.authors]},
                **{o.name: _option(o) for o in method.options},
            },
            "additionalProperties": False,
        }
        for method in METHODS.values()
    ]
    automatic = {"type": "object", "properties": {"name": name}, "additionalProperties": False}
    keys["method"] = {"description": keys["method"]["description"], "anyOf": [name, automatic, *with_options]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "fmolp problem",
        **schema,
        "type": "object",
    }


def _option(option: Option) -> dict[str, Any]:
    limits = {
        key: end for key, end in (("minimum", option.least), ("maximum", option.most)) if math.isfinite(end)
    }
    values = {"enum": list(option.choices)} if option.choices else {"type": ["number", "string"], **limits}
    return {
        "description": option.description,
        **values,
        **({} if option.default is None else {"default": option.default}),
    }


def _tidied(node: Any) -> Any:
    """Drop the titles and empty defaults that only the models need."""
    if isinstance(node, list):
        return [_tidied(item) for item in node]
    if not isinstance(node, dict):
        return node
    tidy = {
        key: _tidied(value)
        for key, value in node.items()
        if not (key == "title" and isinstance(value, str)) and not (key == "default" and value in (None, {}))
    }
    if "additionalProperties" in tidy and tidy.get("type") == "object":
        tidy["type"] = ["object", "null"]
    return tidy
