"""The measures, and which are worth their cost."""

from collections.abc import Iterator

from riskapp.engine.measures.results import Alternative, Appraisal, MeasuresResult
from riskapp.engine.study.measures import Measure
from riskapp.pictures.drawing.documents import Block, Cell, Column, Heading, Prose, Table
from riskapp.pictures.drawing.marks import shortened
from riskapp.pictures.drawing.numbers import written
from riskapp.review.report import charts
from riskapp.review.report.subject import STATUSES, Subject, counted, lead, named, some


def measures(subject: Subject) -> Iterator[Block]:
    study, found = subject.study, subject.result.measures
    yield Heading("Measures")
    if not study.measures:
        yield Prose("The project has no costed measures. Those stated in words are in the register.")
        return
    columns = [Column("Measure", 3.2), Column("Status", 1.2), Column(f"Cost, {study.currency}", 1.4, "right")]
    if not found:
        yield Prose("The measures were not appraised for this baseline.")
        yield Table(columns, [_known(measure) for measure in study.measures])
        return
    appraisals = {each.measure: each for each in found.appraisals}
    title = shortened(found.objective.title, 80)
    yield lead(f"The {title} with each measure alone, on top of those in place and those that it requires.")
    columns += [Column(name, 1.4, "right") for name in ("Before", "After", "Net benefit", "Cost for a life saved")]
    yield Table(columns, [(*_known(measure), *_worth(appraisals.get(measure.name))) for measure in study.measures])
    yield from _combinations(subject, found, title)


def _known(measure: Measure) -> tuple[Cell, Cell, str]:
    status = Cell(STATUSES.get(measure.status, measure.status).capitalize(), "illustrative" * measure.illustrative)
    return named(measure.name, measure.label), status, written(measure.cost)


def _worth(appraisal: Appraisal | None) -> list[Cell | str]:
    if not (appraisal and appraisal.before and appraisal.after):
        return [Cell("", shortened(appraisal.refused or "") if appraisal else ""), "", "", ""]
    net, per_life = appraisal.net_benefit, appraisal.cost_per_life
    return [
        written(appraisal.before.value),
        written(appraisal.after.value),
        "" if net is None else Cell(written(net), "efficient" if appraisal.efficient else "not efficient"),
        "" if per_life is None else written(per_life),
    ]


def _combinations(subject: Subject, found: MeasuresResult, title: str) -> Iterator[Block]:
    alternatives, limit = subject.result.alternatives or [], subject.result.options.cost_limit
    if len(alternatives) < 2:
        return
    labels = {measure.name: measure.label or measure.name for measure in subject.study.measures}

    def described(alternative: Alternative) -> str:
        chosen = some([labels[name] for name in alternative.measures], 20) or "no further measure"
        return f"{chosen}. It costs {subject.money(alternative.cost)}, and the {title} is {written(alternative.value)}."

    yield Heading("Combinations", 2)
    how = (
        "all that are allowed"
        if found.method == "all"
        else "a search that is " + "not " * (not found.proven) + "proven"
    )
    yield lead(f"{counted(found.evaluated, 'combination')} of {counted(found.candidates, 'measure')}: {how}.")
    yield charts.frontier(alternatives, found.best, title[0].upper() + title[1:], subject.study.currency)
    within = "at any cost" if limit is None else f"within {subject.money(limit)}"
    yield Prose(f"The best {within}: {described(found.best)}")
    if found.most_efficient:
        yield Prose(f"The highest net benefit: {described(found.most_efficient)}")
