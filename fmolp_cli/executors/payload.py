"""Pickling a job for another machine, whose clock may differ from this one's."""

import pickle
import time
from io import BytesIO
from typing import Any

from fmolp_cli.base.deadline import Deadline


def payload_of(content: object) -> bytes:
    """Pickle each deadline inside `content` as the time that is left, rather than as a time of day."""
    payload = BytesIO()
    _RelativeTimePickler(payload).dump(content)
    return payload.getvalue()


class _RelativeTimePickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        if isinstance(value, Deadline):
            return _deadline_after, (value.end - time.time(), value.within)
        return NotImplemented


def _deadline_after(seconds: float, within: Deadline | None) -> Deadline:
    return Deadline(time.time() + seconds, within)
