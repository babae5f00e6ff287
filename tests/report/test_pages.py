"""HTML read back by Chromium, Markdown by markdown-it, and LaTeX by pdfLaTeX."""

import html
import json
import re
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest
from markdown_it import MarkdownIt

from tests.report.cases import ESCAPED, HOSTILE, RESULTS, result, text_of

# The report has no script and allows none, so a second page looks into it.
INSPECTOR = """<body><script>
function inspect(frame) {
  const page = frame.contentDocument;
  const texts = query => [...page.querySelectorAll(query)].map(e => e.textContent);
  const image = page.querySelector("img");
  frame.dataset.found = JSON.stringify({
    title: page.title, cells: texts("td"), paragraphs: texts("p"), intruders: texts("script, b, r").length,
    order: [...page.querySelectorAll(".finding, img, table")].map(e => e.tagName),
    chart: [image.naturalWidth, image.currentSrc == image.src],
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  });
}</script>
<iframe src="report.html" width="1000" onload="inspect(this)"></iframe>
<iframe src="report.html" width="360" onload="inspect(this)"></iframe>"""


def needs(*programs):
    return pytest.mark.skipif(not all(map(shutil.which, programs)), reason=f"needs {' and '.join(programs)}")


def warned(kind):
    return replace(result(kind), warnings=("mind <b>the</b> gap",))


@needs("chromium")
def test_html_in_a_browser_and_on_a_phone(tmp_path):
    (tmp_path / "report.html").write_text(text_of(warned("hostile"), "html"), encoding="utf-8")
    (tmp_path / "inspector.html").write_text(INSPECTOR)
    flags = (
        "--headless --no-sandbox --disable-gpu --disable-background-networking --allow-file-access-from-files"
    )
    command = ["chromium", *flags.split(), f"--user-data-dir={tmp_path}/profile", "--dump-dom"]
    dom = subprocess.run(
        [*command, (tmp_path / "inspector.html").as_uri()], capture_output=True, timeout=120
    ).stdout
    desk, phone = (
        json.loads(html.unescape(found)) for found in re.findall('data-found="(.*?)"', dom.decode())
    )
    assert desk["title"] == "</title><script>x</script>"
    assert {*HOSTILE, ESCAPED} <= set(desk["cells"])
    assert "Warning: mind <b>the</b> gap" in desk["paragraphs"]
    assert desk["intruders"] == 0
    assert desk["order"][:3] == ["DIV", "TABLE", "IMG"]
    assert desk["chart"][0] > phone["chart"][0] > 0
    assert desk["overflow"] == phone["overflow"] == 0


def test_html_needs_no_other_file_and_folds_long_tables():
    page = text_of("many goals", "html")
    assert set(re.findall(r'(?:src|srcset|href)="(\w+):?', page)) == {"data"}
    assert "url(" not in page
    before, _, folded = page.rpartition("<details><summary>All 300 rows</summary>")
    assert folded.partition("</details>")[0].count("<tr>") == 301
    assert before.rpartition("<h2>")[2].count("<tr>") == 11


def test_html_without_matplotlib_says_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    page = text_of("solution", "html")
    assert "no chart, because matplotlib is not installed" in page
    assert "<img" not in page and "<table" in page


@pytest.mark.parametrize("kind", RESULTS)
def test_a_result_shows_itself_in_a_notebook(kind):
    fragment = result(kind)._repr_html_()
    assert '<div class="finding' in fragment
    assert not re.search("<(html|body|script|b)>", fragment)
    assert all(
        rule.startswith((".fmolp", " ", "}"))
        for rule in re.search("(?s)<style>(.*)\n</style>", fragment)[1].splitlines()
    )


def from_markdown(shown):
    return MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(text_of(shown, "markdown"))


@pytest.mark.parametrize("kind", RESULTS)
def test_markdown_tables_parse(kind):
    page = from_markdown(kind)
    assert page.count("<table>") == len(re.findall(r"(?m)^\| (:--|--:)", text_of(kind, "markdown")))
    tags = "h2|h3|p|code|strong|blockquote|details|summary|table|thead|tbody|tr|th|td"
    assert not re.search(rf"<(?!/|({tags})\b)", page)


def test_names_stay_text_in_markdown():
    page = from_markdown(warned("hostile"))
    assert {*HOSTILE, ESCAPED, "0 → 2"} <= set(map(html.unescape, re.findall("<td.*?>(.*)</td>", page)))
    assert "<strong>Warning:</strong> mind &lt;b&gt;the&lt;/b&gt; gap" in page
    assert r"\$x\$" in text_of("hostile", "markdown")  # GitHub would set it as mathematics


@pytest.mark.parametrize("note", ["1. one", "- dash", "# hash", "> quote", "    code", "+ plus", "2) two"])
def test_a_name_that_opens_a_paragraph_opens_no_block(note):
    shown = replace(result("solution"), method=note, reason=None)
    assert f"<p>{html.escape(note.strip())} · CBC · problem.yaml</p>" in from_markdown(shown)


def compiled(shown, folder):
    (folder / "report.tex").write_text(text_of(shown, "latex"), encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "report.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert log.returncode == 0, log.stdout
    assert "Overfull" not in log.stdout
    return subprocess.check_output(["pdftotext", "-layout", "report.pdf", "-"], cwd=folder, text=True)


@needs("pdflatex", "pdftotext")
@pytest.mark.parametrize(
    ("kind", "words"),
    [
        ("indexed", "The other 30 are 0."),
        ("sensitivity", "Relax room first"),
        ("scenarios", "feasible, dominated"),
        ("long names", "river[30]"),
    ],
)
def test_latex_compiles_within_the_margins(kind, words, tmp_path):
    assert words in compiled(kind, tmp_path)


@needs("pdflatex", "pdftotext")
def test_names_stay_text_in_latex(tmp_path):
    text = compiled(replace(result("hostile"), name="Río Łódź α ≤ 東 ~^#"), tmp_path)
    for name in [*HOSTILE, ESCAPED, "Río Łódź α ≤ [U+6771] ~^#"]:
        assert name in text


@pytest.mark.parametrize("kind", RESULTS)
def test_latex_has_balanced_booktabs_tables(kind):
    text = re.sub(r"\\[\\{}]", "", text_of(kind, "latex"))
    assert text.isascii()  # the report's own signs all have a command
    assert text.count("{") == text.count("}")
    assert (
        text.count(r"\toprule") - text.count(r"\endfirsthead")
        == text.count(r"\bottomrule")
        == len(re.findall(r"(?m)^\\end{(tabular|longtable)}", text))
    )
