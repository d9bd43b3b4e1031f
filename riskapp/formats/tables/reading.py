"""From a book of sheets to the changes that its table makes to a study, and their preview."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from riskapp.engine import Problem, Study, StudyError, check
from riskapp.engine.problems import listed, quoted
from riskapp.formats.grids import Book, Sheet
from riskapp.formats.grids.sheets import Row, column_index, column_letter, filled, row_text, text_of
from riskapp.formats.grids.words import is_placeholder
from riskapp.formats.registers.header import headings_of
from riskapp.formats.registers.reading import named_sheet, sheets_with_cells
from riskapp.formats.tables.columns import holds_of, plan_columns
from riskapp.formats.tables.headings import header_of
from riskapp.formats.tables.kind import NUMERIC, Column, Kind
from riskapp.formats.tables.ledger import Change, Ledger
from riskapp.formats.tables.lines import REASONS, TWO_WAYS, LineReader, sort_rows
from riskapp.formats.tables.plan import (
    IGNORED,
    VALUES,
    TableChoice,
    TableColumn,
    TableColumnPlan,
    TableOption,
    TablePlan,
    TablePreview,
    TableQuestion,
    TableRow,
    TableSkip,
)

MAX_TABLE_ROWS = 20_000
MAX_TABLE_CELLS = 200_000


class TableReading(NamedTuple):
    preview: TablePreview
    changes: list[Change]

    def obstacles(self) -> list[Problem]:
        """Why the table cannot be imported as it is."""
        return _obstacles(self.preview.questions, self.preview.rows, self.preview.problems)


def read_table(book: Book, kind: Kind, plan: TablePlan, study: Study) -> TableReading:
    """Read by a plan, proposing whatever that leaves open. The preview's plan gives the same changes again."""
    sheet = _choose_sheet(book, kind, plan, study)
    header_rows = header_of(sheet, kind, study)[0] if plan.header_rows is None else tuple(sorted(set(plan.header_rows)))
    if max(header_rows, default=0) > len(sheet.rows):
        raise StudyError.because(f"The header cannot be in row {header_rows[-1]}: the last is {len(sheet.rows)}.")
    rows, reasons = sort_rows(sheet, header_rows, plan)
    columns = _columns(sheet, header_rows, rows)
    plans = plan_columns(columns, _given_columns(plan, sheet), kind, study)
    fields = {column.field or IGNORED for column in plans.values()}
    offered = kind.options(study, fields)
    options = _chosen(offered, plan.options)

    ledger, reader = Ledger(study), LineReader(kind, plans, columns)
    problems = [Problem(severity="invalid", message=message) for message in _lacks(kind, fields, plans)]
    if not problems:
        lines = []
        for number, row in rows.items():
            line, faults = reader.read(number, row)
            if faults:
                ledger.refuse(number, *faults)
            else:
                lines.append(line)
        kind.convert(lines, options, ledger)
        problems = _problems(ledger, kind)

    shown = [
        _row(number, row, ledger) for number, row in rows.items() if number in ledger.values or number in ledger.refused
    ]
    skips = {number: (why, REASONS[why]) for number, why in reasons.items()}
    skips |= {number: ("no_values", message) for number, message in ledger.skipped.items()}
    questions = [*_encoding_question(book), *reader.questions()]
    settled = {"encoding": book.encoding, "delimiter": book.delimiter, "sheet": sheet.name or None, "options": options}
    preview = TablePreview(
        rows=shown,
        skipped=[
            TableSkip.model_validate(
                {"row": number, "reason": why, "message": message, "text": row_text(sheet.rows[number - 1])}
            )
            for number, (why, message) in sorted(skips.items())
        ],
        made=ledger.made,
        deleted=[change.old.title for change in ledger.changes if change.old and not change.new],
        problems=problems,
        questions=questions,
        warnings=list(_warnings(book, plans, columns)),
        can_import=not _obstacles(questions, shown, problems),
        digest=hashlib.sha256(repr(ledger.changes).encode()).hexdigest(),
        sheets=[other.name for other in sheets_with_cells(book) if other.name],
        columns=[_described(columns[at], column, kind) for at, column in plans.items()],
        fields=_field_choices(kind),
        names=[TableChoice(value=item.name, label=item.label or item.name) for item in kind.further.items(study)]
        if kind.further
        else [],
        options=offered,
        plan=plan.model_copy(update={**settled, "header_rows": header_rows, "columns": tuple(plans.values())}),
    )
    return TableReading(preview, ledger.changes)


def _choose_sheet(book: Book, kind: Kind, plan: TablePlan, study: Study) -> Sheet:
    if plan.sheet is not None:
        return named_sheet(book, plan.sheet)

    def likeness(sheet: Sheet) -> tuple[bool, bool, float]:
        header_rows, score = header_of(sheet, kind, study)
        columns = _columns(sheet, header_rows, dict(enumerate(sheet.rows[max(header_rows, default=0) :][:60])))
        headed = {plan.field for plan in plan_columns(columns, {}, kind, study).values()} if score else set()
        return all(headed & set(group) for group in kind.needs), not sheet.hidden, score

    sheets = sheets_with_cells(book)
    return max(sheets, key=likeness) if len(sheets) > 1 else sheets[0]


def _columns(sheet: Sheet, header_rows: Sequence[int], rows: Mapping[int, Row]) -> list[Column]:
    for size, limit, noun in (
        (len(rows), MAX_TABLE_ROWS, "rows"),
        (sum(len(filled(row)) for row in rows.values()), MAX_TABLE_CELLS, "filled cells"),
    ):
        if size > limit:
            raise StudyError.because(f"The table has {size:,} {noun}, which is past the limit of {limit:,}.")
    columns = []
    for at, parts in enumerate(headings_of(sheet, header_rows)):
        bracketed = [f"({part})" if depth and part in {"m", "km", "%"} else part for depth, part in enumerate(parts)]
        cells = [
            row[at] for row in rows.values() if not (isinstance(row[at], str) and is_placeholder(text_of(row[at])))
        ]
        columns.append(Column(" ".join(" ".join(bracketed).split()), cells))
    return columns


def _given_columns(plan: TablePlan, sheet: Sheet) -> dict[int, TableColumnPlan]:
    given: dict[int, TableColumnPlan] = {}
    for column in plan.columns:
        at = column_index(column.column)
        if at >= sheet.width or at in given:
            cause = "twice" if at in given else f"but the last is {column_letter(sheet.width - 1)}"
            raise StudyError.because(f"The plan has column {column.column} {cause}.")
        given[at] = column
    return given


def _chosen(offered: Sequence[TableOption], given: Mapping[str, str]) -> dict[str, str]:
    """An option that this table has no use for, such as a tube beside a column of tubes, is passed over."""
    chosen = {}
    for option in offered:
        values = [str(choice.value) for choice in option.choices]
        chosen[option.name] = given.get(option.name, values[0])
        if chosen[option.name] not in values:
            cause = f"{quoted(chosen[option.name])} is not one of {listed(values)}"
            raise StudyError.because(f"The plan's option {quoted(option.name)}: {cause}.")
    return chosen


def _lacks(kind: Kind, fields: set[str], plans: Mapping[int, TableColumnPlan]) -> Iterator[str]:
    labels = {field.name: field.label for field in kind.fields}
    for group in kind.needs:
        if not fields & set(group):
            wanted = listed(labels[name] for name in group if name in labels).replace("” and “", "” or “")
            yield f"No column was recognised as {wanted}. Say which one it is."
    named: dict[str, str] = {}
    for plan in plans.values():
        if plan.name and named.setdefault(plan.name, plan.column) != plan.column:
            yield f"Columns {named[plan.name]} and {plan.column} both hold the values of {quoted(plan.name)}."


def _problems(ledger: Ledger, kind: Kind) -> list[Problem]:
    """A fault in an item that a row gives refuses that row. Gaps that only refused rows leave are not told."""
    try:
        found = check(ledger.changed_study())
    except StudyError as error:
        found = list(error.problems)
    is_whole, problems = not ledger.refused, []
    for problem in found:
        number = ledger.rows_by_item.get((problem.collection, problem.item))
        if problem.severity == "invalid" and number:
            ledger.refuse(number, problem.message)
        elif problem.severity == "invalid" or (is_whole and problem.collection in kind.subjects):
            problems.append(problem)
    return problems


def _row(number: int, row: Row, ledger: Ledger) -> TableRow:
    values = ledger.values[number]
    state: Any = "changed" if any(value.is_changed for value in values) else "same"
    state = "refused" if number in ledger.refused else "new" if number in ledger.new_rows else state
    return TableRow(row=number, state=state, values=values, messages=ledger.messages[number], text=row_text(row))


def _obstacles(
    questions: Sequence[TableQuestion], rows: Sequence[TableRow], problems: Sequence[Problem]
) -> list[Problem]:
    messages = [question.message for question in questions]
    messages += [f"Row {row.row}: {' '.join(row.messages)}" for row in rows if row.state == "refused"]
    faults = [problem for problem in problems if problem.severity == "invalid"]
    found = [*(Problem(severity="invalid", message=message) for message in messages), *faults]
    return found or ([] if rows else [Problem(severity="invalid", message="The table has no row to import.")])


def _described(column: Column, plan: TableColumnPlan, kind: Kind) -> TableColumn:
    examples = [text_of(cell)[:80] for cell in column.cells[:3]]
    holds = holds_of(kind, plan.field)
    is_ambiguous = holds in NUMERIC and any(isinstance(cell, str) and TWO_WAYS.search(cell) for cell in column.cells)
    return TableColumn(
        column=plan.column, heading=column.heading, examples=examples, holds=holds, is_ambiguous=is_ambiguous
    )


def _field_choices(kind: Kind) -> list[TableChoice]:
    labels = {field.name: field.label for field in kind.fields}
    labels |= {VALUES: kind.further.label} if kind.further else {}
    return [TableChoice(value=name, label=label) for name, label in (labels | {IGNORED: "Left out"}).items()]


def _encoding_question(book: Book) -> Iterator[TableQuestion]:
    if len(book.likely_encodings) > 1:
        choices = [TableChoice(value=encoding, label=word) for encoding, word in book.likely_encodings]
        message = "The file does not say its encoding. Which spelling is right?"
        yield TableQuestion(setting="encoding", columns=[], message=message, choices=choices)


def _warnings(book: Book, plans: Mapping[int, TableColumnPlan], columns: Sequence[Column]) -> Iterator[str]:
    if len(book.likely_encodings) == 1:
        encoding, word = book.likely_encodings[0]
        yield f"The file does not say its encoding. It is read as {encoding}, which gives {quoted(word)}."
    for at, plan in plans.items():
        if plan.field == IGNORED and columns[at].cells:
            heading = f" ({quoted(columns[at].heading)})" if columns[at].heading else ""
            yield f"Column {plan.column}{heading} is left out."
