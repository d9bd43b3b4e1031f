"""What tables of sections and of surface strips share: a tube, and chainages in any of their layouts."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from riskapp.engine import Study, StudyError
from riskapp.engine.problems import figure
from riskapp.engine.study.alignment import Tube
from riskapp.formats.grids.amounts import read_stretch
from riskapp.formats.grids.sheets import text_of
from riskapp.formats.tables.kind import Column, Line, TableField
from riskapp.formats.tables.ledger import Ledger, Names
from riskapp.formats.tables.plan import TableChoice, TableOption

_BESIDE = "section chainage"
STRETCH_FIELDS = (
    TableField("tube", "Tube", "name", "tube", "title id", fills_down=True),
    TableField("chainage", "Start and end", "chainage", "start+end chainage", _BESIDE),
    TableField("start", "Start", "chainage", "start chainage", f"{_BESIDE} tube"),
    TableField("end", "End", "chainage", "end chainage", f"{_BESIDE} tube"),
    TableField("length", "Length", "length", "length", f"{_BESIDE} surface"),
)
CHAINAGES = ("chainage", "start", "end", "length")
SHOWN = {"tube": "Tube", "start": "Start, m", "end": "End, m"}
SUBJECTS = ("tubes", "sections", "surface_strips")
_FIRST_TUBE = "main"
# Lengths are rounded in print, so one may differ from its ends' difference by this many metres.
_ROUNDING = 0.51


def tube_option(study: Study, fields: set[str]) -> list[TableOption]:
    choices = [TableChoice(value=tube.name, label=tube.label or tube.name) for tube in study.tubes]
    return [TableOption(name="tube", label="Tube", choices=choices)] if choices and "tube" not in fields else []


def tube_of(line: Line, options: Mapping[str, str], ledger: Ledger) -> str:
    first = ledger.study.tubes[0].name if ledger.study.tubes else _FIRST_TUBE
    return ledger.named(Tube, line.cells.get("tube") or options.get("tube", first)).name


class Chain:
    """Each row's start and end. A table of only starts, ends or lengths takes the rest from the neighbours."""

    def __init__(self, lines: Sequence[Line], ledger: Ledger) -> None:
        self._ledger = ledger
        self._reached: dict[str | None, float] = {}
        self._given = {line.number: _ends(line) for line in lines}
        placed = [line for line in lines if any(name in line.cells for name in CHAINAGES)]
        self.placed = {line.number for line in placed}
        self._only_starts = not any(
            "length" in line.cells or self._given[line.number][1] is not None for line in placed
        )
        self._has_starts = any(start is not None for start, _ in self._given.values())
        tubes = sorted(placed, key=lambda line: line.cells.get("tube", ""))
        self._next = {
            one.number: other.number
            for one, other in pairwise(tubes)
            if one.cells.get("tube") == other.cells.get("tube")
        }

    def closes(self, line: Line) -> bool:
        """Whether a row of a table of starts is there only to end the row before it."""
        return self._only_starts and line.number not in self._next and line.number in self._next.values()

    def stretch(self, line: Line, first_start: float = 0) -> dict[str, float]:
        (start, end), length, tube = self._given[line.number], line.cells.get("length"), line.cells.get("tube")
        if self._only_starts and line.number in self._next:
            end = self._given[self._next[line.number]][0]
        if start is None and end is not None and length:
            start = round(end - length, 6)
        elif start is None:
            start = self._reached.get(tube, first_start)
            if tube not in self._reached or self._has_starts:
                self._ledger.note(f"It has no start, and is taken to begin at {figure(start)} m.")
        if end is None and not length:
            raise StudyError.because("It has no end and no length.")
        end = round(start + line.cells["length"], 6) if end is None else end
        if length and abs(abs(end - start) - length) > _ROUNDING:
            self._ledger.note(
                f"Its length is given as {figure(length)} m, but its ends are {abs(end - start):.10g} m apart."
            )
        self._reached[tube] = end
        if end < start:
            self._ledger.note("It runs against the chainage, so its ends are swapped.")
        return {"start": min(start, end), "end": max(start, end)}


def _ends(line: Line) -> tuple[float | None, float | None]:
    first: Sequence[float] = line.cells.get("chainage") or line.cells.get("start", [])
    last: Sequence[float] = line.cells.get("end", [])
    if len(first) == 1 and "start" in line.cells and "chainage" in line.cells and not last:
        last = line.cells["start"]  # Two columns that are both headed "Chainage".
    return first[0] if first else None, last[-1] if last else first[1] if len(first) > 1 else None


def guess_stretches(columns: Mapping[int, Column], found: set[str], study: Study, naming: str) -> dict[int, str]:
    """``naming`` is the field of the first column of text: a section's name, or a strip's category."""
    metres = {at: _metres(column) for at, column in columns.items()}
    counters = [
        at for at, cells in metres.items() if len(cells) > 1 and cells == [(n,) for n in range(1, len(cells) + 1)]
    ]
    numeric = [at for at in columns if metres[at] and at not in counters[:1]]
    texts = [at for at in columns if not metres[at]]
    has_headings = bool(found) or any(column.heading for column in columns.values())
    guessed = {}
    tubes = Names(study.tubes)
    known = [at for at in texts if all(tubes.find(text_of(cell)) for cell in columns[at].cells)]
    repeating = [at for at in texts if len(set(columns[at].cells)) <= min(4, len(columns[at].cells) / 2)]
    could_be_tube = known or (repeating if len(texts) > 1 and not has_headings and naming == "name" else [])
    if could_be_tube and "tube" not in found:
        guessed[could_be_tube[0]] = "tube"
    names = [at for at in texts if at not in guessed] or (counters if naming == "name" else [])
    if names and naming not in found and not (found & set(CHAINAGES) and naming == "name" and names[0] > 1):
        guessed[names[0]] = naming
    stations = [at for at in numeric if re.search(r"\d\+\d{3}", text_of(columns[at].cells[0]))]
    if found & set(CHAINAGES):
        lacking = [] if "chainage" in found else [field for field in ("start", "end") if field not in found]
        return guessed | dict(zip(stations, lacking, strict=False))
    if found and naming == "name":  # Beside known headings, numbers under an unknown one are values.
        numeric = [at for at in numeric if at in stations or _meet(metres, at)]
    return guessed | _layout([(at, metres[at]) for at in numeric])


def _metres(column: Column) -> list[tuple[float, ...]]:
    cells = column.cells[:60]
    read = [one for cell in cells if (one := read_stretch(cell, "."))]
    return read if len(read) > len(cells) / 2 else []


def _meet(metres: Mapping[int, list[tuple[float, ...]]], at: int) -> bool:
    """Whether a column and the one beside it are starts and ends that follow on from each other."""
    pairs = ((metres[at], metres.get(at + 1)), (metres.get(at - 1), metres[at]))
    return any(starts and ends and len(starts) > 1 and starts[1:] == ends[:-1] for starts, ends in pairs)


def _layout(numeric: Sequence[tuple[int, list[tuple[float, ...]]]]) -> dict[int, str]:
    if not numeric:
        return {}
    at, cells = numeric[0]
    starts = [cell[0] for cell in cells]
    if len(cells[0]) == 2:
        return {at: "chainage"}
    if len(numeric) == 1:
        rises = len(starts) > 1 and all(one < other for one, other in pairwise(starts))
        return {at: "start" if rises else "length"}
    other, seconds = numeric[1][0], [cell[0] for cell in numeric[1][1]]
    rows = list(zip(starts, seconds, starts[1:], strict=False))
    as_ends = sum(abs(second - following) < _ROUNDING for _, second, following in rows)
    as_lengths = sum(abs(start + second - following) < _ROUNDING for start, second, following in rows)
    falls = any(second <= start for start, second in zip(starts, seconds, strict=False))
    return {at: "start", other: "length" if as_lengths > as_ends or (as_lengths == as_ends and falls) else "end"}
