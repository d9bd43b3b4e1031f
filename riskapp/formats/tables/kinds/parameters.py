"""A table of the values of parameters and events: their base values, or those in a section."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from riskapp.engine import Study, StudyError
from riskapp.engine.problems import quoted
from riskapp.engine.study.fault_trees import Event, Parameter
from riskapp.formats.grids.sheets import text_of
from riskapp.formats.grids.words import fold
from riskapp.formats.tables.columns import is_numeric
from riskapp.formats.tables.headings import WORDS
from riskapp.formats.tables.kind import Column, Further, Kind, Line, TableField, Value
from riskapp.formats.tables.kinds.inputs import Input, Inputs, valued
from riskapp.formats.tables.ledger import Ledger, Names, missing
from riskapp.formats.tables.plan import VALUES

_POINTS = ("minimum", "likely", "maximum")
_VALUED = ("value", "formula", *_POINTS)
_SHOWN = {"name": "Name", "label": "Label", "value": "Value", "unit": "Unit", "source": "Source", "notes": "Notes"}


class _Parameters:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._inputs, self._sections = ledger, Inputs(ledger), Names(ledger.study.sections)
        self._stored: Names[Input] = Names(ledger.study.inputs, shortest=3)

    def add(self, line: Line) -> None:
        cells, value = line.cells, _value(line)
        name = cells.get("name") or cells.get("label")
        old = self._stored.find(name) if name else None
        if not value and not line.values and (not old or "section" in cells):
            return self._ledger.skip("It has no value.")
        if not name:
            raise StudyError.because("It has no name.")
        if "section" in cells and value:
            item, section = self._inputs.find_or_make(name, value), self._section(cells["section"])
            shown = {"input": "Name", "section": "Section", "value": "Value", "source": "Source"}
            self._inputs.override(section, item, value, shown, source=cells.get("source"), law=_law(line))
        elif value or old:
            item = self._base(name, old, line, value)
        else:
            item = self._inputs.find_or_make(name, next(iter(line.values.values())))
            self._ledger.show("Name", item.name)
        for section_name, own in line.values.items():
            section = self._section(section_name)
            self._inputs.override(section, item, own, {"value": f"In {section}"}, source=cells.get("source"))
        return None

    def _base(self, name: str, old: Input | None, line: Line, value: Value | None) -> Input:
        texts = ("label", "source", "notes") if "name" in line.cells else ("source", "notes")
        fields: dict[str, Any] = {field: line.cells[field] for field in texts if field in line.cells}
        fields |= valued(old, value, line.cells.get("source"), _law(line)) if value else {}
        unit = line.cells.get("unit") or (value.unit if value else "")
        if isinstance(old, Event):
            if unit and fold(unit) != fold(old.unit or ""):
                self._ledger.note(f"An event keeps its own unit, so {quoted(unit)} is not used.")
            return self._ledger.put(Event, old, fields, _SHOWN)
        fields |= ({"unit": unit} if unit else {}) | ({} if old else {"name": name})
        item = self._ledger.put(Parameter, old, fields, _SHOWN)
        self._inputs.names.add(item)
        return item

    def _section(self, name: str) -> str:
        if section := self._sections.find(name):
            return section.name
        raise missing("section", name)


def _value(line: Line) -> Value | None:
    """A formula beats the value beside it, which is what it came to. A value between two ends is the most likely."""
    given: dict[str, Value] = {name: line.cells[name] for name in _VALUED if name in line.cells}
    middle = given.get("formula") or given.get("likely") or given.get("value")
    ends = [given[name] for name in ("minimum", "maximum") if name in given]
    if len(ends) == 1:
        raise StudyError.because("It needs both a minimum and a maximum, or neither.")
    parts = [*ends[:1], *([middle] if middle else []), *ends[1:]]
    if not parts:
        return None
    if ends and any(len(part.points) > 1 for part in parts):
        raise StudyError.because("A minimum, a likely value and a maximum are one number each.")
    units = {part.unit for part in parts} - {""}
    if len(units) > 1:
        raise StudyError.because("Its minimum, likely value and maximum are in different units.")
    points = tuple(point for part in parts for point in part.points)
    return Value(points[:1] if len(set(points)) == 1 else points, line.cells.get("unit") or "".join(units))


def _law(line: Line) -> str | None:
    text, value = line.cells.get("distribution", ""), _value(line)
    if not text or not value or (len(value.points) == 1 and not re.search("norm|beta|gamma|weib|exp", fold(text))):
        return None
    law = WORDS["laws"].get(fold(text)) or WORDS["laws"].get(fold(text).partition(" ")[0])
    if law is None or (law != "uniform" and len(value.points) < 3):
        raise StudyError.because(
            f"Its values do not make the distribution {quoted(text)}. A table can give a PERT or a triangular one by "
            "three points, and a uniform one by two."
        )
    return law


def _convert(lines: Sequence[Line], _: Mapping[str, str], ledger: Ledger) -> None:
    parameters = _Parameters(ledger)
    # Base values come first, so that a section's value finds its parameter wherever that stands.
    for line in sorted(lines, key=lambda line: "section" in line.cells):
        with ledger.row(line.number):
            parameters.add(line)


def _guess(columns: Mapping[int, Column], found: set[str], study: Study) -> dict[int, str]:
    """In the order of the Parameters page: name, label, value or three points, unit, source."""
    sections, guessed = Names(study.sections), {}
    numeric = [at for at, column in columns.items() if is_numeric(column)]
    texts = [at for at in columns if at not in numeric]
    if not found & {"name", "label"} and texts:
        named = [at for at in texts if all(sections.find(text_of(cell)) for cell in columns[at].cells)][
            : len(texts) - 1
        ]
        guessed = {at: "section" for at in named[:1] if "section" not in found}
        texts = [at for at in texts if at not in guessed]
        guessed[texts.pop(0)] = "name"
    if found & {*_VALUED, VALUES}:
        return guessed
    formulas = [at for at in texts if any(re.search(r"\d|[*^]", text_of(cell)) for cell in columns[at].cells)]
    numeric = [at for at in numeric if at > min(guessed, default=-1)] or formulas[:1] or texts[:1]
    guessed |= dict(zip(numeric, _POINTS if len(numeric) > 2 else ("value",), strict=False))
    if numeric and not found:
        after = [at for at in texts if at > numeric[0]]
        is_short = bool(after) and all(len(text_of(cell)) <= 12 for cell in columns[after[0]].cells)
        guessed |= dict(zip([at for at in texts if at < numeric[0]], ("label",), strict=False))
        guessed |= dict(zip(after, ("unit", "source") if is_short else ("source",), strict=False))
    return guessed


PARAMETERS = Kind(
    fields=(
        TableField("name", "Name", "name", "symbol title parameter event id", "parameter title id event"),
        TableField("label", "Label", "name", "label description title parameter", "parameter event"),
        TableField("value", "Value", "quantity", "value likelihood frequency amount", "parameter value"),
        TableField("formula", "Formula", "quantity", "formula", "value"),
        *(TableField(point, point.capitalize(), "quantity", point, "value") for point in _POINTS),
        TableField("distribution", "Distribution", "name", "distribution", "type"),
        TableField("unit", "Unit", "name", "unit", "measures"),
        TableField("section", "Section", "name", "section", "title id"),
        TableField("source", "Source", "text", "source id"),
        TableField("notes", "Notes", "text", "notes description"),
    ),
    needs=(("name", "label"), (*_VALUED, VALUES)),
    convert=_convert,
    guess=_guess,
    subjects=("parameters", "overrides"),
    further=Further("Values in a section", lambda study: study.sections),
)
