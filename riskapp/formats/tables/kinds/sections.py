"""A table of sections, whose further columns are the values of parameters and events in each."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from riskapp.engine import StudyError
from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.alignment import Section
from riskapp.formats.tables.kind import Further, Kind, Line, TableField
from riskapp.formats.tables.kinds.inputs import Inputs
from riskapp.formats.tables.kinds.stretches import (
    CHAINAGES,
    SHOWN,
    STRETCH_FIELDS,
    SUBJECTS,
    Chain,
    guess_stretches,
    tube_of,
    tube_option,
)
from riskapp.formats.tables.ledger import Ledger, Names

_SHOWN = {"name": "Section", "label": "Label", **SHOWN, "notes": "Notes"}


class _Sections:
    def __init__(self, lines: Sequence[Line], options: Mapping[str, str], ledger: Ledger) -> None:
        self._options, self._ledger = options, ledger
        self._chain, self._inputs = Chain(lines, ledger), Inputs(ledger)
        self._names = Names(ledger.study.sections)
        self._places = {(one.tube, one.start, one.end): one for one in ledger.study.sections}
        self._tubes_by_name: dict[str, set[str | None]] = defaultdict(set)
        for line in lines:
            self._tubes_by_name[line.cells.get("name", "")].add(line.cells.get("tube"))

    def add(self, line: Line) -> None:
        name = self._name(line)
        old = self._names.find(name) if name else None
        fields: dict[str, Any] = {field: line.cells[field] for field in ("label", "notes") if field in line.cells}
        if self._chain.closes(line) and not line.values:
            return self._ledger.skip("It only ends the section before it.")
        if line.number in self._chain.placed:
            fields |= self._chain.stretch(line, old.start if old else 0)
        elif not old and not line.values:
            return self._ledger.skip("It has no chainage.")
        elif not old:
            known = f"The project has no section {quoted(name)}" if name else "It names no section"
            raise StudyError.because(f"{known}, and the row gives no chainage.")
        if "tube" in line.cells or not old:
            fields["tube"] = tube_of(line, self._options, self._ledger)
        if not name:
            old = self._places.get((fields["tube"], fields["start"], fields["end"]))
            name = f"{figure(fields['start'])}–{figure(fields['end'])}"
            name += f" ({fields['tube']})" if len(self._tubes_by_name[""]) > 1 or self._names.find(name) else ""
        section = self._ledger.put(Section, old, fields if old else {**fields, "name": name}, _SHOWN)
        for input_name, value in line.values.items():
            item = self._inputs.find_or_make(input_name, value)
            self._inputs.override(section.name, item, value, {"value": item.name}, source=line.cells.get("source"))
        return None

    def _name(self, line: Line) -> str:
        """Twin tubes often number their sections alike, but a name is the project's only once."""
        name: str = line.cells.get("name", "")
        return f"{name} ({line.cells.get('tube')})" if name and len(self._tubes_by_name[name]) > 1 else name


def _convert(lines: Sequence[Line], options: Mapping[str, str], ledger: Ledger) -> None:
    sections = _Sections(lines, options, ledger)
    for line in lines:
        with ledger.row(line.number):
            sections.add(line)


SECTIONS = Kind(
    fields=(
        TableField("name", "Section", "name", "section title id", "section title id tube"),
        TableField("label", "Label", "name", "label title", "section"),
        *STRETCH_FIELDS,
        TableField("notes", "Notes", "text", "notes description", "section"),
        TableField("source", "Source of the values", "text", "source"),
    ),
    needs=(("name", *CHAINAGES),),
    convert=_convert,
    guess=partial(guess_stretches, naming="name"),
    subjects=SUBJECTS,
    options=tube_option,
    further=Further("Values of a parameter or event", lambda study: study.inputs, makes_items=True),
)
