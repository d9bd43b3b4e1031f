"""The risks before and after measures, and the rows that the totals lack."""

from collections.abc import Iterable

from rich.table import Table

from riskapp.cli.tables.cells import money, number, table
from riskapp.engine import Result, Study
from riskapp.engine.matrix import Rating
from riskapp.engine.measures.applying import TakenMeasures
from riskapp.engine.results import Figures

_COMPARED = ("Risk", "Loss before", "Loss after", "Deaths before", "Deaths after")


def stage_tables(study: Study, result: Result) -> Iterable[Table]:
    before, after = result.risk, result.after_measures
    if before and after and after.risks:
        earlier, changed = {row.name: row for row in before.risks}, _with_new_numbers(study)
        rows = [_compared(row.name, earlier.get(row.name), row) for row in after.risks if row.name in changed]
        terms = f"expected, {after.currency}{' a year' if after.basis == 'per_year' else ''}"
        terms += "" if before.exact and after.exact else ", upper bounds"
        yield table(f"Before and after measures ({terms})", _COMPARED, [*rows, _compared("All risks", before, after)])
    ratings = result.matrix.ratings if result.matrix else []
    levels = [_levels(rating) for rating in ratings if rating.before.level or (rating.after and rating.after.level)]
    yield table("Levels", ("Risk", "Before measures", "After measures"), levels, text_columns=3)


def verdicts(result: Result) -> Iterable[str]:
    for risk, stage in ((result.risk, ""), (result.after_measures, " after measures")):
        if risk and risk.fn_verdict:
            yield f"FN verdict{stage}. {risk.fn_verdict.sentence}"
        if own := risk and risk.individual_risk:
            limit = f", {'within' if own.within_limit else 'above'} the limit of {own.limit:g}" if own.limit else ""
            found = f"{number(own.value or 0)} deaths per {own.unit.replace('_', '-')}{limit}."
            yield f"Individual risk{stage}: {own.refusal or found}"


def left_out(study: Study, result: Result) -> Iterable[str]:
    if not result.risk:
        return
    changed, lacking = _with_new_numbers(study), set(result.risk.not_quantified)
    later = [row.name for row in result.after_measures.risks] if result.after_measures else []
    for reason, names in {
        "Not in the totals, for lack of numbers": result.risk.not_quantified,
        "Not in the totals, as occurred or closed": result.risk.not_live,
        "With no numbers after measures, and so as before": [name for name in later if name not in changed],
        "With numbers only after measures, and so only in that total": [name for name in later if name in lacking],
    }.items():
        if names:
            yield f"{reason}: {', '.join(names)}"


def _with_new_numbers(study: Study) -> set[str]:
    taken = TakenMeasures(study)
    return {risk.name for risk in study.risks if risk.after_measures() is not risk or taken.reach(risk)}


def _compared(name: str, before: Figures | None, after: Figures) -> tuple[str, ...]:
    loss, deaths = (money(before.expected_loss), number(before.expected_fatalities)) if before else ("-", "-")
    return name, loss, money(after.expected_loss), deaths, number(after.expected_fatalities)


def _levels(rating: Rating) -> tuple[str, ...]:
    return rating.risk, rating.before.level or "-", (rating.after.level or "-") if rating.after else "as before"
