"""A line on each term of art, for the reader of a page who does not know the field."""

from fmolp_cli.report.columns import Use
from fmolp_cli.report.document import Document

TERMS_TITLE = "The terms in this report"
TERMS = {
    "degree": "how well a goal is met, from 0 (the worst that is acceptable) to 1 (met in full).",
    "satisfaction": "the least degree of all goals.",
    "aspiration": "the value at which a goal is met in full.",
    "alpha": "the least degree that a goal is allowed.",
    "slack": "the room that is left before a limit; negative once it is passed.",
    "fuzzy value": "the least, the most plausible and the greatest value that the uncertain data allow.",
    "excess": "how far a limit is passed over the range of the uncertain data; below 0 there is room.",
    "possibility": "1 if a limit holds for the most plausible data, and 0 if it holds for none.",
    "necessity": "1 if a limit holds whatever the uncertain data turn out to be, and 0 if it is not safe "
    "even for the most plausible.",
    "payoff table": "what each objective comes to when one of them alone is optimised.",
    "Pareto-optimal": "no other plan is better in one goal without being worse in another.",
    "dominated": "another plan is better in some goal and worse in none.",
    "fuzzy-efficient": "no other plan raises one degree without lowering another.",
    "gap": "how much better the best plan could still be, as a share.",
}
SPREADS = "the most plausible value, then how far the uncertain data may take it down and up."


def terms_in(document: Document) -> dict[str, str]:
    """Return the terms that the document's sentences, titles and headings use."""
    parts = [document, *document.parts]
    texts = [statement.text for part in parts for statement in (*part.findings, *part.checks)]
    for table in (table for part in parts for table in part.tables_for(Use.PAGE)):
        texts.append(table.title)
        texts += [column.heading for column in table.columns if column.use & Use.PAGE and not column.blank]
    words = " ".join(word.strip(".,:;()") for word in " ".join(texts).lower().split())
    used = {term: line for term, line in TERMS.items() if f" {term.lower()} " in f" {words} "}
    if "fuzzy value" in used and document.subject and document.subject.spreads:
        used["fuzzy value"] = SPREADS
    return used | {term: line for part in parts for term, line in part.terms.items()}
