"""From a result to its `Document`, one file for each kind of result."""

from importlib import import_module

from fmolp_cli.report.document import Document
from fmolp_cli.results.result import Result


def describe(result: Result) -> Document:
    """Each kind is described by the module of its name, which is loaded only when needed."""
    document: Document = import_module(f"{__name__}.{type(result).__name__.lower()}").describe(result)
    return document._replace(context=[*document.context, *result.applied], warnings=result.warnings)
