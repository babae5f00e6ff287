"""The one page that joins a solve and its analyses."""

from fmolp_cli.report.describe import joined
from fmolp_cli.report.document import Document
from fmolp_cli.results.report import Report


def describe(report: Report) -> Document:
    return joined(report, {"The plan": report.solution, **report.analyses})
