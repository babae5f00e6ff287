"""The reference pages name what there is, and nothing else."""

import inspect
import re
from collections.abc import Mapping

import pytest

import fmolp_cli as fmolp
from tests.docs.pages import ROOT

API = (ROOT / "docs/python.md").read_text(encoding="utf-8")


def quoted(text):
    return re.findall(r"`(\w+)`", text)


@pytest.fixture(scope="module")
def results():
    problem = fmolp.load(ROOT / "problems/papers/sarmast-objective-changes.yaml")
    analyses = (fmolp.solve, fmolp.sensitivity, fmolp.scenarios, fmolp.compare)
    found = [analyse(problem, solver="highs") for analyse in analyses]
    found += [
        fmolp.sweep(problem, "x1.min=0", solver="highs"),
        fmolp.stress(fmolp.load(ROOT / "problems/models/transport/problem.yaml"), draws=100, solver="highs"),
        fmolp.front(problem, points=3, solver="highs"),
    ]
    return {type(result).__name__: result for result in found}


def test_every_public_name_is_documented():
    assert set(fmolp.__all__) <= set(re.findall(r"`(\w+)[`(]", API))


def test_the_documented_functions_have_their_arguments():
    signatures = dict(re.findall(r"^\| `(\w+)\((.*?)\)`", API, re.MULTILINE))
    assert set(signatures) == {name for name in fmolp.__all__ if name.islower()}
    for name, arguments in signatures.items():
        shown = re.findall(r"\w+", arguments)
        assert list(inspect.signature(getattr(fmolp, name)).parameters)[: len(shown)] == shown


def test_results_have_the_documented_attributes(results):
    attributes = dict(re.findall(r"^\| `([A-Z]\w+)` \|(.*)", API, re.MULTILINE))
    assert set(attributes) == set(results)
    for kind, result in results.items():
        assert {"status", "message", "warnings", "to_dict", *quoted(attributes[kind])} <= set(dir(result))
        assert "<table" in result._repr_html_()


def test_their_items_have_the_documented_attributes(results):
    items = re.findall(r"^\| `(\w+)\.(\w+)(\[\w+\])?` \| has ([^;|]*)", API, re.MULTILINE)
    assert items
    for kind, attribute, subscript, described in items:
        item = getattr(results[kind], attribute)
        if subscript:
            item = next(iter(item.values() if isinstance(item, Mapping) else item))
        assert set(quoted(described)) <= set(dir(item))
