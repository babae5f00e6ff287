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
    return first._replace(title=whole.name, parts=[_news(part, first, whole) for part in others])


def _news(part: Document, first: Document, whole: Result) -> Document:
    """Leave out what the opening of the joined report says already."""
    return part._replace(
        description="",
        findings=[one for one in part.findings if one not in first.findings] or part.findings[:1],
        checks=[one for one in part.checks if one not in first.checks],
        warnings=[one for one in part.warnings if one not in whole.warnings],
    )
