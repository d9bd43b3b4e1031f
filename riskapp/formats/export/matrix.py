"""The workbook's sheets of the matrix, with the number of risks in each cell, and of its scales."""

from collections import Counter
from collections.abc import Iterator, Sequence

from xlsxwriter.worksheet import Worksheet

from riskapp.engine import Study
from riskapp.engine.matrix import Placement, Rating
from riskapp.engine.study.scales import CONSEQUENCE_SCALES, Matrix
from riskapp.formats.export.cells import class_names
from riskapp.formats.export.sheets import Head, Sheets
from riskapp.formats.grids.sheets import Cell


def write_matrix(sheets: Sheets, study: Study, ratings: Sequence[Rating]) -> None:
    matrix, sheet = study.matrix, sheets.add("Matrix")
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    sheet.set_column(0, 0, 28)
    sheet.set_column(1, len(matrix.cost.classes), 17)
    threats = [
        rating for risk, rating in zip(study.risks, ratings, strict=True) if risk.is_live and not rating.opportunity
    ]
    stages = {
        "Before measures": [rating.before for rating in threats],
        "After measures": [rating.after or rating.before for rating in threats],
    }
    note = "The threats that are open or in progress. One with no assessment after measures stays where it was."
    sheets.put(sheet, 0, 0, note, "line")
    top = 2
    for title, placements in stages.items():
        sheets.put(sheet, top, 0, title, "title")
        top = _write_cells(sheets, sheet, top + 1, matrix, placements) + 2
    counts = [Counter(placement.level for placement in placements) for placements in stages.values()]
    names = [*(level.name for level in reversed(matrix.levels)), None]
    tallies: list[list[Cell]] = [[name or "Not in the matrix", *(count[name] for count in counts)] for name in names]
    sheets.block(sheet, top, list(map(Head, ("Level", *stages))), tallies)
    for row, level in enumerate(reversed(matrix.levels), top + 1):
        sheets.put(sheet, row, 0, level.name, fill=level.colour)

    heads = [Head("Scale"), Head("Class", 9, "number"), Head("Name", 22), Head("From", 14, "number")]
    heads += [Head("Below", 14, "number"), Head("Unit", 30), Head("Description", 50), Head("Illustrative")]
    sheets.table("Scales", heads, _scale_rows(study))


def _write_cells(sheets: Sheets, sheet: Worksheet, top: int, matrix: Matrix, placements: list[Placement]) -> int:
    """Gives the last row. Each cell names its level too, so that colour is not the only signal."""
    counts = Counter((placement.likelihood, placement.consequence) for placement in placements)
    colours = {level.name: level.colour for level in matrix.levels}
    for column, heading in enumerate(["Likelihood ↓  Consequence →", *class_names(matrix.cost)]):
        sheets.put(sheet, top, column, heading, "quiet heading")
    for likelihood, name in reversed(list(enumerate(class_names(matrix.likelihood), 1))):
        sheets.put(sheet, top + 1, 0, name, "quiet heading")
        sheets.put(sheet, top + 2, 0, "", "quiet heading")
        for consequence, level in enumerate(matrix.cells[likelihood - 1], 1):
            sheets.put(sheet, top + 1, consequence, counts[likelihood, consequence] or "", "count", colours[level])
            sheets.put(sheet, top + 2, consequence, level, "caption", colours[level])
        top += 2
    return top


def _scale_rows(study: Study) -> Iterator[Sequence[Cell | None]]:
    events = "events a year" if study.matrix.basis == "per_year" else "events over the works"
    units = (study.currency, "days", "deaths, and a tenth of the injured", study.currency)
    scales = [("likelihood", study.matrix.likelihood, events)]
    scales += [(name, study.matrix.scale(name), unit) for name, unit in zip(CONSEQUENCE_SCALES, units, strict=True)]
    for title, scale, unit in scales:
        bounds = (0.0, *scale.bounds, None)
        for at, name in enumerate(scale.classes):
            description = scale.descriptions[at] if scale.descriptions else ""
            yield title.title(), at + 1, name, *bounds[at : at + 2], unit, description, "Yes" * scale.illustrative
