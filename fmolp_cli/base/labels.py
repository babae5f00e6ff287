"""The words in which a report speaks of the user's names."""

from collections.abc import Mapping
from typing import NamedTuple


class Label(NamedTuple):
    text: str = ""
    unit: str = ""
    description: str = ""


# By section (`variables`, `objectives`, `constraints`, `expressions` or `data`) and declared name.
Labels = Mapping[tuple[str, str], Label]
