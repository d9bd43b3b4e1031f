"""A file's register, read once and apart from any project. An export is known by its headings, and not guessed at."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from riskapp.engine import StudyError
from riskapp.engine.study.scales import Matrix
from riskapp.formats.conversion.classes import in_proportion, named_class
from riskapp.formats.export.columns import REFERENCE, STAMP, Heading, read_heading
from riskapp.formats.export.delimited import unguarded
from riskapp.formats.export.snapshot import Stamp
from riskapp.formats.files import File, in_file
from riskapp.formats.grids import Book, Cell, Sheet, read_book
from riskapp.formats.grids.amounts import CURRENCIES
from riskapp.formats.grids.sheets import column_index, column_letter, filled, text_of
from riskapp.formats.registers import ColumnPlan, Plan, Preview, recognise_register

_ROWS_SEARCHED = 20
_SCALES_OF_AN_EXPORT = 3


@dataclass(frozen=True)
class Source:
    """``exported`` holds the columns of an export by their index. The reader has left those alone."""

    sheet: Sheet
    read: Preview
    exported: dict[int, Heading]

    def exported_texts(self, key: str) -> dict[int, str] | None:
        """One column of an export, by row number. None if the file lacks it."""
        at = next((at for at, heading in self.exported.items() if heading.column.key == key), None)
        return None if at is None else {row.row: text_of(self.sheet.rows[row.row - 1][at]) for row in self.read.rows}

    def stamps(self) -> dict[int, Stamp]:
        texts = self.exported_texts(STAMP.key) or {}
        return {number: stamp for number, text in texts.items() if (stamp := Stamp.read(text))}

    def currency(self) -> str | None:
        """The code of the one currency that all its amounts are in."""
        units = {heading.currency for heading in self.exported.values()}
        units |= {
            value.unit
            for row in self.read.rows
            for value in (*row.before.values(), *row.after.values())
            if value.unit in CURRENCIES.values()
        }
        code, *others = [unit for unit in units if unit] or [""]
        return code if len(code) == 3 and not others else None

    def cells(self, column: str) -> Iterator[Cell]:
        at = column_index(column)
        return (self.sheet.rows[row.row - 1][at] for row in self.read.rows)


def read_source(file: File, plan: Plan, matrix: Matrix) -> Source:
    """Of the matrix it needs the classes' names, which are words that nobody has to be asked about."""
    book = read_book(file, encoding=plan.encoding, delimiter=plan.delimiter)
    try:
        if found := _find_export(book, plan):
            return _read_export(book, plan, *found)
        read = recognise_register(book, plan)
        if (answered := _with_named_classes(read, matrix)) != read.plan:
            read = _reread(book, read, answered)
    except StudyError as error:
        raise in_file(file.name, error.problems) from None
    return Source(next(sheet for sheet in book.sheets if sheet.name == (read.plan.sheet or "")), read, {})


def _reread(book: Book, first: Preview, plan: Plan) -> Preview:
    """A whole plan settles the guesses at the sheet and the title too, but those are still open to the user."""
    read = recognise_register(book, plan)
    guesses = [question for question in first.questions if question.setting in {"sheet", "field"}]
    return read.model_copy(update={"questions": [*guesses, *read.questions]})


def _with_named_classes(read: Preview, matrix: Matrix) -> Plan:
    def answered(column: ColumnPlan) -> ColumnPlan:
        if not column.classes or not column.class_count:
            return column
        scale, classes = getattr(matrix, str(column.field), matrix.cost), dict(column.classes)
        for word in classes:
            if classes[word] is None and (named := named_class(word, scale)):
                classes[word] = in_proportion(named, len(scale.classes), column.class_count)
        return column.model_copy(update={"classes": classes})

    return read.plan.model_copy(update={"columns": tuple(map(answered, read.plan.columns))})


def _find_export(book: Book, plan: Plan) -> tuple[Sheet, int] | None:
    """The sheet and the header's row."""
    for sheet in book.sheets:
        for number, row in enumerate(islice(sheet.rows, _ROWS_SEARCHED), 1):
            if REFERENCE.title in row and plan.sheet in {None, sheet.name} and plan.header_rows in {None, (number,)}:
                scales = sum(bool(read_heading(text_of(cell)).class_count) for cell in row)
                if STAMP.title in row or scales >= _SCALES_OF_AN_EXPORT:
                    return sheet, number
    return None


def _read_export(book: Book, plan: Plan, sheet: Sheet, header: int) -> Source:
    """The reader still sorts the rows, and reads any column to which the plan gives a field."""
    if book.delimiter:
        sheet = replace(sheet, rows=[list(map(unguarded, row)) for row in sheet.rows])
        book = replace(book, sheets=[sheet])
    given = {column_index(column.column): column for column in plan.columns}
    exported: dict[int, Heading] = {}
    for at, cell in enumerate(sheet.rows[header - 1]):
        column = given.setdefault(at, ColumnPlan(column=column_letter(at)))
        heading = read_heading(text_of(cell))
        if column.field is None:
            is_ours = cell != "" and all(other.column.key != heading.column.key for other in exported.values())
            # The reader needs a title to tell a risk by, and every exported row has its reference.
            field = "extra" if not is_ours else "title" if heading.column is REFERENCE else "ignored"
            given[at] = column.model_copy(update={"field": field})
            exported |= {at: heading} if is_ours else {}
    telling = [at for at, heading in exported.items() if heading.column.key in {"label", "status", STAMP.key}]
    risks = [number for number, row in enumerate(sheet.rows[header:], header + 1) if filled(row[at] for at in telling)]
    settled = {"sheet": sheet.name or None, "header_rows": (header,), "columns": tuple(given.values())}
    read = recognise_register(book, plan.model_copy(update={**settled, "keep_rows": (*plan.keep_rows, *risks)}))
    columns = tuple(
        column.model_copy(update={"field": "ignored"}) if column_index(column.column) in exported else column
        for column in read.plan.columns
    )
    shown = read.plan.model_copy(update={"columns": columns, "keep_rows": plan.keep_rows})
    return Source(sheet, read.model_copy(update={"plan": shown, "warnings": []}), exported)
