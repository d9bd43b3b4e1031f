"""Giving parameters and events the values of a table, everywhere or in one section."""

from collections.abc import Mapping
from typing import Any

from riskapp.engine import StudyError
from riskapp.engine.problems import quoted
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.fault_trees import Event, Parameter
from riskapp.engine.study.quantities import Law, Triangular
from riskapp.formats.grids.amounts import unit_in
from riskapp.formats.tables.kind import Value
from riskapp.formats.tables.ledger import Ledger, Names

Input = Parameter | Event


def quantity_of(value: Value, old: object, law: str | None = None) -> Any:
    """A range is uniform. Three points are PERT, unless the row says otherwise or they replace a triangle."""
    if len(value.points) == 1:
        return value.points[0]
    ends = {"minimum": value.points[0], "maximum": value.points[-1]}
    if len(value.points) == 2 or law == "uniform":
        return {"kind": "uniform", **ends}
    return {"kind": law or ("triangular" if isinstance(old, Triangular) else "pert"), "mode": value.points[1], **ends}


def valued(old: Input | Override | None, value: Value, source: str | None, law: str | None = None) -> dict[str, Any]:
    """The source of an old value does not vouch for a new one, and a value that was given is no placeholder."""
    stored = old.value if old else None
    fields = {"value": quantity_of(value, stored, law)}
    if old and fields["value"] != (stored.model_dump() if isinstance(stored, Law) else stored):
        fields |= {"illustrative": False} | ({"source": ""} if old.source else {})
    return fields | ({"source": source} if source else {})


class Inputs:
    """The study's parameters and events, with those that the table makes."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self.names: Names[Input] = Names(ledger.study.inputs, shortest=3)
        self._overrides = {(one.section, one.input): one for one in ledger.study.overrides}

    def find_or_make(self, name: str, value: Value) -> Input:
        if found := self.names.find(name):
            return found
        fields = {"name": name, "value": quantity_of(value, None), "unit": value.unit, "illustrative": True}
        made = self._ledger.make(Parameter, fields, ", with its first value as an illustrative base value")
        self.names.add(made)
        return made

    def override(
        self,
        section: str,
        item: Input,
        value: Value,
        shown: Mapping[str, str],
        *,
        source: str | None = None,
        law: str | None = None,
    ) -> None:
        if isinstance(item, Parameter) and value.unit and item.unit and _unit(value.unit) != _unit(item.unit):
            raise StudyError([item.problem(f"is in {quoted(item.unit)}, but this value is in {quoted(value.unit)}")])
        old = self._overrides.get((section, item.name))
        fields = {"section": section, "input": item.name} | valued(old, value, source, law)
        if old and "source" not in shown and fields.get("source", old.source) != old.source:
            shown = {**shown, "source": f"Source of {shown['value']}"}
        self._ledger.put(Override, old, fields, shown)


def _unit(text: str) -> object:
    unit, others = unit_in(text)
    return unit if unit.name and not others else text.casefold()
