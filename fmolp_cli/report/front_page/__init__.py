"""The part of a front's page in which a reader narrows the front down and chooses a point.

The markup is fixed, and the scripts fill it from `data.py`'s JSON as text, so no name is ever markup.
"""

import json
from importlib.resources import files

from fmolp_cli.report.document import Interactive
from fmolp_cli.report.front_page.data import page_data
from fmolp_cli.results.front import Front

_SCRIPTS = ("numbers.js", "charts.js", "point.js", "page.js")


def interactive(front: Front) -> Interactive:
    data = json.dumps(page_data(front), separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    markup = f'{_text("page.html")}<script type="application/json" id="front-data">{data}</script>'
    return Interactive(markup, "\n".join(['"use strict";', *map(_text, _SCRIPTS)]), _text("page.css"))


def _text(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")
