"""An FMEA or FMECA sheet. A line is known by its reference, or else by its element, failure mode and cause."""

import re
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any

from riskapp.engine import Study, StudyError
from riskapp.engine.fmeca import line_figures
from riskapp.engine.problems import quoted
from riskapp.engine.study.fmeca import FailureMode
from riskapp.engine.study.ranks import HIGHEST_RANK, HOURS_A_YEAR
from riskapp.formats.grids.words import fold
from riskapp.formats.tables.headings import WORDS, is_number, name_and_unit
from riskapp.formats.tables.kind import Column, Kind, Line, TableField, Value
from riskapp.formats.tables.kinds.breakdown import Breakdown
from riskapp.formats.tables.ledger import Ledger
from riskapp.formats.tables.plan import TableChoice, TableOption

# The ideas of the headings that group the columns in Prívara's figure 3.11.
_GROUPS = "description unit event"
_RANKED = f"{_GROUPS} effect score"
_FIELDS = (
    TableField("name", "Reference", "name", "id line", _GROUPS),
    TableField("system", "System", "name", "system"),
    TableField("subsystem", "Subsystem", "name", "subsystem"),
    TableField("element", "Element", "name", "element", f"{_GROUPS} title function"),
    TableField("function", "Function", "text", "function", _GROUPS),
    TableField("operational_mode", "Operational mode", "name", "operation", _GROUPS),
    TableField("label", "Failure mode", "name", "hazard", _GROUPS),
    TableField("cause", "Cause", "text", "cause", _GROUPS),
    TableField("detected_by", "Detected by", "text", "detection means current+action", _GROUPS),
    TableField("local_effect", "Local effect", "text", "local effect+subsystem", f"{_GROUPS} effect"),
    TableField(
        "system_effect", "Effect on the system", "text", "overall effect+system effect", f"{_GROUPS} effect function"
    ),
    TableField("failure_rate", "Failure rate", "quantity", "rate", _RANKED),
    TableField("severity", "Severity", "quantity", "impact", _RANKED),
    TableField("occurrence", "Occurrence", "quantity", "likelihood", _RANKED),
    TableField("detection", "Detection", "quantity", "detection+score detection", _RANKED),
    TableField("redundant", "Redundant", "name", "redundant"),
    TableField("measures", "Measures", "text", "measures action", "risk action"),
    TableField("notes", "Notes", "text", "notes"),
    TableField("source", "Source", "text", "source"),
)
_PATH = ("system", "subsystem", "element")
_RANKS = {"s": "severity", "o": "occurrence", "d": "detection"}
_SHOWN = {field.name: field.label for field in _FIELDS if field.name in FailureMode.model_fields}
_SHOWN["failure_rate"] = "Failure rate, per hour"

_HOURS = {"hour": 1.0, "year": HOURS_A_YEAR, "million_hours": 1e6}
# A heading with any other number or a per cent sign scales the rate in a way that is not guessed.
_PERIOD = re.compile(r"[^\d%‰]*?(?:\bper |\ban? |1?/ ?)(?:(?P<hour>h|hr|hour)|(?P<year>a|y|yr|year|annum))[)\]]?")
_MULTIPLE = re.compile(r"million|thousand|\bfit\b|[⁰¹²³⁴-⁹µμ]")


def _convert(lines: Sequence[Line], options: Mapping[str, str], ledger: Ledger) -> None:
    modes, breakdown = ledger.study.failure_modes, Breakdown(ledger)
    by_name = {mode.name: mode for mode in modes}
    by_words = {(mode.element, mode.label, mode.cause): mode for mode in modes}
    taken = {*by_name, *(line.cells.get("name", "") for line in lines)}
    highest = max((int(name[1:]) for name in taken if re.fullmatch(r"F\d{1,9}", name)), default=0)
    references = (f"F{number}" for number in count(highest + 1))
    for line in lines:
        with ledger.row(line.number):
            if not line.cells.keys() & {"name", "label"}:
                ledger.skip("It has neither a reference nor a failure mode.")
                continue
            values = _values(line, options)
            if path := [line.cells[field] for field in _PATH if field in line.cells]:
                values["element"] = breakdown.element(path)
            if "name" in values:
                old = by_name.get(values["name"])
            else:
                old = by_words.pop((values.get("element"), values["label"], values.get("cause", "")), None)
                values["name"] = old.name if old else next(references)
            # An export shows the rank that the rate gave. Taking it back would stop it from following the rate.
            if old and not old.occurrence:
                derived = line_figures(old, ledger.study.rank_tables).rate_rank
                values = {field: value for field, value in values.items() if (field, value) != ("occurrence", derived)}
            ledger.put(FailureMode, old, values, _SHOWN)


def _values(line: Line, options: Mapping[str, str]) -> dict[str, Any]:
    values = {field: cell for field, cell in line.cells.items() if field not in _PATH}
    for field in _RANKS.values():
        if field in values:
            rank = _number(values[field], field)
            if rank not in range(1, HIGHEST_RANK + 1):
                raise StudyError.because(f"Its {field}, {rank:g}, is not a rank from 1 to {HIGHEST_RANK}.")
            values[field] = int(rank)
    if rate := values.get("failure_rate"):
        hours = _HOURS.get(options["rate_per"]) or _stated_hours(line.headings["failure_rate"], rate.unit)
        values["failure_rate"] = _number(rate, "failure rate") / hours
    if answer := values.get("redundant"):
        if fold(answer) not in WORDS["answers"]:
            raise StudyError.because(f"Whether it is redundant is {quoted(answer)}, which is neither yes nor no.")
        values["redundant"] = WORDS["answers"][fold(answer)] == "yes"
    return values


def _number(value: Value, noun: str) -> float:
    if len(value.points) != 1 or isinstance(value.points[0], str):
        raise StudyError.because(f"Its {noun} is not one number.")
    return value.points[0]


def _stated_hours(heading: str, unit: str) -> float:
    """A cell's own unit must be the heading's."""
    text = heading.casefold()
    stated = unit == name_and_unit(heading)[1] and not _MULTIPLE.search(text) and _PERIOD.fullmatch(text)
    if not stated:
        raise StudyError.because("Its failure rate is not plainly per hour or per year. Choose what the rates are per.")
    return _HOURS[stated.lastgroup or ""]


def _guess(columns: Mapping[int, Column], taken: set[str], study: Study) -> dict[int, str]:
    """The first columns of numbers under S, O and D. Later ones are the ranks after measures."""
    found: dict[str, int] = {}
    for at, column in columns.items():
        if (field := _RANKS.get(fold(column.heading))) and field not in taken and any(map(is_number, column.cells)):
            found.setdefault(field, at)
    return {at: field for field, at in found.items()}


def _options(study: Study, fields: set[str]) -> list[TableOption]:
    labels = {"heading": "As the heading says", "hour": "Hour", "year": "Year", "million_hours": "Million hours"}
    choices = [TableChoice(value=value, label=label) for value, label in labels.items()]
    return [TableOption(name="rate_per", label="Failure rates are per", choices=choices)] * ("failure_rate" in fields)


FAILURE_MODES = Kind(
    fields=_FIELDS,
    needs=(("label", "name"),),
    convert=_convert,
    guess=_guess,
    subjects=("elements", "failure_modes"),
    options=_options,
)
