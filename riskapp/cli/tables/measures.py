"""Each measure's worth, and the combinations on the efficient frontier."""

from collections.abc import Iterable

from rich.table import Table

from riskapp.cli.tables.cells import money, number, table
from riskapp.engine import Result, Study
from riskapp.engine.measures.results import Alternative, Appraisal

_APPRAISED = ("Measure", "Status", "Cost", "Before", "After", "Net benefit", "Efficient", "Cost for a life saved")


def measure_tables(study: Study, result: Result) -> Iterable[Table | str]:
    if not (ranking := result.measures):
        return
    objective = ranking.objective
    figure, value = objective.title, money if objective.of == "expected_loss" else number

    def appraised(appraisal: Appraisal) -> list[str]:
        if not (appraisal.before and appraisal.after):
            return [appraisal.refused or ""]
        efficient = {True: "yes", False: "no", None: "-"}[appraisal.efficient]
        values = value(appraisal.before.value), value(appraisal.after.value)
        return [*values, _money(appraisal.net_benefit), efficient, _money(appraisal.cost_per_life)]

    def combined(each: Alternative) -> list[str]:
        return [_names(each), money(each.cost), value(each.value), _money(each.net_benefit)]

    rows = [
        (measure.name, measure.status.replace("_", " "), money(measure.cost), *appraised(appraisal))
        for measure, appraisal in zip(study.measures, ranking.appraisals, strict=True)
    ]
    yield table(f"Each measure alone ({figure}; {study.currency})", _APPRAISED, rows, text_columns=2)
    frontier = sorted((each for each in result.alternatives or () if each.on_frontier), key=lambda each: each.cost)
    title = f"Efficient frontier of {ranking.evaluated:,} combinations ({figure}; {study.currency})"
    yield table(title, ("Measures", "Cost", "Value", "Net benefit"), map(combined, frontier))
    limit = result.options.cost_limit
    within = "" if limit is None else f" within {money(limit)} {study.currency}"
    proof = "proven best" if ranking.proven else "not proven best"
    yield f"Best set{within} ({proof}): {_names(ranking.best)}"
    if ranking.most_efficient:
        yield f"Highest net benefit{within}: {_names(ranking.most_efficient)}"
    yield ""


def _names(alternative: Alternative) -> str:
    return ", ".join(alternative.measures) or "none"


def _money(value: float | None) -> str:
    return "-" if value is None else money(value)
