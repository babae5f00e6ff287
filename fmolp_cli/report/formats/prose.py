"""What the pages share in setting a sentence."""

import re
from collections.abc import Callable

from fmolp_cli.report.document import Document

_CODE = re.compile(r"`([^`]+)`")


def with_code(text: str, words: Callable[[str], str], code: Callable[[str], str]) -> str:
    """Set what stands between backticks by `code`, and the rest by `words`."""
    return "".join(code(part) if at % 2 else words(part) for at, part in enumerate(_CODE.split(text)))


def context_line(document: Document) -> str:
    """Say what was done, and to which file, since a page travels without its command."""
    return " · ".join(filter(None, [*document.context, document.input_name]))
