"""The measures, and which are worth their cost."""

from collections.abc import Iterator

from riskapp.engine.measures.results import Alternative, Appraisal, MeasuresResult
from riskapp.engine.study.measures import Measure
from riskapp.pictures.drawing.documents import Block, Cell, Column, Heading, Prose, Row, Table
from riskapp.pictures.drawing.marks import shortened
from riskapp.pictures.drawing.numbers import written
from riskapp.review.report import charts
from riskapp.review.report.subject import STATUSES, Subject, counted, lead, named, some

_WORTH = "Before", "After", "The best set without it", "Net benefit", "Cost for a life saved"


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
    worth = [_worth(appraisals[measure.name]) for measure in study.measures]
    titles = [each for each in _WORTH if any(each in own for own in worth)]
    rows: list[Row] = [
        [*_known(measure), *(own.get(each, "") for each in titles)]
        for measure, own in zip(study.measures, worth, strict=True)
    ]
    yield Table([*columns, *(Column(each, 1.4, "right") for each in titles)], rows)
    yield from _combinations(subject, found, title)


def _known(measure: Measure) -> tuple[Cell, Cell, str]:
    status = Cell(STATUSES.get(measure.status, measure.status).capitalize(), "illustrative" * measure.illustrative)
    return named(measure.name, measure.label), status, written(measure.cost)


def _worth(appraisal: Appraisal) -> dict[str, Cell | str]:
    if not (appraisal.before and appraisal.after):
        return {"Before": Cell("", shortened(appraisal.refused or ""))}
    net, per_life, rest = appraisal.net_benefit, appraisal.cost_per_life, appraisal.best_without
    cells: list[Cell | str] = [
        written(appraisal.before.value),
        written(appraisal.after.value),
        written(rest.value) if rest and net is None else "",
        "" if net is None else Cell(written(net), "efficient" if appraisal.efficient else "not efficient"),
        "" if per_life is None else written(per_life),
    ]
    return {title: cell for title, cell in zip(_WORTH, cells, strict=True) if cell}


def _combinations(subject: Subject, found: MeasuresResult, title: str) -> Iterator[Block]:
    alternatives, limit = subject.result.alternatives or [], found.cost_limit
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
