"""From a result to its `Document`, one file for each kind of result."""

from collections.abc import Mapping
from importlib import import_module

from fmolp_cli.report.document import Document
from fmolp_cli.report.vocabulary import labelled
from fmolp_cli.results.result import Result


def describe(result: Result) -> Document:
    """Describe the result by the module named after its class, which is loaded only now."""
    document: Document = import_module(f"{__name__}.{type(result).__name__.lower()}").describe(result)
    return document._replace(
        context=list(dict.fromkeys([*document.context, *result.applied])),
        warnings=result.warnings,
        subject=document.subject or result,
        description=" ".join(result.description.split()),
        input_name=result.input_name,
    )


def joined(whole: Result, parts: Mapping[str, Result]) -> Document:
    """Describe the first result, then each of the others under its title, all in the words of `whole`."""
    first, *others = (describe(labelled(part, whole))._replace(title=title) for title, part in parts.items())
    said = {*whole.warnings}
    others = [part._replace(warnings=[one for one in part.warnings if one not in said]) for part in others]
    return first._replace(title=whole.name, parts=others)
