"""Reading the cells of a row as the plan says."""

import re
from collections.abc import Sequence
from typing import Any

from riskapp.formats.grids.amounts import AmbiguousError, Amount, read_amount, read_stretch, times_ten_to
from riskapp.formats.grids.dates import read_date
from riskapp.formats.grids.sheets import Cell, Row, column_index, text_of
from riskapp.formats.grids.words import is_placeholder
from riskapp.formats.registers.plan import ASSESSED, CHAINAGES, NAMING, TEXTS, ColumnPlan
from riskapp.formats.registers.proposals import is_bare
from riskapp.formats.registers.rows import Assessment, RegisterRow, Stretch, Unread
from riskapp.formats.registers.vocabulary import meaning_of

_OPEN = "It waits for the answer to a question."
_POINTS = {1: ("number",), 2: ("minimum", "maximum"), 3: ("minimum", "likely", "maximum")}
_LARGEST = 1e18


class UnreadableError(ValueError):
    """A cell is not what its column holds. The message says why."""


class ColumnReader:
    """Reads each different cell of a column once."""

    def __init__(self, plan: ColumnPlan, name: str) -> None:
        self.plan, self.name, self.index = plan, name, column_index(plan.column)
        self.first_ambiguous: tuple[int, str] | None = None
        self._known: dict[Cell, Any] = {}

    def read(self, number: int, cell: Cell) -> Any:
        """The value, None for a placeholder, or an UnreadableError."""
        if cell in self._known:
            return self._known[cell]
        try:
            value = None if isinstance(cell, str) and is_placeholder(cell) else self._value(cell)
        except AmbiguousError:
            self.first_ambiguous = self.first_ambiguous or (number, text_of(cell))
            value = UnreadableError(_OPEN)
        except UnreadableError as error:
            value = error
        self._known[cell] = value
        return value

    def _value(self, cell: Cell) -> object:
        plan = self.plan
        if plan.field in ASSESSED:
            return self._assessment(cell)
        if plan.field == "review_date":
            return _or_unreadable(read_date(cell, plan.date_order), "It is not a whole date.")
        if plan.field in CHAINAGES:
            stretch = read_stretch(cell, plan.decimal_mark, plan.power_of_ten or 0)
            return _or_unreadable(stretch, "It is not a chainage or a range of two.")
        return tuple(filter(None, map(str.strip, re.split(r"[;\n|、\uff0c\uff1b]|,(?!\d)", text_of(cell)))))

    def _assessment(self, cell: Cell) -> Assessment:
        plan, text = self.plan, text_of(cell)
        if text in (plan.classes or {}):
            return self._class(text, _or_unreadable((plan.classes or {})[text], _OPEN))
        amount: Amount = _or_unreadable(read_amount(cell, plan.decimal_mark), "It is neither a class nor a number.")
        if is_bare(amount) and _or_unreadable(plan.read_as, _OPEN) == "class":
            return self._class(text, amount.points[0] if len(amount.points) == 1 else None)
        # A heading's "thousands" is not for a cell that has its own, or another unit.
        is_own = amount.is_scaled or (plan.unit and amount.unit not in {None, plan.unit}) or plan.read_as != "number"
        power = 0 if is_own else _or_unreadable(plan.power_of_ten, _OPEN)
        points = [point and times_ten_to(point, power) for point in amount.points]
        if any(abs(point or 0) > _LARGEST for point in points):
            raise UnreadableError("It is too large.")
        if plan.field == "likelihood":
            self._check_likelihood(amount, [point for point in points if point is not None])
        names = (plan.point,) if len(points) == 1 and plan.point not in {None, "single"} else _POINTS[len(points)]
        unit = None if plan.field == "likelihood" and amount.unit == "%" else amount.unit or plan.unit
        return Assessment.model_validate({"text": text, "unit": unit, **dict(zip(names, points, strict=True))})

    def _class(self, text: str, number: float | None) -> Assessment:
        if number is None or number % 1 or not 0 <= number <= (self.plan.class_count or 0):
            raise UnreadableError(f"It is not a class from 1 to {self.plan.class_count}.")
        return Assessment(text=text, class_number=int(number), class_count=self.plan.class_count)

    def _check_likelihood(self, amount: Amount, points: list[float]) -> None:
        is_rate = self.plan.unit or "frequency" in meaning_of(self.plan.heading or "").ideas
        if amount.unit not in {None, "%"} or min(points) < 0 or (max(points) > 1 and not is_rate):
            raise UnreadableError("It is not a probability from 0 to 1.")


def _or_unreadable(value: Any, cause: str) -> Any:
    if value is None:
        raise UnreadableError(cause)
    return value


class RowReader:
    """Reads rows from the top down, since a cell may repeat the one above and a reference should not."""

    def __init__(self, columns: Sequence[ColumnPlan]) -> None:
        headings = [column.heading for column in columns if column.field == "extra"]
        self.columns = [ColumnReader(column, _extra_name(column, headings)) for column in columns]
        self._extras = [(column.index, column.name) for column in self.columns if column.plan.field == "extra"]
        self._texts = [(column.index, str(column.plan.field)) for column in self.columns if column.plan.field in TEXTS]
        self._parsed = [column for column in self.columns if column.plan.field not in {*TEXTS, "extra", "ignored"}]
        self._above: dict[int, Cell] = {column.index: "" for column in self.columns if column.plan.fill_down}
        self._references: dict[str, int] = {}

    def read(self, number: int, row: Row, group: str) -> RegisterRow:
        for at, above in self._above.items():
            row[at] = self._above[at] = row[at] if row[at] != "" else above
        fields: dict[str, Any] = {"row": number, "before": {}, "after": {}, "unread": [], "warnings": []}
        fields["extra"] = {name: text_of(row[at]) for at, name in self._extras if row[at] != ""}
        for at, name in self._texts:
            if row[at] != "":
                fields[name] = f"{fields[name]}\n{text_of(row[at])}" if name in fields else text_of(row[at])
        for column in self._parsed:
            if (cell := row[column.index]) != "" and (value := column.read(number, cell)) is not None:
                cause = str(value) if isinstance(value, UnreadableError) else _put(fields, column.plan, value)
                if cause:
                    fields["unread"].append(
                        Unread(cell=f"{column.plan.column}{number}", text=text_of(cell), cause=cause)
                    )
        fields.setdefault("category", group)
        fields["title"] = next((fields[name] for name in NAMING if not is_placeholder(fields.get(name, ""))), "")
        fields["warnings"] = self._warnings(fields)
        return RegisterRow.model_validate(fields)

    def _warnings(self, fields: dict[str, Any]) -> list[str]:
        warnings = [] if fields["title"] else ["It has no title."]
        if "reference" in fields:
            first = self._references.setdefault(fields["reference"], fields["row"])
            if first != fields["row"]:
                warnings.append(f"Row {first} has the same reference.")
        for stage in ("before", "after"):
            for name, value in fields[stage].items():
                points = [point for point in (value.minimum, value.likely, value.maximum) if point is not None]
                if len(points) > 1 and points != sorted(points) and points != sorted(points, key=abs):
                    warnings.append(f"The minimum, likely and maximum {name} {stage} measures are not in order.")
        return warnings


def _extra_name(column: ColumnPlan, headings: list[str | None]) -> str:
    if not column.heading:
        return f"Column {column.column}"
    return f"{column.heading} ({column.column})" if headings.count(column.heading) > 1 else column.heading


def _put(fields: dict[str, Any], column: ColumnPlan, value: Any) -> str | None:
    """Add a cell's value to its row, or say why it has no place there."""
    if column.field in CHAINAGES:
        known = fields.get("chainage") or Stretch(start=None, end=None)
        start = known.start if column.field == "chainage_end" else value[0]
        end = known.end if column.field == "chainage_start" and len(value) == 1 else value[-1]
        fields["chainage"] = Stretch(start=start, end=end)
    elif column.field in ASSESSED:
        return _join(fields[column.stage or "before"], column.field, value)
    elif column.field == "review_date":
        if fields.setdefault("review_date", value) != value:
            return "Another column gives the review date."
    else:
        fields[str(column.field)] = (*fields.get(str(column.field), ()), *value)
    return None


def _join(assessments: dict[str, Assessment], field: str, value: Assessment) -> str | None:
    if (known := assessments.get(field)) is None:
        assessments[field] = value
        return None
    more = {name: part for name, part in vars(value).items() if part is not None and name != "text"}
    if any(getattr(known, name) not in {None, part} for name, part in more.items()):
        return f"Another column gives this {field} otherwise, or in another unit."
    assessments[field] = known.model_copy(update=more | {"text": f"{known.text} / {value.text}"})
    return None
