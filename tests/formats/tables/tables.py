"""Reading a table against a study. Text is written with bars between its cells, and is pasted with tabs."""

from riskapp.engine import Study
from riskapp.formats.files import File
from riskapp.formats.grids import read_book, read_text
from riskapp.formats.tables import KINDS, TablePlan, read_table


def read(kind, source, study=None, **plan):
    book = read_text(source.replace("|", "\t")) if isinstance(source, str) else read_book(File("table", source))
    return read_table(book, KINDS[kind], TablePlan.model_validate(plan), Study.model_validate(study or {}))


def made(reading, collection, *fields):
    """These fields of each item that is made or changed, once nothing stands in the way of the import."""
    assert reading.obstacles() == []
    items = [one.new.model_dump(mode="json") for one in reading.changes if one.new and one.collection == collection]
    return [tuple(item[field] for field in fields) for item in items]


def states(reading):
    return {row.row: row.state for row in reading.preview.rows}


def reasons(reading):
    return {skip.row: skip.reason for skip in reading.preview.skipped}
