"""`make fuzz` is too slow for CI, so this keeps its targets working."""

import pytest

from fmolp_cli.base.errors import InvalidInput
from fuzz.targets import TARGETS, Target


@pytest.mark.parametrize("name", TARGETS)
def test_each_target_takes_its_seeds_and_refuses_rubbish(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for seed in TARGETS[name].seeds:
        TARGETS[name](seed.encode())
    with pytest.raises(InvalidInput):
        TARGETS[name].read(b"<= \xff (")


def test_a_refusal_without_a_reason_is_a_finding():
    def refuse(data):
        raise InvalidInput

    with pytest.raises(AssertionError):
        Target(refuse, [], "")(b"")
