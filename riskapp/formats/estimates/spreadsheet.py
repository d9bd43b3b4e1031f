"""A spreadsheet of answers: a row for each expert and question, and a column for each quantile."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

from riskapp.engine import StudyError
from riskapp.engine.experts.questions import Wording
from riskapp.engine.problems import quoted
from riskapp.formats.estimates.answers import Answers, Asked
from riskapp.formats.files import File
from riskapp.formats.grids import Book, Cell, read_book
from riskapp.formats.grids.amounts import AmbiguousError, DecimalMark, decimal_mark_of, read_amount, times_ten_to
from riskapp.formats.grids.sheets import Row, column_letter, filled, text_of
from riskapp.formats.grids.words import fold, is_placeholder, word_lists
from riskapp.formats.registers.table import row_word

_WORDS = word_lists("riskapp.formats.estimates", "headings.toml")
_LEVEL = re.compile(r"(?i)(?:[a-z ]+\(|[pq]|quantile|percentile)? ?(\d{1,2}(?:[.,]\d+)?) ?(?:th)? ?(%)? ?[a-z]*\)?")
_HEADER_ROWS = 30
_NUMBERS = ("minimum", "maximum", "true_value")
_OF_A_QUESTION = ("unit", "scale", "parameter", *_NUMBERS)


class _Table(NamedTuple):
    place: str
    columns: dict[str, int]
    levels: list[tuple[float, int]]
    rows: list[tuple[int, Row]]  # With their numbers.
    unread: list[str]

    def cell(self, row: Row, name: str) -> Cell:
        return row[self.columns[name]] if name in self.columns else ""


def read_spreadsheet(file: File, decimal_mark: DecimalMark | None) -> Answers:
    answers, (table, *others) = Answers(), _tables(read_book(file), file.name)
    answers.warnings += [f"{table.place}: the column {quoted(heading)} was not read." for heading in table.unread]
    answers.warnings += [f"{other.place}: it was not read. Put all answers on one sheet." for other in others]
    with answers.at(table.place):
        answers.set_levels([level for level, _ in table.levels])
    answers.require_sound()
    numeric = [column for _, column in table.levels] + [table.columns[n] for n in _NUMBERS if n in table.columns]
    mark = decimal_mark or decimal_mark_of(row[column] for _, row in table.rows for column in numeric)
    for text, lines in _by_question(table, answers).items():
        with answers.at(f"{table.place}, question {quoted(text)}"):
            asked = _ask(answers, text, [row for _, _, row in lines], table, mark)
            for number, expert, row in lines:
                with answers.at(f"{table.place}, row {number}"):
                    values = _values(row, table, asked.query, mark)
                    answers.give(asked, expert, values, text_of(table.cell(row, "reason")))
            given = [each.values[-1] for each in asked.answers.values() if each.values]
            if asked.query.in_percent and given and max(given) <= 1:
                answers.warnings.append(
                    f"All answers to {quoted(text)} are at most 1 %. A cell that is formatted to show 5 % holds 0.05."
                )
    return answers.finished(file.name)


def _level(cell: Cell) -> float | None:
    """From ``5 %``, ``P05``, ``5th percentile``, ``Low (5%)``, ``0.05`` or ``Median``."""
    text = " ".join(text_of(cell).split())
    if found := _LEVEL.fullmatch(text):
        number = float(found[1].replace(",", "."))
        return number if number < 1 and not found[2] else times_ten_to(number, -2)
    return float(_WORDS["levels"].get(fold(text), 0)) or None


def _tables(book: Book, file_name: str) -> list[_Table]:
    tables = []
    for sheet in book.sheets:
        place = f"{file_name}, sheet {quoted(sheet.name)}" if sheet.name else file_name
        for index, header in enumerate(sheet.rows[:_HEADER_ROWS]):
            names = [_WORDS["columns"].get(fold(text_of(cell))) for cell in header]
            columns = {name: names.index(name) for name in names if name}
            levels = sorted((level, column) for column, cell in enumerate(header) if (level := _level(cell)))
            if levels and {"expert", "text"} <= columns.keys():
                read = {*columns.values(), *(column for _, column in levels)}
                unread = [text_of(cell) for column, cell in enumerate(header) if cell != "" and column not in read]
                rows = [(n, row) for n, row in enumerate(sheet.rows, 1) if n > index and filled(row) and row != header]
                tables.append(_Table(place, columns, levels, rows, unread))
                break
    if not tables:
        cause = "No row has the headings “Expert” and “Question”, and quantiles such as “5 %”, “50 %” and “95 %”"
        raise StudyError.because(f"{file_name}: {cause}.")
    return tables


def _by_question(table: _Table, answers: Answers) -> dict[str, list[tuple[int, str, Row]]]:
    """A name that stands only on the first row of its group holds for the rows below."""
    groups: dict[str, list[tuple[int, str, Row]]] = {}
    spellings: dict[str, dict[str, str]] = {"expert": {}, "text": {}}
    expert = text = ""
    for number, row in table.rows:
        own = [_as_first_spelt(text_of(table.cell(row, name)), known) for name, known in spellings.items()]
        if not all(own) and row_word("".join(own)) == "total":
            answers.warnings.append(f"{table.place}, row {number}: it is a total, and was left out.")
            continue
        if not all(own) and all(row[column] == "" for _, column in table.levels) and len(filled(row)) == 1:
            answers.warnings.append(f"{table.place}, row {number}: it has one cell only, and was left out.")
            expert, text = own[0] or expert, own[1] or text
            continue
        expert, text = own[0] or expert, own[1] or text
        groups.setdefault(text, []).append((number, expert, row))
    return groups


def _as_first_spelt(text: str, known: dict[str, str]) -> str:
    """Case, spacing and a closing full stop make no other expert or question. Accents and signs do."""
    text = " ".join(text.split())
    return known.setdefault(unicodedata.normalize("NFKC", text).casefold().rstrip(".?: "), text) if text else ""


def _ask(answers: Answers, text: str, rows: Sequence[Row], table: _Table, mark: DecimalMark | None) -> Asked:
    """What belongs to a question may stand on any of its rows, but they must agree."""
    fields: dict[str, Any] = {}
    for name in _OF_A_QUESTION:
        cells = dict.fromkeys(cell for row in rows if not _is_blank(cell := table.cell(row, name)))
        wording = Wording.model_construct(text=text, unit=fields.get("unit", ""))
        values = {_number(cell, wording, mark) if name in _NUMBERS else _word(name, cell) for cell in cells}
        if len(values) > 1:
            raise ValueError(f"its rows differ in the column {column_letter(table.columns[name])}")
        if values:
            fields[name] = values.pop()
    return answers.ask(fields.pop("parameter", ""), text=text, **fields)


def _is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and (is_placeholder(cell) or fold(cell) in {"skip", "skipped"})


def _word(name: str, cell: Cell) -> str:
    text = text_of(cell)
    return _WORDS["scales"].get(fold(text), text) if name == "scale" else text


def _values(row: Row, table: _Table, wording: Wording, mark: DecimalMark | None) -> list[float] | None:
    blank = [column for _, column in table.levels if _is_blank(row[column])]
    if len(blank) == len(table.levels):
        return None
    if blank:
        raise ValueError(
            f"column {column_letter(blank[0])} has no value. Give all values, or none to skip the question"
        )
    return [_number(row[column], wording, mark) for _, column in table.levels]


def _number(cell: Cell, wording: Wording, mark: DecimalMark | None) -> float:
    if isinstance(cell, float):
        return cell
    if not isinstance(cell, str):
        raise ValueError(f"{quoted(text_of(cell))} is a date, not a number")
    if re.fullmatch(r"[-−]?[\d.,]+ ?[%kM]?", bare := wording.bare(cell)):
        try:
            amount = read_amount(bare, mark)
        except AmbiguousError:
            raise ValueError(f"{quoted(cell)} can be read in two ways. Choose the decimal mark") from None
        if amount and amount.points[0] is not None:
            return amount.points[0]
    return wording.read(cell)
