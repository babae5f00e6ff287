"""Runaway files are refused once, with the name of the limit; raising it lets them pass."""

import gzip

import pytest

import fmolp_cli as fmolp
from fmolp_cli.api import loading

START = "variables: [x]\nobjectives: {z: {maximize: x}}\n"


def rows(count, row):
    return "constraints:\n" + "".join(f"  c{number}: {row}\n" for number in range(count))


def laughs(levels):
    lines = (f"  a{n + 1}: &a{n + 1} {{i: *a{n}, j: *a{n}, k: *a{n}}}\n" for n in range(levels))
    return "data:\n  a0: &a0 1\n" + "".join(lines)


TEN = "sets: {S: 1..10}\n"
PAST_100 = {
    "size": ("PROBLEM_BYTES", "#" * 100),
    "aliases": ("ALIAS_NODES", laughs(4)),
    "an aliased text": ("ALIAS_NODES", f"constraints: [&long {'x + ' * 200}x <= 1, *long, *long]"),
    "a range": ("SET_MEMBERS", "sets: {S: 1..101}"),
    "many sets": ("SET_MEMBERS", "sets: {A: 1..60, B: 1..60, C: 1..60}"),
    "rows": ("NAMES", TEN + rows(12, "{for: i in S, expr: x <= i}")),
    "sums": ("TERMS", TEN + rows(12, "sum(x for i in S) <= 1")),
    "factors": ("TERMS", TEN + rows(1, f"sum(x{' * 2' * 12} for i in S) <= 1")),
    "filters": ("TERMS", TEN + rows(1, f"sum(x for i in S if {'i > 0 and ' * 12}i > 0) <= 1")),
}
RUNAWAYS = {
    "brackets": ("NESTING", rows(1, "(" * 5000 + "x" + ")" * 5000 + " <= 1")),
    "lists": ("NESTING", "name: " + "[" * 5000 + "]" * 5000),
    "aliases": ("ALIAS_NODES", laughs(30)),
    "a range": ("SET_MEMBERS", "sets: {S: 1..1000000000000}"),
    "loops": ("TERMS", "sets: {S: 1..500}\n" + rows(1, "sum(x for i in S, j in S, k in S) <= 1")),
}


@pytest.mark.parametrize("case", PAST_100)
def test_a_limit_is_named_once_and_can_be_raised(load_text, refused, monkeypatch, case):
    limit, text = PAST_100[case]
    monkeypatch.setenv(f"FMOLP_MAX_{limit}", "100")
    (fault,) = refused(START + text)
    assert "limit of 100 " in fault.message and f"FMOLP_MAX_{limit}" in fault.message
    monkeypatch.setenv(f"FMOLP_MAX_{limit}", "1e4")
    assert list(load_text(START + text).variables.names) == ["x"]


@pytest.mark.parametrize("case", RUNAWAYS)
def test_the_default_limits_stop_a_runaway(refused, case):
    limit, text = RUNAWAYS[case]
    (fault,) = refused(START + text)
    assert f"FMOLP_MAX_{limit}" in fault.message


def test_size_counts_after_decompression(tmp_path):
    (tmp_path / "p.yaml.gz").write_bytes(gzip.compress(b"\n" * 2**20) * 2000)
    with pytest.raises(fmolp.InvalidInput, match="FMOLP_MAX_PROBLEM_BYTES"):
        loading.load(tmp_path / "p.yaml.gz")


def test_a_limit_that_is_no_number(refused, monkeypatch):
    monkeypatch.setenv("FMOLP_MAX_NESTING", "deep")
    assert "whole number" in refused(START)[0].message


def test_a_long_sum_is_not_nesting(load_text, coefficients):
    problem = load_text(f"variables: [x]\nobjectives: {{z: {{maximize: {' + '.join(['2 x'] * 10_000)}}}}}")
    assert coefficients(problem) == {"x": 20_000}
