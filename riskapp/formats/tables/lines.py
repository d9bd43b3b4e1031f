"""Which rows under the header are read, and what their cells say."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from riskapp.engine.problems import quoted
from riskapp.formats.grids.amounts import AmbiguousError
from riskapp.formats.grids.sheets import Row, Sheet, filled, text_of
from riskapp.formats.grids.words import is_placeholder
from riskapp.formats.registers.cells import UnreadableError
from riskapp.formats.registers.table import row_word
from riskapp.formats.tables.cells import read_cell
from riskapp.formats.tables.columns import holds_of
from riskapp.formats.tables.headings import is_number
from riskapp.formats.tables.kind import NUMERIC, Column, Kind, Line
from riskapp.formats.tables.plan import VALUES, TableChoice, TableColumnPlan, TablePlan, TableQuestion

TWO_WAYS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")
REASONS = {
    "above_header": "It is above the header.",
    "empty": "It is empty.",
    "repeated_header": "It repeats the header.",
    "total": "It is a total.",
    "note": "It is a heading or a note.",
    "by_plan": "It was left out by choice.",
}


def sort_rows(sheet: Sheet, header_rows: Sequence[int], plan: TablePlan) -> tuple[dict[int, Row], dict[int, str]]:
    """The rows to read, with cells that are merged down repeated, and the reason for each other row."""
    rows = {number: list(row) for number, row in enumerate(sheet.rows, 1) if number not in header_rows}
    first = max(header_rows, default=0) + 1
    for merge in sheet.merges:
        for number in range(merge.top + 2, merge.bottom + 2) if merge.top + 1 >= first else ():
            if filled(rows[number]):
                rows[number][merge.left] = sheet.rows[merge.top][merge.left]
    used = [number for number, row in rows.items() if filled(row)]
    header = [filled(sheet.rows[number - 1]) for number in header_rows]
    is_wide = sum(len(filled(rows[number])) > 1 for number in used) > 0
    keep, skip = set(plan.keep_rows), set(plan.skip_rows)

    def reason(number: int, cells: Row) -> str | None:
        if number in skip or not cells:
            return "by_plan" if cells else "empty"
        if number in keep:
            return None
        if number < first:
            return "above_header"
        if cells in header:
            return "repeated_header"
        word = row_word(text_of(cells[0]).partition(":")[0])
        if word == "total":
            return "total"
        is_alone = is_wide and len(cells) == 1
        return "note" if (is_alone or word == "legend") and not any(map(is_number, cells)) else None

    reasons = {
        number: reason(number, filled(row))
        for number, row in rows.items()
        if filled(row) or (used and max(first, used[0]) <= number < used[-1])
    }
    return {number: rows[number] for number, why in reasons.items() if not why}, {
        number: why for number, why in reasons.items() if why
    }


class LineReader:
    """Reads rows from the top down, and gathers what their columns leave open."""

    def __init__(self, kind: Kind, plans: Mapping[int, TableColumnPlan], columns: Sequence[Column]) -> None:
        self._columns = columns
        self._read = [(at, plan, holds) for at, plan in plans.items() if (holds := holds_of(kind, plan.field))]
        self._headings = {plan.field or "": columns[at].heading for at, plan, _ in self._read}
        self._above: dict[str, Any] = {field.name: None for field in kind.fields if field.fills_down}
        self._ambiguous: dict[str, tuple[str, str]] = {}

    def read(self, number: int, row: Row) -> tuple[Line, list[str]]:
        """The row, and what is wrong with its cells."""
        line, faults = Line(number, headings=self._headings), []
        for at, plan, holds in self._read:
            cell, field = row[at], plan.field or ""
            if cell in {"", "-", "–"} or (holds in NUMERIC and isinstance(cell, str) and is_placeholder(cell)):
                continue
            try:
                value = read_cell(cell, holds, plan, self._columns[at].heading)
            except AmbiguousError:
                self._ambiguous.setdefault(plan.column, (f"{plan.column}{number}", text_of(cell)))
                faults.append(f"{quoted(text_of(cell))} in {plan.column}{number} waits for the answer to a question.")
            except UnreadableError as error:
                faults.append(
                    f"{quoted(text_of(cell))} in {plan.column}{number}: {str(error)[0].lower()}{str(error)[1:]}"
                )
            else:
                if field == VALUES:
                    line.values[plan.name or f"Column {plan.column}"] = value
                else:
                    line.cells[field] = f"{line.cells[field]}\n{value}" if field in line.cells else value
        for field, above in self._above.items():
            if value := line.cells.get(field, above):
                line.cells[field] = self._above[field] = value
        return line, faults

    def questions(self) -> Iterator[TableQuestion]:
        """One question serves all the columns that have the same doubt."""
        if self._ambiguous:
            place, text = next(iter(self._ambiguous.values()))
            digits = next(iter(TWO_WAYS.findall(text)), "1,200")
            mark, other = (",", ".") if "," in digits else (".", ",")
            choices = [
                TableChoice(value=other, label=digits.replace(mark, "")),
                TableChoice(value=mark, label=f"{float(digits.replace(',', '.')):g}"),
            ]
            message = f"{quoted(digits)} in {place} can be read in two ways. Which is meant?"
            yield TableQuestion(setting="decimal_mark", columns=list(self._ambiguous), message=message, choices=choices)
        for doubt, choices_by_power in _POWERS.items():
            letters = [plan.column for _, plan, holds in self._read if holds == doubt and plan.power_of_ten is None]
            if letters:
                labels = " or ".join(choices_by_power.values()).lower()
                yield TableQuestion(
                    setting="power_of_ten",
                    columns=letters,
                    message=f"Are the numbers in column {' and '.join(letters)} {labels}?",
                    choices=[TableChoice(value=power, label=label) for power, label in choices_by_power.items()],
                )


_POWERS = {
    "chainage": {0: "Metres", 3: "Kilometres"},
    "length": {0: "Metres", 3: "Kilometres"},
    "quantity": {0: "Shares of 1", -2: "Per cent"},
}
