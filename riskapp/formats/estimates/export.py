"""Answers as a workbook, in the layout that is read back."""

import io

import xlsxwriter

from riskapp.engine.problems import figure
from riskapp.formats.estimates.answers import Answers


def write_spreadsheet(answers: Answers) -> bytes:
    """Every expert has a row for every question, so a round with no answers gives a form to fill in."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Answers")
        levels = [f"{figure(100 * level)} %" for level in answers.levels]
        about = ["Scale", "Lower limit", "Upper limit", "True value", "Parameter"]
        sheet.write_row(
            0, 0, ["Expert", "Question", "Unit", *levels, "Reason", *about], book.add_format({"bold": True})
        )
        pairs = ((asked, expert) for asked in answers.questions for expert in answers.experts)
        for row, (asked, expert) in enumerate(pairs, 1):
            query, given = asked.query, asked.answers.get(expert)
            values = (given and given.values) or [None] * len(levels)
            cells = [expert, query.text, query.unit, *values, given.reason if given else ""]
            cells += [query.scale, query.minimum, query.maximum, query.true_value, asked.parameter]
            for column, cell in enumerate(cells):
                if cell is not None and cell != "":  # Text stays text, though it starts with "=".
                    (sheet.write_string if isinstance(cell, str) else sheet.write_number)(row, column, cell)
        for column, width in ((0, 20), (1, 60), (3 + len(levels), 40)):
            sheet.set_column(column, column, width)
        sheet.freeze_panes(1, 0)
    return stream.getvalue()
