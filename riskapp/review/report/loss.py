"""The expected loss along the tunnel, and the loss that may happen."""

from collections.abc import Iterator

from riskapp.engine.results import RiskResult
from riskapp.engine.simulation.results import Simulated, SimulationResult
from riskapp.engine.study.insurance import MONEY_KINDS, Insurance
from riskapp.pictures.drawing.documents import Block, Cell, Column, Heading, Prose, Row, Table
from riskapp.pictures.drawing.marks import shortened
from riskapp.pictures.drawing.numbers import written
from riskapp.review.report import charts
from riskapp.review.report.subject import Subject, facts, lead, listing, named, percent, simulated

_MOST_TUBES = 12
_MOST_SHARES = 8
_MOST_BARS = 10


def profile(subject: Subject) -> Iterator[Block]:
    study, risk, ahead = subject.study, subject.risk, subject.result.ahead
    if not (risk and risk.sections):
        return
    yield Heading("Risk along the tunnel")
    before = subject.result.risk if risk is subject.result.after_measures else None
    for tube in list(dict.fromkeys(section.tube for section in study.sections))[:_MOST_TUBES]:
        yield charts.profile(study, tube, risk, before, height=150)
    figures = {each.name: each for each in risk.sections}
    titles = "From, m", "To, m", "Expected events", "Expected deaths", f"Expected loss, {risk.currency}"
    rows: list[Row] = [
        [
            named(section.name, section.label),
            *(written(end, 9) for end in (section.start, section.end)),
            *map(written, (own.expected_count, own.expected_fatalities, own.expected_loss)),
        ]
        for section in study.sections
        if (own := figures.get(section.name))
    ]
    yield from listing([Column("Section", 2.4), *(Column(title, 1, "right") for title in titles)], rows)
    if ahead:
        loss_left = subject.money((ahead.after_measures or ahead.risk).expected_loss)
        yield Prose(f"In the {written(ahead.length)} m that are not yet excavated, the expected loss is {loss_left}.")


def loss(subject: Subject) -> Iterator[Block]:
    if not (risk := subject.risk):
        return
    yield Heading("Loss")
    kinds = sorted(risk.loss_by_kind.items(), key=lambda entry: -entry[1])
    rows = [(_kind(kind).capitalize(), written(value)) for kind, value in kinds if value]
    columns = Column("Kind of damage", 3), Column(f"Expected loss {subject.span}, {risk.currency}", 2, "right")
    yield Table(columns, [*rows, ("All", written(risk.expected_loss))])
    if worst := risk.worst_scenario:
        title = subject.risk_cell(worst.risk).text
        frequency = f"Its expected number {subject.span} is {written(worst.expected_count)}"
        yield Prose(
            f"The worst scenario is of “{title}”, with a mean loss of {subject.money(worst.loss)}. {frequency}."
        )
    if terms := subject.study.insurance:
        yield from _terms(subject, terms)
    if risk.loss and risk.simulation:
        yield from _simulation(subject, risk.loss, risk.simulation)
    else:
        yield Prose("The loss was not simulated for this baseline, so it has no percentiles.")
    yield from _sensitivity(subject)


def _kind(kind: str) -> str:
    return kind.replace("_", " ")


def _terms(subject: Subject, terms: Insurance) -> Iterator[Block]:
    def limit(value: float | None) -> str:
        return "None" if value is None else subject.money(value)

    yield Heading("Insurance terms", 2)
    yield facts(
        [
            ("Covered", ", ".join(map(_kind, terms.covered)).capitalize() or "Nothing"),
            ("Not covered", ", ".join(_kind(kind) for kind in MONEY_KINDS if kind not in terms.covered).capitalize()),
            *((f"Sub-limit on {_kind(kind)}", limit(value)) for kind, value in terms.sub_limits.items()),
            ("Deductible", limit(terms.deductible or None)),
            ("Limit for each loss", limit(terms.limit_each_loss)),
            ("Aggregate limit", limit(terms.aggregate_limit)),
        ]
    )


def _simulation(subject: Subject, whole: Simulated, simulation: SimulationResult) -> Iterator[Block]:
    currency, tail = subject.study.currency, f"{simulation.tail_percentile:g}"
    given = {"Loss": whole, "Insured": simulation.insured, "Retained": simulation.retained}
    money = {name: total for name, total in given.items() if total}
    yield Heading("Simulated loss", 2)
    if chart := charts.exceedance(money, currency):
        yield chart
    totals = {f"{name}, {currency}": total for name, total in money.items()}
    totals |= {"Delay, days": simulation.delay_days, "Deaths": simulation.deaths}

    def cell(value: float, error: float) -> Cell:
        return Cell(simulated(value), f"± {written(float(f'{error:.2g}'))}" if error else "")

    each = totals.values()
    rows: list[Row] = [["Mean", *(cell(total.mean, total.sampling_error) for total in each)]]
    for at in sorted({"50", "80", "95", "99", tail} & whole.percentiles.keys(), key=float):
        title = f"P{at}" + (" contingency" if at in {"50", "80"} else "")
        rows.append([title, *(cell(total.percentiles[at], total.percentile_errors[at]) for total in each)])
    rows.append([f"Mean beyond P{tail}", *(cell(total.tail_mean, total.tail_mean_error) for total in each)])
    rows.append(["Chance of any", *(percent(total.probability_of_any) for total in each)])
    yield lead(f"From {simulation.trials:,} trials with seed {simulation.seed}. Under a figure is its standard error.")
    yield Table([Column("Figure", 1.2), *(Column(title, 1, "right") for title in totals)], rows)
    for noun, shares in (("Risk", simulation.tail_by_risk), ("Section", simulation.tail_by_section)):
        listed = [
            (subject.risk_cell(share.name) if noun == "Risk" else share.name, percent(share.share))
            for share in shares[:_MOST_SHARES]
        ]
        if len(shares) > 1:
            columns = Column(noun, 3), Column(f"Share of the loss beyond P{tail}", 2, "right")
            yield from listing(columns, listed, of=len(shares))


def _sensitivity(subject: Subject) -> Iterator[Block]:
    before: RiskResult | None = subject.result.risk
    if not (before and before.tornado and before.tornado.bars):
        return
    spans = {
        "percentiles": "5th to 95th percentile",
        "suggested": "Suggested range",
        "swing": f"± {100 * subject.result.options.swing:g} %",
    }
    labels = {item.name: item.label for item in subject.study.inputs}
    rows: list[Row] = [
        [
            named(shortened(bar.input), labels.get(bar.input, "")),
            spans[bar.span],
            *(written(end.expected_loss) for end in (bar.low, bar.high)),
        ]
        for bar in before.tornado.bars[:_MOST_BARS]
    ]
    yield Heading("The inputs that move it most", 2)
    yield lead(f"The expected loss before measures, {subject.money(before.expected_loss)}, as one input varies.")
    yield Table(
        [Column("Input", 4), Column("Varied over", 2), *(Column(end, 1.5, "right") for end in ("Low", "High"))], rows
    )
