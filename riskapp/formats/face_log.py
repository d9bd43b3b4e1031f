"""Assessments of the face in a spreadsheet: one to a row, with a column for each factor."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, time, tzinfo
from itertools import islice

import xlsxwriter

from riskapp.engine import Problem, StudyError
from riskapp.engine.face.typed import named_state, unit_of
from riskapp.engine.notation import read_number
from riskapp.engine.problems import quoted
from riskapp.engine.study.face import FaceFactor, FaceModel
from riskapp.engine.study.face_observations import STATES, FaceObservation
from riskapp.engine.study.face_rounds import FaceRound
from riskapp.engine.study.parsing import MAX_PROBLEMS, parse_part
from riskapp.formats.grids import Book, Cell
from riskapp.formats.grids.amounts import AmbiguousError, decimal_mark_of, read_amount, read_stretch
from riskapp.formats.grids.dates import date_order_of, read_date
from riskapp.formats.grids.sheets import Row, column_letter, filled, text_of
from riskapp.formats.grids.words import fold, is_placeholder

MAX_ROUNDS = 2_000
_MOST_ROWS_ABOVE = 30
_FIELDS = {
    "chainage": ("chainage", "chainage m", "station", "stationing", "mileage", "staniceni", "桩号", "里程"),
    "at": ("date", "date and time", "date time", "datetime", "day", "when", "at", "datum", "日期"),
    "time": ("time", "cas", "时间"),
    "tube": ("tube", "bore", "tunnel"),
    "note": ("note", "notes", "remark", "remarks", "comment", "comments", "备注"),
    "rectification": ("rectification", "rectified"),
}
_RESULTS = ("Peak score", "Level", "Likeliest collapse state")
_CLOCK = re.compile(r"(?i)(?:^|[T ,])(\d{1,2}):(\d\d)(?::(\d\d))?(?:\.\d+)? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?$")
_SHARES = re.compile(r"(?:[\d.,e-]+ ?\| ?){3}[\d.,e-]+")


@dataclass(frozen=True)
class FaceLog:
    rounds: list[tuple[int, FaceRound]]  # Each with the number of its row.
    remarks: list[str]


def _meanings(model: FaceModel) -> dict[str, str | FaceFactor | None]:
    """By folded heading. None is a heading that two factors share."""
    found: dict[str, str | FaceFactor | None] = {}
    for factor in model.factors:
        forms = (factor.name, factor.label, f"{factor.name} {factor.label}", f"{factor.label} {factor.name}")
        for heading in {fold(f"{form} {unit}") for form in forms if form.strip() for unit in ("", unit_of(factor))}:
            found[heading] = None if heading in found else factor
    return {fold(heading): field for field, headings in _FIELDS.items() for heading in headings} | found


def read_face_log(book: Book, model: FaceModel, zone: tzinfo) -> FaceLog:
    """Of the first sheet that has the headings. Times that name no zone are in this one. Raises StudyError."""
    meanings = _meanings(model)
    for sheet in sorted(book.sheets, key=lambda each: each.hidden):
        for at, row in enumerate(sheet.rows[:_MOST_ROWS_ABOVE]):
            if any(meanings.get(fold(text_of(cell))) == "chainage" for cell in row):
                return _Reader(model, zone, row, sheet.rows[at + 1 :], first=at + 2).log()
    raise StudyError.because("No sheet has a column headed “Chainage”. Download the log to get the headings.")


class _Reader:
    def __init__(self, model: FaceModel, zone: tzinfo, headings: Row, rows: list[Row], *, first: int) -> None:
        self._zone, self._headings, meanings = zone, list(map(text_of, headings)), _meanings(model)
        self._rows = {at: row for at, row in enumerate(rows, first) if filled(row) and row != headings}
        self._columns: dict[str | FaceFactor, int] = {}
        self._remarks: list[str] = []
        self._notes: list[int] = []
        for column, heading in enumerate(self._headings):
            meaning, letter = meanings.get(fold(heading)), column_letter(column)
            if meaning == "note":
                self._notes.append(column)
            elif meaning and meaning in self._columns:
                earlier = column_letter(self._columns[meaning])
                raise StudyError.because(f"Columns {earlier} and {letter} are both {quoted(heading)}.")
            elif meaning:
                self._columns[meaning] = column
            elif heading not in _RESULTS and any(row[column] != "" for row in self._rows.values()):
                self._remarks.append(
                    f"Column {letter}, {quoted(heading)}, is left out: it names no one factor, or not in its unit."
                )
        cells = {column: [row[column] for row in self._rows.values()] for column in self._columns.values()}
        self._marks = {column: decimal_mark_of(own) for column, own in cells.items()}
        self._order = date_order_of(cells.get(self._columns.get("at", -1), ()))

    def log(self) -> FaceLog:
        if len(self._rows) > MAX_ROUNDS:
            raise StudyError.because(
                f"It has {len(self._rows):,} rows, and the limit for one import is {MAX_ROUNDS:,}."
            )
        if "at" not in self._columns or all(isinstance(each, str) for each in self._columns):
            raise StudyError.because("It needs a column headed “Date”, and one for at least one factor.")
        found = list(self._read())
        if faults := list(islice((each for _, each in found if isinstance(each, Problem)), MAX_PROBLEMS)):
            raise StudyError(faults)
        return FaceLog([(number, each) for number, each in found if isinstance(each, FaceRound)], self._remarks)

    def _read(self) -> Iterator[tuple[int, FaceRound | Problem]]:
        for number, row in self._rows.items():
            cells = {meaning: row[column] for meaning, column in self._columns.items()}
            given = {
                factor: cell
                for factor, cell in cells.items()
                if isinstance(factor, FaceFactor) and not self._is_blank(factor, cell)
            }
            if not given:
                self._remarks.append(f"Row {number} is left out: it observes no factor.")
                continue
            try:
                note = "\n".join(filter(None, (text_of(row[column]) for column in self._notes)))
                words = {"note": note, "rectification": text_of(cells.get("rectification", ""))}
                place = {"tube": text_of(cells.get("tube", "")) or None, "chainage": self._chainage(cells["chainage"])}
                observed = {factor.name: self._observation(factor, cell) for factor, cell in given.items()}
                at = self._moment(cells["at"], cells.get("time", ""))
                yield number, parse_part(FaceRound, {**place, **words, "at": at, "observed": observed})
            except ValueError as error:
                yield number, Problem(severity="invalid", message=f"Row {number}: {error}")

    def _is_blank(self, factor: FaceFactor, cell: Cell) -> bool:
        return isinstance(cell, str) and is_placeholder(cell) and not named_state(factor, cell)

    def _chainage(self, cell: Cell) -> float:
        if cell == "":
            raise ValueError("It has no chainage.")
        try:
            found = read_stretch(cell, self._marks[self._columns["chainage"]])
        except AmbiguousError:
            raise ValueError(f"The chainage {quoted(cell)} can be read in two ways. Write it as 1+200.") from None
        if not found or len(found) > 1:
            raise ValueError(f"{quoted(text_of(cell))} is not one chainage, such as 1400 or K1+400.")
        return found[0]

    def _moment(self, day: Cell, clock: Cell) -> datetime:
        try:
            date = read_date(day, self._order)
        except AmbiguousError:
            raise ValueError(f"The date {quoted(day)} can be read in two ways. Write it as 2026-12-31.") from None
        if date is None:
            raise ValueError(f"{quoted(text_of(day))} is not a date.")
        source = day if clock == "" else clock
        if isinstance(source, float):  # A spreadsheet's fraction of a day.
            minutes, seconds = divmod(min(round(source % 1 * 86_400), 86_399), 60)
            source = f"{minutes // 60}:{minutes % 60:02}:{seconds:02}" if source < 1 or source is day else f"{source}"
        if not (found := _CLOCK.search(text_of(source))):
            if clock != "" or ":" in text_of(source):
                raise ValueError(f"{quoted(text_of(source))} has no time such as 14:30.")
            return datetime.combine(date, time(), self._zone)
        hour, half, offset = int(found[1]), (found[4] or "").lower(), (found[5] or "").upper()
        zone = self._zone if not offset else UTC if offset.isalpha() else datetime.strptime(offset, "%z").tzinfo
        hour = hour % 12 + 12 * (half == "pm") if half else hour
        return datetime.combine(date, time(hour, int(found[2]), int(found[3] or 0)), zone)

    def _observation(self, factor: FaceFactor, cell: Cell) -> FaceObservation:
        """A number is a measured value. For a factor that is only described, 1 to 4 are its states."""
        text, unit = text_of(cell), unit_of(factor)
        if state := named_state(factor, text):
            return FaceObservation(state=state)
        if _SHARES.fullmatch(text):
            return parse_part(FaceObservation, {"probabilities": text.split("|")})
        bare = text.removesuffix(unit).strip()
        value = self._number(factor, cell if isinstance(cell, float) else bare)
        if value is not None and not factor.bands and bare == text:
            if value in range(1, len(STATES) + 1):
                return FaceObservation(state=int(value))
            value = None
        if value is None:
            number = (
                f"a number in {unit}" if factor.bands and unit else "a number" if factor.bands else "such as “26 marks”"
            )
            raise ValueError(
                f"Factor {factor.title} takes a state from I to IV, a grade's words or {number}, not {quoted(text)}."
            )
        if cause := factor.misfit(observation := parse_part(FaceObservation, {"value": value})):
            raise ValueError(f"Factor {factor.title} {cause}.")
        return observation

    def _number(self, factor: FaceFactor, cell: str | float) -> float | None:
        if isinstance(cell, str) and re.search(r"[^\d\s.,'’eE+−-]", cell):
            return None
        try:
            amount = read_amount(cell, self._marks[self._columns[factor]])
        except AmbiguousError:
            raise ValueError(f"Factor {factor.title} is {quoted(cell)}, which can be read in two ways.") from None
        return amount.points[0] if amount and len(amount.points) == 1 else read_number(str(cell))


def _cell(factor: FaceFactor, seen: FaceObservation | None) -> str | float:
    if seen and seen.measured is not None:
        return seen.measured if factor.bands else f"{seen.measured:g} marks"
    if seen and seen.probabilities:
        return " | ".join(map(repr, seen.probabilities))
    return STATES[seen.state - 1] if seen and seen.state else ""


def write_face_log(model: FaceModel, rounds: Sequence[tuple[FaceRound, Sequence[str | float]]]) -> bytes:
    """Each round with its peak, level and collapse state. With none, it is a form to fill in. Text stays text."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(
        stream, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    ) as book:
        log, key, bold = (
            book.add_worksheet("Assessments"),
            book.add_worksheet("Factors"),
            book.add_format({"bold": True, "text_wrap": True}),
        )
        factors = [
            f"{each.name} {each.label}".strip() + f" ({each.unit})" * bool(each.bands and each.unit)
            for each in model.factors
        ]
        log.write_row(0, 0, ["Chainage", "Tube", "Date", *factors, "Rectification", "Note", *_RESULTS], bold)
        for at, (own, results) in enumerate(rounds, 1):
            cells = [_cell(factor, own.observed.get(factor.name)) for factor in model.factors]
            moment = own.at.isoformat(" ", "seconds") if own.at else ""
            log.write_row(at, 0, [own.chainage, own.tube or "", moment, *cells, own.rectification, own.note, *results])
        key.write_row(0, 0, ["Factor", *STATES], bold)
        for at, factor in enumerate(model.factors, 1):
            bands = [f"{low:g} to {high:g}" for low, high in zip(factor.edges, factor.edges[1:], strict=False)]
            key.write_row(at, 0, [factors[at - 1], *(bands if factor.bands else factor.grades)])
        log.set_column(0, len(factors) + 7, 15)
        log.set_column(2, 2, 25)
        key.set_column(0, len(STATES), 34)
        log.freeze_panes(1, 3)
    return stream.getvalue()
