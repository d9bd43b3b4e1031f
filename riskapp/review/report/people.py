"""The FN curve and its verdict."""

from collections.abc import Iterator

from riskapp.engine.fn_steps import FnScenario
from riskapp.engine.fn_verdict import FnVerdict, IndividualRisk, LineVerdict
from riskapp.engine.results import RiskResult
from riskapp.pictures.drawing.documents import Block, Cell, Column, Heading, Prose, Table
from riskapp.pictures.drawing.marks import shortened
from riskapp.pictures.drawing.numbers import written
from riskapp.review.report import charts
from riskapp.review.report.subject import Subject, listing, percent, some

_MOST_STEPS = 15


def people(subject: Subject) -> Iterator[Block]:
    if not (risk := subject.risk):
        return
    yield Heading("Risk to people")
    injured = f" and {written(risk.expected_injuries)} injured" if risk.expected_injuries else ""
    yield Prose(f"Expected {subject.span}: {written(risk.expected_fatalities)} deaths{injured}.", keeps_with_next=True)
    if not risk.fn_curve:
        yield Prose("No outcome gives deaths, so there is no FN curve.")
        return
    yield charts.fn_chart(risk, subject.result.risk if risk is subject.result.after_measures else None, subject.span)
    if risk.fn_verdict:
        yield from _verdict(subject, risk.fn_verdict)
    else:
        yield Prose("There is no verdict, since the project has set no criterion line.")
    if risk.individual_risk:
        yield Prose(_individual(risk.individual_risk))
    steps = risk.fn_steps[:: len(risk.fn_steps) // _MOST_STEPS + 1]
    rows = [
        (f"{step.n:,}", written(step.frequency), _scenario(subject, risk, first), percent(first.share))
        for step in steps
        for first in step.scenarios[:1]
    ]
    yield Heading("The scenario that weighs most in each step", 2)
    columns = Column("N", 0.5, "right"), Column("F", 1, "right"), Column("Scenario", 6), Column("Share", 1, "right")
    yield from listing(columns, rows)


def _verdict(subject: Subject, verdict: FnVerdict) -> Iterator[Block]:
    yield Prose(verdict.sentence)
    sources = {line.name: line.source for line in subject.study.criteria.lines}
    rows = [
        (Cell(line.name, shortened(sources[line.name], 300)), line.limit.title(), *_found(line))
        for line in verdict.lines
    ]
    yield Table([Column("Line", 3), Column("Limit", 0.8), Column(f"F, {subject.span}", 2), Column("Finding", 3)], rows)


def _found(line: LineVerdict) -> tuple[str, str]:
    if line.constant is None:
        return "", line.refusal or ""
    formula = f"{written(line.constant)} / N^{line.slope:g}, from N = {line.smallest_n:,}"
    runs = [f"{first:,}" if first == last else f"{first:,} to {last:,}" for first, last in line.crossed]
    ratio = (
        f" At N = {line.worst_n:,} the curve is {written(line.worst_ratio)} times the line." if line.worst_ratio else ""
    )
    return formula, (f"Crossed at N = {some(runs)}." if runs else "Not crossed.") + ratio


def _individual(risk: IndividualRisk) -> str:
    if risk.value is None:
        return f"Individual risk: {risk.refusal}"
    found = f"The individual risk is {written(risk.value)} deaths for each {risk.unit.replace('_', '-')}"
    if risk.limit is None:
        return f"{found}."
    return f"{found}, {'within' if risk.within_limit else 'above'} the limit of {written(risk.limit)}."


def _scenario(subject: Subject, risk: RiskResult, scenario: FnScenario) -> Cell:
    outcome = next(row for row in risk.risks if row.name == scenario.risk).outcomes[scenario.outcome]
    path = "; ".join(f"{step.fork}: {step.branch}" for step in outcome.path).replace("_", " ")
    return Cell(subject.risk_cell(scenario.risk).text, shortened(path, 400))
