"""Imports and exports without a database."""

import io

import openpyxl

from riskapp.engine import Study, check
from riskapp.engine.matrix import rate
from riskapp.engine.study.risks import Risk
from riskapp.formats.conversion import Corrections, convert, read_source, show
from riskapp.formats.export.delimited import write_csv
from riskapp.formats.export.flat import nest
from riskapp.formats.export.snapshot import Snapshot, Stamp
from riskapp.formats.export.workbook import write_workbook
from riskapp.formats.files import File
from tests.spreadsheets import delimited, rows_of

MEMBERS = {"ana@example.org": "Ana Example", "one@example.org": "Namesake", "two@example.org": "Namesake"}


def project(document=None, **fields):
    study = Study.model_validate((document or {}) | fields)
    return Snapshot(study, MEMBERS, {risk.name: Stamp(1, row, 1) for row, risk in enumerate(study.risks, 1)})


class Imported:
    """Of a file's bytes, or of lines whose cells are parted by bars. ``risks`` are as the import would leave them."""

    def __init__(self, content, into=None, **corrections):
        into, corrections = into or project(), Corrections.model_validate(corrections)
        content = delimited(rows_of(content)) if isinstance(content, str) else content
        source = read_source(File("register", content), corrections.plan, into.study.matrix)
        conversion = convert(source, into, corrections)
        self.preview = show(conversion)
        self.risks = [Risk.model_validate(nest(outcome.after)) for outcome in conversion.outcomes]
        self.notes = [" ".join(row.notes) for row in self.preview.rows]
        self.asked = [question.setting for question in self.preview.questions if question.blocks]
        self.columns = {column.name: column.kind for column in conversion.new_columns}

    def field(self, name):
        return [risk.model_dump(mode="json", exclude_none=True).get(name) for risk in self.risks]

    def differences(self):
        return [(each.field, each.before, each.after) for row in self.preview.rows for each in row.differences]


def exported(snapshot, kind="xlsx"):
    assert not [problem for problem in check(snapshot.study) if problem.severity == "invalid"]
    ratings = [rate(risk, snapshot.study.matrix) for risk in snapshot.study.risks]
    return write_workbook(snapshot, ratings) if kind == "xlsx" else write_csv(snapshot, ratings, kind)


def edited(content, changes, without=()):
    """A workbook after another program has set cells, by row number and heading, and has deleted columns."""
    workbook = openpyxl.load_workbook(io.BytesIO(content))
    sheet = workbook["Register"]
    headings = [cell.value for cell in sheet[1]]
    for row, cells in changes.items():
        for heading, value in cells.items():
            if heading not in headings:
                headings.append(heading)
                sheet.cell(1, len(headings), heading)
            sheet.cell(row, headings.index(heading) + 1).value = value
    for at in sorted(map(headings.index, without), reverse=True):
        sheet.delete_cols(at + 1)
    workbook.save(saved := io.BytesIO())
    return saved.getvalue()
