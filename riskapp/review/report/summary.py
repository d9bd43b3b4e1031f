"""The first page, for an underwriter who reads no further, and what the report covers."""

from collections.abc import Iterator

from riskapp.engine.digest import Digest
from riskapp.engine.results import RiskResult, RowResult
from riskapp.pictures.drawing.documents import BODY, SMALL, Block, Column, Heading, Prose, Table, Tile, Tiles
from riskapp.pictures.drawing.marks import ACCENT, MARK, shortened
from riskapp.pictures.drawing.numbers import written
from riskapp.review.report import charts
from riskapp.review.report.subject import STATUSES, Subject, counted, facts, percent, simulated, some

_TOP_RISKS = 5


def first_page(subject: Subject) -> Iterator[Block]:
    issue = subject.issue
    yield Prose("Risk report", BODY._replace(colour=ACCENT, weight=600))
    yield Prose(issue.project, BODY._replace(size=19 if len(issue.project) < 90 else 13, weight=600))
    issued = f"Issued by {issue.issued_by} on {issue.issued_at.day} {issue.issued_at:%B %Y}"
    yield Prose(f"Baseline {issue.number}: {issue.name}. {issued}.", SMALL._replace(size=8.5))
    if (risk := subject.risk) and (digest := subject.digest):
        yield Tiles(list(_tiles(subject, digest)))
        stage = (
            "after the measures that are adopted or in place" if digest.after_measures else "with no measure counted"
        )
        yield Prose(f"Figures are {subject.span}, {stage}.", SMALL)
        yield from _where(subject, risk)
        yield from _top_risks(subject, risk)
    else:
        yield Prose("No risk has numbers for both its likelihood and its consequence, so there is no figure of loss.")
    yield Heading("What the figures rest on", 2)
    account = subject.result.inputs
    yield Prose(account.summary, BODY._replace(colour=MARK) if account.flagged else BODY)
    for caution in _cautions(subject):
        yield Prose(caution)
    if risk and subject.digest:
        yield Heading("Risk to people", 2)
        yield Prose(_verdict(subject.digest))
        if risk.fn_curve:
            yield charts.fn_chart(risk, None, subject.span, height=150)


def _tiles(subject: Subject, digest: Digest) -> Iterator[Tile]:
    at_most, currency = "" if digest.exact else "≤ ", digest.currency
    before = subject.result.risk if digest.after_measures else None
    remark = f"{written(before.expected_loss)} before measures" if before and before.risks else ""
    yield Tile("Expected loss", at_most + subject.money(digest.expected_loss), remark)
    if (pml := digest.pml) and pml.percentile:
        meaning = f"{pml.percentile:g} % of trials {'cost the insurer' if pml.meaning == 'insured' else 'lose'} no more"
        yield Tile("Probable maximum loss", f"{simulated(pml.value)} {currency}", meaning)
    elif pml:
        yield Tile("Probable maximum loss", subject.money(pml.value), "The worst scenario's mean loss")
    else:
        yield Tile("Probable maximum loss", "Not simulated")
    if (insured := digest.expected_insured_loss) is not None:
        figure = simulated(insured) if digest.insured_sampling_error else at_most + written(insured)
        yield Tile("Expected insured loss", f"{figure} {currency}", "The base of a premium")
    elif digest.tail_mean is not None:
        worst = f"Of the worst {100 - digest.tail_percentile:g} % of trials"
        yield Tile("Tail mean", f"{simulated(digest.tail_mean)} {currency}", worst)
    yield Tile("Expected deaths", at_most + written(digest.expected_fatalities))


def _where(subject: Subject, risk: RiskResult) -> Iterator[Block]:
    sections = {section.name: section for section in subject.study.sections}
    ranked = sorted((each for each in risk.sections if each.expected_loss > 0), key=lambda each: -each.expected_loss)
    if not ranked or risk.expected_loss <= 0:
        return
    yield Heading("Where along the tunnel", 2)
    worst = [f"{shortened(each.name, 60)} ({percent(each.expected_loss / risk.expected_loss)})" for each in ranked[:3]]
    yield Prose(f"The largest parts of the expected loss: {', '.join(worst)}.")
    yield charts.profile(subject.study, sections[ranked[0].name].tube, risk, None, height=118)


def _top_risks(subject: Subject, risk: RiskResult) -> Iterator[Block]:
    yield Heading("The largest risks", 2)
    columns = [Column("Risk", 3), Column(f"Expected loss, {risk.currency}", 1.8, "right"), Column("Share", 1, "right")]
    rows = [
        (
            subject.risk_cell(row.name),
            written(row.expected_loss),
            percent(row.expected_loss / risk.expected_loss) if risk.expected_loss > 0 else "",
            _measures_of(subject, row),
        )
        for row in subject.largest[:_TOP_RISKS]
    ]
    yield Table([*columns, Column("Measures", 4.6)], rows)


def _measures_of(subject: Subject, row: RowResult) -> str:
    own = [measure for measure in subject.study.measures if measure.name in row.measures]
    taken = [f"{each.label or each.name} ({STATUSES.get(each.status, each.status)})" for each in own if each.is_taken]
    proposed = sum(measure.status == "proposed" for measure in own)
    parts = some(taken, 2), shortened(subject.risks[row.name].measures, 140), f"{proposed} proposed" * bool(proposed)
    return "; ".join(filter(None, parts)) or "None stated"


def _verdict(digest: Digest) -> str:
    if digest.fn_verdict:
        return digest.fn_verdict
    return "No verdict: the project has set no criterion line." if digest.fn_curve else "No outcome gives deaths."


def _cautions(subject: Subject) -> Iterator[str]:
    if (risk := subject.risk) and risk.not_quantified:
        yield f"Not in the figures, for lack of numbers: {counted(len(risk.not_quantified), 'open risk')}."
    if risk and not risk.exact:
        yield "A tree was too hard to solve exactly, so the figures are upper bounds."
    if risk and risk.expected_fatalities and subject.study.value_of_life is None:
        yield "Deaths are not priced into the loss."
    if warnings := subject.result.warnings:
        yield f"The run gave {counted(len(warnings), 'warning')}, listed under Method."


def scope(subject: Subject) -> Iterator[Block]:
    study = subject.study
    yield Heading("Scope")
    yield from map(Prose, (study.description, subject.issue.note))
    length = f"{written(sum(each.length for each in study.sections))} m"
    extent = f"{length} in {counted(len(study.sections), 'section')} of {counted(len(study.tubes), 'tube')}"
    live, numbered = sum(risk.is_live for risk in study.risks), len(subject.largest)
    register = f"{counted(len(study.risks), 'risk')}, of which {live:,} open and {numbered:,} in the figures"
    yield facts(
        [("Phase", study.phase.capitalize()), ("Tunnel", extent * bool(study.sections)), ("Register", register)]
    )
