"""A baseline as a PDF report."""

from collections.abc import Iterator, Sequence

from riskapp.pictures.drawing.documents import BODY, Block, Document, NewPage, Prose, render_document
from riskapp.pictures.drawing.marks import MARK, shortened
from riskapp.review.report import assumptions, loss, measures, method, people, register, summary
from riskapp.review.report.subject import Subject


def write_report(subject: Subject) -> Document:
    issue = subject.issue
    title = f"{shortened(issue.project, 60)} · Baseline {issue.number}: {shortened(issue.name, 60)}"
    return render_document(_blocks(subject), title=title, on_missing=_missing_fonts)


def _blocks(subject: Subject) -> Iterator[Block]:
    yield from summary.first_page(subject)
    yield NewPage()
    for chapter in (
        summary.scope,
        loss.profile,
        register.matrix,
        register.register,
        loss.loss,
        people.people,
        measures.measures,
        assumptions.assumptions,
        method.method,
        method.trees,
    ):
        yield from chapter(subject)


def _missing_fonts(scripts: Sequence[str]) -> Prose:
    return Prose(
        f"The server had no font for: {', '.join(scripts)}. Those characters print as boxes here. They are whole in "
        "the baseline's pages and in its archive.",
        BODY._replace(size=7.5, colour=MARK),
    )
