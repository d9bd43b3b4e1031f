"""Spreadsheets that tests make from lists of rows. A merge is (top, left, bottom, right), counted from 0."""

import csv
import io
import zipfile
from datetime import date
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

from riskapp.formats.files import File
from riskapp.formats.registers import Plan, read_register

ODS = """<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><office:body><office:spreadsheet>{}</office:spreadsheet>
</office:body></office:document-content>"""


def delimited(rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def _cells(rows):
    return ((at, column, cell) for at, row in enumerate(rows) for column, cell in enumerate(row) if cell != "")


def xlsx(sheets, merges=()):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "dd/mm/yyyy"}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for merge in merges:
                sheet.merge_range(*merge, "")
            for cell in _cells(rows):
                sheet.write(*cell)
    return content.getvalue()


def xls(sheets, merges=()):
    workbook, content = xlwt.Workbook(), io.BytesIO()
    day = xlwt.easyxf(num_format_str="DD/MM/YYYY")
    for name, rows in sheets.items():
        sheet = workbook.add_sheet(name, cell_overwrite_ok=True)
        for top, left, bottom, right in merges:
            sheet.merge(top, bottom, left, right)
        for at, column, cell in _cells(rows):
            sheet.write(at, column, cell, *[day] * isinstance(cell, date))
    workbook.save(content)
    return content.getvalue()


def ods(sheets, merges=()):
    spans = {
        (top, left): f'table:number-rows-spanned="{bottom - top + 1}" table:number-columns-spanned="{right - left + 1}"'
        for top, left, bottom, right in merges
    }

    def cell(value, span):
        if value == "":
            return "<table:table-cell/>"
        if isinstance(value, str):
            lines = "".join(f"<text:p>{escape(line)}</text:p>" for line in value.split("\n"))
            return f'<table:table-cell {span} office:value-type="string">{lines}</table:table-cell>'
        kind, key = ("date", "date-value") if isinstance(value, date) else ("float", "value")
        return f'<table:table-cell {span} office:value-type="{kind}" office:{key}="{value}"/>'

    def row(at, values):
        cells = "".join(cell(value, spans.get((at, column), "")) for column, value in enumerate(values or [""]))
        return f"<table:table-row>{cells}</table:table-row>"

    return ods_of(
        "".join(
            f'<table:table table:name="{name}">{"".join(row(*entry) for entry in enumerate(rows))}</table:table>'
            for name, rows in sheets.items()
        )
    )


def ods_of(tables):
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return archive({"mimetype": mimetype, "META-INF/manifest.xml": "<manifest/>", "content.xml": ODS.format(tables)})


def archive(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as made:
        for name, part in parts.items():
            made.writestr(name, part)
    return content.getvalue()


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as source:
        return {name: source.read(name) for name in source.namelist()}


def preview(source, **plan):
    """Of a file's bytes, or of lines whose cells are parted by bars."""
    if isinstance(source, str):
        source = delimited(rows_of(source))
    return read_register(File("register", source), Plan.model_validate(plan))


def rows_of(text):
    return [[cell.strip() for cell in line.split("|")] for line in text.removeprefix("\n").rstrip().split("\n")]


def fields(read):
    """Each column's field, with its stage if that is after measures."""
    return " ".join(column.field + "'" * (column.stage == "after") for column in read.plan.columns)


def reasons(read):
    return {row.row: row.reason for row in read.skipped}


def value(assessment):
    return assessment.model_dump(exclude={"text", "class_count"}, exclude_none=True)
