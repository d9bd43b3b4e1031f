"""The workbook's sheets of the last run."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from riskapp.engine.results import Figures, Result, RiskResult
from riskapp.formats.export.sheets import Head, Sheets
from riskapp.formats.grids.sheets import Cell

# As text it comes before every number when a spreadsheet sorts from the largest.
_INFINITE = "∞"
_FIGURES = {
    "expected_loss": "Expected loss ({})",
    "expected_count": "Expected events",
    "probability_at_least_one": "Probability of at least one",
    "mean_damage": "Mean loss of one event ({})",
    "expected_delay_days": "Expected delay (days)",
    "expected_fatalities": "Expected deaths",
    "expected_injuries": "Expected injured",
}


class LastRun(NamedTuple):
    """``titles`` are those of the risks, by reference."""

    number: int
    day: date
    is_current: bool
    result: Result
    titles: dict[str, str]


def write_results(sheets: Sheets, run: LastRun | None) -> None:
    sheet = sheets.add("Results")
    sheet.set_column(0, 0, 36)
    sheet.set_column(1, 2, 18)
    if run is None:
        sheets.put(sheet, 0, 0, "The project has not been run yet.", "line")
        return
    result, notes = run.result, list(_cautions(run))
    sheets.put(sheet, 0, 0, f"Run {run.number} of {run.day}, by Tunnel Risk {result.engine_version}", "title")
    lines = [(note, "warning") for note in notes] + [(remark, "line") for remark in _remarks(result)]
    for row, (line, style) in enumerate(lines, 1):
        sheets.put(sheet, row, 0, line, style)
    if risk := result.risk:
        stages = [risk, *filter(None, [result.after_measures])]
        heads = [Head("Total"), Head("Before measures"), Head("After measures")][: len(stages) + 1]
        totals = zip(_headings(risk), *map(_figures, stages), strict=True)
        sheets.block(sheet, len(lines) + 2, heads, totals)
        _write_parts(sheets, run, risk, notes)
        _write_fn_curve(sheets, risk, notes)
    if rows := list(_importance_rows(result)):
        heads = [Head("Importance to", 24), Head("Event", 28)]
        heads += [Head(name, 15, "number") for name in ("Rank", "RRW", "RAW", "Fussell-Vesely", "Birnbaum")]
        sheets.table("Importance", heads, rows, notes)


def _cautions(run: LastRun) -> Iterator[str]:
    result = run.result
    if not run.is_current:
        yield "Out of date: the project has been changed since this run."
    if not all(part.exact for part in (result.risk, result.after_measures, *result.fault_trees) if part):
        yield "Approximate: a tree was too hard for the run's budget, so its figures are upper bounds."


def _remarks(result: Result) -> Iterator[str]:
    if risk := result.risk:
        weight = "the expected count" if risk.weighting == "count" else "the probability of at least one event"
        period = "a year" if risk.basis == "per_year" else "the whole works"
        yield f"The figures are for {period}, and damage is weighted by {weight}."
        yield (
            f"Risks in the totals: {len(risk.risks):,}. Left out for lack of numbers: {len(risk.not_quantified):,}. "
            f"Left out as occurred or closed: {len(risk.not_live):,}."
        )
    else:
        yield "No risk has numbers, so there are no totals."
    if result.inputs.flagged:
        yield result.inputs.summary


def _headings(risk: RiskResult) -> list[str]:
    return [heading.format(risk.currency) for heading in _FIGURES.values()]


def _figures(part: Figures) -> list[float]:
    return [getattr(part, name) for name in _FIGURES]


def _write_parts(sheets: Sheets, run: LastRun, risk: RiskResult, notes: Sequence[str]) -> None:
    after = run.result.after_measures
    heads = [Head(heading, 16, "number") for heading in _headings(risk)]
    heads += [Head(f"Expected loss after measures ({risk.currency})", 18, "number")] if after else []
    later = {row.name: row.expected_loss for row in after.risks} if after else {}
    ranked = sorted(risk.risks, key=lambda row: -row.expected_loss)
    risks = ((row.name, run.titles.get(row.name), *_figures(row), later.get(row.name)) for row in ranked)
    sheets.table("Results by risk", [Head("Risk", 12), Head("Title", 44), *heads], risks, notes)
    if risk.sections:
        there = {row.name: row.expected_loss for row in after.sections} if after else {}
        sections = ((row.name, row.loss_per_metre, *_figures(row), there.get(row.name)) for row in risk.sections)
        first = [Head("Section", 24), Head(f"Loss a metre ({risk.currency})", 16, "number")]
        sheets.table("Results by section", [*first, *heads], sections, notes)


def _write_fn_curve(sheets: Sheets, risk: RiskResult, notes: Sequence[str]) -> None:
    if not risk.fn_curve:
        return
    deaths, events = "N, deaths", "F, expected events with N or more deaths"
    sheet = sheets.table("FN curve", [Head(deaths, 12, "number"), Head(events, 26, "number")], risk.fn_curve, notes)
    first, last = len(notes) + 1, len(notes) + len(risk.fn_curve)
    chart = sheets.workbook.add_chart({"type": "scatter"})
    chart.add_series({"categories": [sheet.name, first, 0, last, 0], "values": [sheet.name, first, 1, last, 1]})
    chart.set_x_axis({"name": deaths, "log_base": 10, "label_position": "low"})
    chart.set_y_axis({"name": events, "log_base": 10, "num_format": "0E+0", "crossing": "min"})
    chart.set_legend({"none": True})
    sheet.insert_chart(first + 1, 3, chart)


def _importance_rows(result: Result) -> Iterator[Sequence[Cell | None]]:
    rankings = [("Expected loss", result.risk.importance if result.risk else None)]
    rankings += [(f"Fault tree {tree.top}", tree.importance) for tree in result.fault_trees]
    for subject, ranking in rankings:
        for event, each in sorted((ranking or {}).items(), key=lambda entry: entry[1].rank):
            worths = (_INFINITE if isinstance(worth, str) else worth for worth in (each.rrw, each.raw))
            yield subject, event, each.rank, *worths, each.fussell_vesely, each.birnbaum
