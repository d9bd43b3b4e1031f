"""From a file, or from a book of sheets, to the preview of its register."""

import math
from collections.abc import Iterator, Sequence

from riskapp.engine import StudyError
from riskapp.engine.problems import listed, quoted
from riskapp.engine.study.items import first_repeated
from riskapp.formats.files import File, in_file
from riskapp.formats.grids import Book, Cell, Sheet, read_book
from riskapp.formats.grids.sheets import column_index, column_letter, filled, row_text
from riskapp.formats.registers.cells import RowReader
from riskapp.formats.registers.contents import kind_of
from riskapp.formats.registers.fields import Choice, choose_fields
from riskapp.formats.registers.header import find_header, headings_of
from riskapp.formats.registers.meanings import meanings_of
from riskapp.formats.registers.plan import ASSESSED, NAMING, ColumnPlan, Plan, Question
from riskapp.formats.registers.proposals import Draft, complete_columns, questions_about
from riskapp.formats.registers.rows import REASONS, Preview, SkippedRow
from riskapp.formats.registers.table import Table

_ROWS_SAMPLED = 500
# Another sheet is asked about if it looks at least this much like a register, as a share of the best.
_RIVAL = 0.8


def read_register(file: File, plan: Plan | None = None) -> Preview:
    """Read a file by a plan, proposing whatever that leaves open. The preview's plan gives the same rows again."""
    plan = plan or Plan()
    book = read_book(file, encoding=plan.encoding, delimiter=plan.delimiter)
    try:
        return recognise_register(book, plan)
    except StudyError as error:
        raise in_file(file.name, error.problems) from None


def recognise_register(book: Book, plan: Plan) -> Preview:
    sheet, questions = _choose_sheet(book, plan)
    header_rows = find_header(sheet)[0] if plan.header_rows is None else tuple(sorted(set(plan.header_rows)))
    if max(header_rows, default=0) > len(sheet.rows):
        raise StudyError.because(f"The plan has a header in row {header_rows[-1]}, but the last is {len(sheet.rows)}.")
    headings = headings_of(sheet, header_rows)
    names = [" / ".join(" ".join(part.split()) for part in heading) for heading in headings]
    given = _given_columns(plan, names)
    body = sheet.rows[max(header_rows, default=0) : plan.last_row]
    # Rows that fill most of the header's columns say more about them than notes and legends do.
    full = [row for row in body[:_ROWS_SAMPLED] if len(filled(row)) > len(filled(names)) / 2]
    sample = _sample(full or body, sheet.width)
    fields = choose_fields(headings, sample, given)
    if not any(choice.field in NAMING for choice in fields.values()):
        questions.append(_guess_title(sheet, header_rows, sample, fields))
    table = Table(sheet, header_rows, fields, plan)
    if table.risks:  # A legend or a repeated header may have misled the first look at the cells.
        sample = _sample(list(table.risks.values()), sheet.width)
        again = choose_fields(headings, sample, given)
        if again != fields and any(choice.field in NAMING for choice in again.values()):
            fields, table = again, Table(sheet, header_rows, again, plan)

    drafts = []
    for at, (name, meaning) in enumerate(zip(names, meanings_of(headings), strict=True)):
        cells = [row[at] for row in table.risks.values()]
        if name or at in given or filled(cells):
            column = given.get(at, ColumnPlan(column=column_letter(at)))
            column = column.model_copy(update={"heading": name, **fields.get(at, Choice("extra"))._asdict()})
            drafts.append(Draft(column, meaning, cells))
    columns = complete_columns(drafts)
    reader = RowReader(columns)
    rows = [reader.read(number, row, table.groups[number]) for number, row in table.risks.items()]
    questions += [question for one in reader.columns for question in questions_about(one.plan, one.first_ambiguous)]
    settled = {"encoding": book.encoding, "delimiter": book.delimiter, "sheet": sheet.name or None}
    settled_rows = {"header_rows": header_rows, "last_row": table.last_row, "columns": tuple(columns)}
    return Preview(
        rows=rows,
        skipped=[
            SkippedRow(row=number, reason=reason, message=REASONS[reason], text=row_text(sheet.rows[number - 1]))
            for number, reason in table.skipped.items()
        ],
        questions=[*_encoding_question(book), *questions],
        warnings=list(_warnings(book, columns, table)),
        sheets=[other.name for other in book.sheets if other.name],
        plan=plan.model_copy(update={**settled, **settled_rows}),
    )


def _sample(rows: Sequence[Sequence[Cell]], width: int) -> list[list[Cell]]:
    return [[row[at] for row in rows[:_ROWS_SAMPLED]] for at in range(width)]


def sheets_with_cells(book: Book) -> list[Sheet]:
    sheets = [sheet for sheet in book.sheets if any(map(filled, sheet.rows))]
    if not sheets:
        raise StudyError.because("All its cells are empty.")
    return sheets


def named_sheet(book: Book, name: str) -> Sheet:
    sheets = sheets_with_cells(book)
    if chosen := next((sheet for sheet in sheets if sheet.name == name), None):
        return chosen
    others = f"It has {listed(sheet.name for sheet in sheets)}." if sheets[0].name else "It is a text file."
    raise StudyError.because(f"It has no sheet {quoted(name)} with cells in it. {others}")


def _choose_sheet(book: Book, plan: Plan) -> tuple[Sheet, list[Question]]:
    if plan.sheet is not None:
        return named_sheet(book, plan.sheet), []
    sheets = sheets_with_cells(book)
    if len(sheets) == 1:
        return sheets[0], []
    scores = {sheet.name: _likeness(sheet) for sheet in sheets}
    best = max(sheets, key=lambda sheet: scores[sheet.name])
    rivals = [name for name, score in scores.items() if score >= _RIVAL * scores[best.name]]
    message = (
        f"Which sheet is the register: {listed(rivals).replace('” and “', '” or “')}? {quoted(best.name)} is shown."
    )
    return best, [Question(setting="sheet", message=message, options=tuple(rivals))] if len(rivals) > 1 else []


def _likeness(sheet: Sheet) -> float:
    """By the fields that a sheet has and, less so, by its risks, so that a blank template gives way."""
    header_rows, score = find_header(sheet)
    if not score:
        return 0
    top = Sheet(sheet.name, sheet.rows[: header_rows[-1] + _ROWS_SAMPLED])
    fields = choose_fields(headings_of(sheet, header_rows), _sample(top.rows[header_rows[-1] :], sheet.width), {})
    found = {choice.field for choice in fields.values()}
    risks = len(Table(top, header_rows, fields, Plan()).risks)
    weight = len(fields) + 3 * bool(found & set(NAMING)) + 3 * ("likelihood" in found)
    return weight * (0.1 + math.log1p(min(risks, 30))) / (2 if sheet.hidden else 1)


def _given_columns(plan: Plan, names: list[str]) -> dict[int, ColumnPlan]:
    if repeated := first_repeated(column.column for column in plan.columns):
        raise StudyError.because(f"The plan has column {repeated} twice.")
    given = {column_index(column.column): column for column in plan.columns}
    for at, column in given.items():
        if at >= len(names):
            last = column_letter(len(names) - 1)
            raise StudyError.because(f"The plan has a column {column.column}, but the last is {last}.")
        if column.heading not in {None, names[at]}:
            raise StudyError.because(
                f"Column {column.column} is headed {quoted(names[at])}, and not {quoted(column.heading)} as in the "
                "plan. With another sheet or header, leave the plan's columns out."
            )
    return given


def _guess_title(
    sheet: Sheet, header_rows: Sequence[int], sample: list[list[Cell]], fields: dict[int, Choice]
) -> Question:
    """Where no heading names the risk, the leftmost column of varied text stands in until the user has said."""
    texts = [at for at, cells in enumerate(sample) if at not in fields and kind_of(cells) in {"text", "words"}]
    if not texts or (len(sample) == 1 and header_rows):
        place = f"Sheet {quoted(sheet.name)}" if sheet.name else "It"
        header = f" under the header in row {header_rows[-1]}" if header_rows else ""
        raise StudyError.because(f"{place} has no column of risks{header}. Head one “Risk”, or name it in a plan.")
    at = max(texts, key=lambda at: (len(set(sample[at])) > len(sample[at]) / 2, kind_of(sample[at]) == "text", -at))
    fields[at] = Choice("title")
    message = f"No heading names the risk. Is column {column_letter(at)} its title?"
    return Question(setting="field", column=column_letter(at), message=message, options=("title", "extra"))


def _encoding_question(book: Book) -> Iterator[Question]:
    if len(book.likely_encodings) > 1:
        readings = ", or ".join(f"{quoted(word)} ({encoding})" for encoding, word in book.likely_encodings)
        options = tuple(encoding for encoding, _ in book.likely_encodings)
        yield Question(setting="encoding", message=f"Which is right: {readings}? The first is shown.", options=options)


def _warnings(book: Book, columns: list[ColumnPlan], table: Table) -> Iterator[str]:
    if len(book.likely_encodings) == 1:
        encoding, word = book.likely_encodings[0]
        yield f"The file does not say its encoding. It is read as {encoding}, which gives {quoted(word)}."
    if not table.risks:
        yield "No row under the header is a risk."
    if not any(column.field in ASSESSED for column in columns):
        yield "No column was recognised as a likelihood or a consequence."
    for column in columns:
        if column.fill_down:
            yield f"An empty cell in column {column.column} repeats the one above it."
        if column.field == "likelihood" and column.power_of_ten == -2 and "%" not in (column.heading or ""):
            yield f"The numbers in column {column.column} are read as per cent."
        if not column.heading and book.delimiter and any(other.heading for other in columns):
            number = next((number for number, row in table.risks.items() if row[column_index(column.column)]), None)
            if number and column is columns[-1]:
                yield f"Row {number} has more cells than the header. If a cell holds the delimiter, it needs quotes."
