"""The pages show what fmolp really prints.

After changing a report, renew them with `FMOLP_RENEW_DOCS=1 make test ARGS=tests/docs`. Then read the
diff: the prose around a block quotes its figures.
"""

import os
import shutil
from xml.etree import ElementTree

import pytest

from tests.docs.pages import ROOT, Reader

RENEWING = bool(os.environ.get("FMOLP_RENEW_DOCS"))
STALE = "if the change is meant, run: FMOLP_RENEW_DOCS=1 make test ARGS=tests/docs"
NEEDS_JQ = pytest.mark.skipif(not shutil.which("jq"), reason="needs jq")


def words(chart):
    """Ticks and coordinates vary with the version of matplotlib."""
    texts = ("".join(text.itertext()) for text in ElementTree.parse(chart).iterfind(".//{*}text"))
    return {text for text in texts if any(map(str.isalpha, text))}


@pytest.mark.parametrize(
    "name",
    [
        "README.md",
        "docs/tutorial.md",
        "docs/sensitivity.md",
        "docs/python.md",
        "docs/recipes.md",
        "docs/risk.md",
        pytest.param("docs/ci.md", marks=NEEDS_JQ),
    ],
)
def test_the_page_shows_what_happens(name, tmp_path):
    shutil.copytree(ROOT / "problems", tmp_path / "problems")
    (tmp_path / "docs").mkdir()
    page = ROOT / name
    real = Reader(tmp_path).follow(page.read_text(encoding="utf-8"))
    charts = {chart: ROOT / "docs" / chart.name for chart in tmp_path.glob("docs/*.svg")}
    if RENEWING:
        page.write_text(real, encoding="utf-8")
        for drawn, shown in charts.items():
            shutil.copyfile(drawn, shown)
    assert page.read_text(encoding="utf-8") == real, STALE
    for drawn, shown in charts.items():
        assert words(shown) == words(drawn) != set(), STALE


def test_stale_output_is_noticed(tmp_path):
    page = "```console\n$ echo {}\n{}\n```\n```pycon\n>>> 1 + 1\n{}\n```\n"
    assert Reader(tmp_path).follow(page.format("new", "old", 3)) == page.format("new", "new", 2)


@pytest.mark.parametrize(
    "block", ["sh\nfalse | cat\ntrue", "console exit=3\n$ true", "yaml from=a.yaml\nb: 2", "text\nunchecked"]
)
def test_a_block_that_is_untrue_or_unchecked_fails(block, tmp_path):
    with pytest.raises(AssertionError):
        Reader(tmp_path).follow(f"```yaml file=a.yaml\na: 1\n```\n```{block}\n```\n")
