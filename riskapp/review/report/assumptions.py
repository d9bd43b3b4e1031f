"""The inputs, with their sources and who set them."""

from collections.abc import Iterator

from pydantic import TypeAdapter

from riskapp.engine.review.tracing import TracedInput, TraceQuery, Tracer
from riskapp.engine.study.quantities import Quantity
from riskapp.formats.export.quantities import write_quantity
from riskapp.pictures.drawing.documents import Block, Cell, Column, Heading, Prose
from riskapp.pictures.drawing.marks import MARK, shortened
from riskapp.pictures.drawing.numbers import written
from riskapp.review.report.subject import MOST_ROWS, Subject, lead, listing

_QUANTITY: TypeAdapter[Quantity] = TypeAdapter(Quantity)


def assumptions(subject: Subject) -> Iterator[Block]:
    account = subject.result.inputs
    trace = Tracer(subject.study, account, subject.authorship).trace(TraceQuery())
    yield Heading("Assumptions")
    yield Prose(account.summary, keeps_with_next=bool(trace.inputs))
    if trace.inputs:
        yield lead("Each number, with those to question first. A tree or a row counts above as one input.")
    ranked = sorted(trace.inputs, key=lambda each: (not each.outside_range, not _doubts(each)))
    rows = [(_name(each), _value(each), _source(each), _author(each)) for each in ranked[:MOST_ROWS]]
    columns = Column("Input", 3.4), Column("Value", 2.1), Column("Source", 3.2), Column("Set by", 1.4)
    yield from listing(columns, rows, of=trace.count)


def _name(traced: TracedInput) -> Cell:
    where = f"in {traced.section}" if traced.section else traced.place
    details = traced.name if traced.label.strip() and traced.label != traced.name else "", where
    return Cell(shortened(traced.label.strip() or traced.name), shortened(" · ".join(filter(None, details)), 300))


def _value(traced: TracedInput) -> Cell:
    value = write_quantity(_QUANTITY.dump_python(traced.value, mode="json", exclude_defaults=True))
    text = value.removeprefix("formula: ") if isinstance(value, str) else written(value, 12)
    mean = "" if traced.mean is None else f"mean {written(traced.mean)}"
    return Cell(shortened(text, 300), " ".join(filter(None, (mean, traced.unit))))


def _doubts(traced: TracedInput) -> list[str]:
    doubts = ["Illustrative"] * traced.illustrative + ["No source"] * traced.unsourced
    if outside := traced.outside_range:
        low, high = ("any" if end is None else written(end) for end in (outside.low, outside.high))
        doubts.append(f"Outside the suggested {low} to {high}: {shortened(outside.reason) or 'no reason given'}")
    return doubts


def _source(traced: TracedInput) -> Cell:
    doubts, source = _doubts(traced), shortened(traced.source, 400)
    return Cell(". ".join(doubts), source, colour=MARK) if doubts else Cell(source)


def _author(traced: TracedInput) -> Cell:
    return Cell(shortened(act.by, 60), act.at.date().isoformat()) if (act := traced.set_by) else Cell("")
