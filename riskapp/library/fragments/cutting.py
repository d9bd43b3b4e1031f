"""Cuts a tree out of a project for a library. Only what is named here leaves the project."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import Field

from riskapp.engine import Study, StudyError
from riskapp.engine.experts.pooling import Pooled, off_scale, on_scale
from riskapp.engine.inputs.values import BASE, Values
from riskapp.engine.live.excerpt import require_known
from riskapp.engine.problems import listed, quoted
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.fault_trees import Event, Parameter
from riskapp.engine.study.fields import Flag, Name, Number, Text
from riskapp.engine.study.items import NamedItem, Part
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.quantities import GroundOutput, Pool
from riskapp.formats.libraries import COLLECTIONS, Fragment
from riskapp.library.fragments.names import (
    MODEL,
    Items,
    Key,
    key_of,
    keyed,
    library_items,
    reach,
    reach_whole,
    translated,
)
from riskapp.studies.names import free_name

_PROSE = {"label", "source", "notes"}
_HIDDEN = "…"
_BINS = 100


class InputChoice(Part):
    """What the library is to say of one input. A field that is left out stays as it is."""

    low: Number | None = None
    high: Number | None = None
    source: Text = ""


class Cut(Part):
    top: Name | None = Field(default=None, description="Any gate of the project.")
    event_tree: Name | None = None
    face_model: Flag = Field(default=False, description="The project's face model, instead of trees.")
    with_notes: Flag = Field(default=False, description="Whether the items' notes leave the project too.")
    inputs: dict[Name, InputChoice] = Field(default={}, max_length=4_000, description="By their names in the fragment.")


@dataclass(frozen=True)
class CutOut:
    fragment: Fragment
    remarks: list[str]


def cut_out(
    study: Study, cut: Cut, *, people: Iterable[str], names: Mapping[Key, str], latest: Fragment | None
) -> CutOut:
    """``names`` are the library's names for the project's items, and ``latest`` the version that this is to follow."""
    if cut.face_model:
        return _face_model(study, cut, latest)
    for name, known, noun, field in (
        (cut.top, study.gates, "gate", "top"),
        (cut.event_tree, study.event_trees, "event tree", "event_tree"),
    ):
        if name:
            require_known(name, [item.name for item in known], noun=noun, field=field)
    remarks: list[str] = []
    items = _trees(study, [(MODEL, name) for name in (cut.top, cut.event_tree) if name], remarks)
    experts = (estimate.expert for item in study.items() for pool in _pools(item) for estimate in pool.estimates)
    cleaner = _Cleaner(study, [*people, *experts], remarks)
    called = _library_names(items, names, latest)
    earlier = keyed(latest.items()) if latest else {}
    fields: dict[str, list[Any]] = {collection: [] for collection in COLLECTIONS}
    for key, item in zip(items, translated(items.values(), called).values(), strict=True):
        fields[item.collection].append(cleaner.cleaned(item, items[key], earlier.get(key_of(item)), cut))
    inputs = [each["name"] for each in (*fields["parameters"], *fields["events"])]
    for name in cut.inputs:
        require_known(name, inputs, noun="input", field="inputs")
    if count := sum((MODEL, override.input) in items for override in study.overrides):
        remarks.append(f"The base values go. The sections' own values ({count:,}) stay in the project.")
    roots = {field: name and called[MODEL, name] for field, name in (("top", cut.top), ("event_tree", cut.event_tree))}
    return CutOut(parse_part(Fragment, {**roots, "currency": study.currency, **fields}), list(dict.fromkeys(remarks)))


def _trees(study: Study, roots: list[Key], remarks: list[str]) -> Items:
    """All that the roots use. A common-cause group never draws in an event from outside."""
    items = library_items(study)
    kept = reach_whole(items, roots)
    for group in study.common_cause_groups:
        inside = tuple(member for member in group.members if (MODEL, member) in kept)
        if inside and (inside == group.members or (group.model == "beta" and len(inside) > 1)):
            items[key_of(group)] = group.model_copy(update={"members": inside})
            kept |= reach(items, [key_of(group)])
        elif len(inside) > 1:
            cause = f"has members outside the tree and is left out, so {listed(inside)} become independent"
            remarks.append(f"{CommonCauseGroup.noun.capitalize()} {quoted(group.name)} {cause}.")
    return {key: item for key, item in items.items() if key in kept}


def _library_names(items: Items, names: Mapping[Key, str], latest: Fragment | None) -> dict[Key, str]:
    """What came from the entry goes back under its old name, so that other projects can merge the new version."""
    called = {key: names[key] for key in items if key in names}
    reserved = {(key[0], name) for key, name in names.items()}
    taken = {name for _, name in (*items, *reserved)} | {item.name for item in (latest.items() if latest else ())}
    for key in items:
        if key not in called:
            called[key] = free_name(key[1], taken) if key in reserved else key[1]
            taken.add(called[key])
    return called


def _pools(value: object) -> Iterator[Pool]:
    if isinstance(value, Pool):
        yield value
    elif isinstance(value, Part | tuple):
        for part in vars(value).values() if isinstance(value, Part) else value:
            yield from _pools(part)


class _Cleaner:
    def __init__(self, study: Study, people: Iterable[str], remarks: list[str]) -> None:
        self._study, self._remarks = study, remarks
        # A single letter, such as an expert called A, hides nobody and is in every other label.
        known = sorted({name.strip() for name in people if len(name.strip()) > 1}, key=len, reverse=True)
        spelt = "|".join(map(re.escape, known)) or "(?!)"
        self._people = re.compile(rf"(?<![A-Za-z0-9])(?:{spelt})(?![A-Za-z0-9])", re.IGNORECASE)

    def cleaned(self, item: NamedItem, own: NamedItem, earlier: NamedItem | None, cut: Cut) -> dict[str, Any]:
        """``item`` is under the library's names, and ``own`` under the project's."""
        fields = {field: value for field, value in item if field not in {"suggestion", "range_reason", "notes"}}
        origins: list[str] = []
        fields = self._plain(fields | ({"notes": vars(item).get("notes")} if cut.with_notes else {}), own, origins)
        if origins:  # Its source and its notes tell of the experts or the boreholes.
            fields |= {"source": " ".join(dict.fromkeys(origins)), "notes": None}
        if fields.get("notes") is None and (notes := vars(earlier).get("notes") if earlier else None):
            fields["notes"] = notes
        if isinstance(item, Parameter | Event):
            known = item.suggestion or (vars(earlier).get("suggestion") if earlier else None)
            said = {"low": known and known.low, "high": known and known.high, "source": fields["source"]}
            said |= choice.model_dump(exclude_unset=True) if (choice := cut.inputs.get(item.name)) else {}
            fields["source"] = said.pop("source")
            fields["suggestion"] = said if said != {"low": None, "high": None} else None
        return {field: value for field, value in fields.items() if value is not None}

    def _plain(self, value: Any, item: NamedItem, origins: list[str], field: str = "") -> Any:
        if isinstance(value, Pool):
            origins.append(f"Pooled expert estimates ({len(value.estimates)}).")
            self._remarks.append(f"{item.title}: the pool goes as a histogram, without experts, answers or reasons.")
            return _histogram(value)
        if isinstance(value, GroundOutput):
            origins.append("A ground model of one tunnel.")
            self._remarks.append(f"{item.title}: the ground model's output goes as its value for the whole tunnel.")
            values = Values(self._study)
            return float(values.spread(values.mean(value))[BASE])
        if isinstance(value, Part) or (isinstance(value, dict) and field != "houses"):
            return {name: self._plain(part, item, origins, name) for name, part in dict(value).items()}
        if isinstance(value, tuple):
            return [self._plain(part, item, origins) for part in value]
        if field in _PROSE and value and (hidden := self._people.sub(_HIDDEN, value)) != value:
            self._remarks.append(f"{item.title}: a person's name or address is replaced by “{_HIDDEN}”.")
            return hidden
        return value


def _histogram(pool: Pool) -> dict[str, Any]:
    """Its edges are percentiles and even steps, so that they are nobody's answers."""
    mixture, steps = Pooled(pool).mixture, np.linspace(0, 1, _BINS + 1)
    even = mixture.knots[0] + steps * (mixture.knots[-1] - mixture.knots[0])
    edges = off_scale(np.append(mixture.quantile(steps), even), pool.scale)
    bounds = np.unique([float(f"{edge:.10g}") for edge in edges])
    below = np.interp(on_scale(bounds, pool.scale), mixture.knots, mixture.below)
    return {"kind": "histogram", "bounds": bounds.tolist(), "weights": np.diff(below).round(12).tolist()}


def _face_model(study: Study, cut: Cut, latest: Fragment | None) -> CutOut:
    if cut.top or cut.event_tree or not study.face_models:
        raise StudyError.because("A face model is published by itself, and from a project that has one.")
    (model,) = study.face_models
    name = latest.face_model.name if latest and latest.face_model else model.name
    left: dict[str, object] = {
        "name": name,
        "risk": None,
        "planned": {},
        "comparisons": (),
        "notes": model.notes * cut.with_notes,
    }
    remark = "Its linked risk, its planned observations and the experts' comparisons stay in the project."
    return CutOut(Fragment(face_model=model.model_copy(update=left)), [remark])
