"""Which rows under the header are risks, where the table ends, and why the other rows are skipped."""

import re
from collections.abc import Iterator, Mapping, Sequence
from statistics import median

from riskapp.formats.grids.sheets import Cell, Row, Sheet, filled, text_of
from riskapp.formats.grids.words import fold
from riskapp.formats.registers.contents import is_blank, is_graded
from riskapp.formats.registers.fields import Choice
from riskapp.formats.registers.plan import ASSESSED, NAMING, Plan
from riskapp.formats.registers.rows import Reason
from riskapp.formats.registers.vocabulary import ROW_WORDS, class_of, meaning_of

_ZEROS = frozenset({0.0, "0", "0%", "0.0", "0.00", "0,0", "0,00"})
_ROWS_SAMPLED = 30


class Table:
    """The rows under a header, sorted into ``risks`` and ``skipped``, both by row number."""

    def __init__(self, sheet: Sheet, header_rows: Sequence[int], fields: Mapping[int, Choice], plan: Plan) -> None:
        def columns(*names: str) -> list[int]:
            return [at for name in names for at, choice in sorted(fields.items()) if choice.field == name]

        self._naming, self._assessed = columns(*NAMING), columns(*ASSESSED)
        self._reference, self._likelihood = columns("reference"), columns("likelihood")
        self._header = [sheet.rows[number - 1] for number in header_rows]
        first = max(header_rows, default=0) + 1
        self._rows = {number: list(row) for number, row in enumerate(sheet.rows[first - 1 :], first)}
        self._banners = {merge.top + 1 for merge in sheet.merges if merge.right - merge.left > 1}
        self._continuing = self._unmerge(sheet)
        named = [row for row in self._rows.values() if self._is_named(row) and len(filled(row)) > 1][:_ROWS_SAMPLED]
        self._usual_cells = median([len(filled(row)) for row in named] or [1])
        self._usually_assessed = sum(map(self._is_assessed, named)) > len(named) / 2
        self._shapes = {_shape(self._reference_of(row)) for row in named[: max(3, len(named) // 2)]} - {""}
        self._usually_referenced = sum(bool(self._reference_of(row)) for row in named) > len(named) * 0.8

        self.last_row = plan.last_row or self._find_end() or max(first - 1, 1)
        self.risks: dict[int, Row] = {}
        self.groups: dict[int, str] = {}
        self.skipped: dict[int, Reason] = {
            number: "above_header"
            for number in range(1, first)
            if number not in header_rows and filled(sheet.rows[number - 1])
        }
        self._sort(set(plan.keep_rows), set(plan.skip_rows))

    def _sort(self, keep: set[int], skip: set[int]) -> None:
        group = ""
        for number, row in self._rows.items():
            reason = "by_plan" if number in skip else None if number in keep else self._reason(number, row)
            if reason is None:
                self.risks[number], self.groups[number] = row, group
                continue
            self.skipped[number] = reason
            if reason == "group_heading":
                group = text_of(filled(row)[-1])
            elif reason == "continuation":
                _append(self.risks[next(reversed(self.risks))], row)

    def _unmerge(self, sheet: Sheet) -> set[int]:
        """Give each row the cells that are merged down into it. Returns the rows that only go on with another."""
        merges = [merge for merge in sheet.merges if merge.top + 1 in self._rows and merge.bottom > merge.top]
        own = self._assessed + self._reference + self._naming
        continuing = {
            number
            for merge in merges
            if [merge.left] == self._naming[:1]
            for number in range(merge.top + 2, merge.bottom + 2)
            if not filled(self._rows[number][at] for at in own)
        }
        for merge in merges:
            for number in range(merge.top + 2, merge.bottom + 2):
                if number not in continuing and filled(sheet.rows[number - 1]):
                    self._rows[number][merge.left] = sheet.rows[merge.top][merge.left]
        return continuing

    def _reference_of(self, row: Row) -> str:
        return text_of(row[self._reference[0]]) if self._reference else ""

    def _is_named(self, row: Row) -> bool:
        return any(_says_something(row[at]) for at in self._naming)

    def _is_assessed(self, row: Row) -> bool:
        return any(_says_something(row[at]) for at in self._assessed)

    def _reason(self, number: int, row: Row) -> Reason | None:
        cells = filled(row)
        if not cells:
            return "empty"
        if number in self._continuing and self.risks:
            return "continuation"
        is_named, is_assessed = self._is_named(row), self._is_assessed(row)
        if not is_named and not is_assessed and (reason := self._unused(row, cells)):
            return reason
        if row_word(cells[0]) == "total" and not any(row[at] != "" for at in self._likelihood):
            return "total"
        if number > self.last_row:
            return "below_table"
        return self._not_a_risk(number, row, cells, is_named=is_named, is_assessed=is_assessed)

    def _unused(self, row: Row, cells: list[Cell]) -> Reason | None:
        if any(row[at] != "" for at in self._naming):
            return "placeholder"
        said = [text_of(cell) for cell in cells if _says_something(cell)]
        if not said or (len(said) == 1 and (said[0].rstrip(".").isdecimal() or _shape(said[0]) in self._shapes)):
            return "numbered_only"
        return None

    def _not_a_risk(
        self, number: int, row: Row, cells: list[Cell], *, is_named: bool, is_assessed: bool
    ) -> Reason | None:
        if any(cells[0] in line and len(set(cells) & set(line)) > max(1, len(cells) * 0.7) for line in self._header):
            return "repeated_header"
        is_referenced = _shape(self._reference_of(row)) in self._shapes
        if len(cells) == 1 and self._usual_cells > 1 and not is_assessed:
            stands_out = self._usually_referenced or (self._usually_assessed and str(cells[0]).isupper())
            if not is_named or number in self._banners or stands_out:
                return "group_heading"
        if not is_named and not (is_assessed and (is_referenced or len(cells) >= self._usual_cells / 2)):
            return "total" if is_assessed and not filled(row[at] for at in self._likelihood) else "no_title"
        if not self.risks and is_assessed:
            notes = filled(row[at] for at in self._assessed)
            if all(len(str(note).split()) > 3 and not is_graded(note) for note in notes):
                return "guidance"
        return None

    def _find_end(self) -> int | None:
        """The end of the last block of rows that holds a risk. The first block that names anything always counts."""
        end = None
        seen: set[str] = set()
        for block in self._blocks():
            rows = [self._rows[number] for number in block]
            is_legend = self._opens_legend(rows[0])
            if any(
                self._is_named(row) if end is None else self._is_risk(row, seen, is_legend=is_legend) for row in rows
            ):
                end = block[-1]
                seen.update(map(self._reference_of, rows))
        return end

    def _blocks(self) -> Iterator[list[int]]:
        block: list[int] = []
        for number, row in self._rows.items():
            is_gap = row.count("") == len(row) and number not in self._continuing
            if block and (is_gap or self._opens_legend(row)):
                yield block
                block = []
            if not is_gap:
                block.append(number)
        if block:
            yield block

    def _opens_legend(self, row: Row) -> bool:
        first = next((cell for cell in row if cell != ""), "")
        if not isinstance(first, str) or first[-1:].isdecimal() or any(is_graded(row[at]) for at in self._assessed):
            return False
        if row_word(first.partition(":")[0].partition("\uff1a")[0]) == "legend":
            return True
        if len(first) > 40 or not self._usually_assessed:
            return False
        meaning = meaning_of(first)
        is_about_scales = meaning.ideas <= {"likelihood", "impact", "score", "risk", "id"}
        return is_about_scales and bool(meaning.ideas & {"likelihood", "impact", "score"}) and not meaning.unknown

    def _is_risk(self, row: Row, seen: set[str], *, is_legend: bool) -> bool:
        if not self._is_named(row):
            return False
        title = next(row[at] for at in self._naming if row[at] != "")
        if class_of(text_of(title)) is not None:
            return False
        reference = self._reference_of(row)
        if reference not in seen and _shape(reference) in self._shapes and not (is_legend and reference.isdecimal()):
            return True
        if self._usually_assessed and not any(is_graded(row[at]) for at in self._assessed):
            return not is_legend and not self._usually_referenced and len(filled(row)) > max(2, self._usual_cells / 2)
        if is_legend:
            return len(filled(row)) >= max(5, self._usual_cells)
        return len(filled(row)) >= self._usual_cells * 0.6 and not is_graded(title)


def _says_something(cell: Cell) -> bool:
    return cell not in _ZEROS and not is_blank(cell)


def _shape(reference: str) -> str:
    """``R-07`` and ``GEO-112`` have one shape."""
    return (
        re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "0", reference))
        if len(reference) < 20 and re.search(r"\d", reference)
        else ""
    )


def row_word(cell: Cell) -> str | None:
    if not isinstance(cell, str) or len(cell) > 40:
        return None
    first, _, rest = fold(cell).partition(" ")
    if found := ROW_WORDS.get(fold(cell)):
        return found
    if first not in ROW_WORDS:
        return None
    # "Total cost" is a total, and "Total loss of power" is a risk.
    meaning = meaning_of(rest)
    return None if meaning.unknown or meaning.ideas & {"event", "people"} or "loss" in rest else ROW_WORDS[first]


def _append(row: Row, more: Row) -> None:
    for at, cell in enumerate(more):
        if cell != "":
            row[at] = f"{text_of(row[at])}\n{text_of(cell)}" if row[at] != "" else cell
