"""Finds each item of a version its name in a project: its own, another, or that of an item which it shares."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from pydantic import Field, model_validator

from riskapp.engine import StudyError
from riskapp.engine.graphs import bottom_up
from riskapp.engine.problems import quoted
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.fault_trees import Event, Parameter
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import NamedItem, Part
from riskapp.engine.study.references import references
from riskapp.engine.study.suggestions import Suggestion
from riskapp.formats.libraries import Fragment
from riskapp.library.fragments.names import (
    MODEL,
    Items,
    Key,
    key_in,
    key_of,
    keyed,
    reach,
    reach_whole,
    translated,
    used_by,
)
from riskapp.studies.names import free_name

_WITHOUT_EFFECT = {"name", "label", "notes", "source", "illustrative", "symbol", "suggestion", "range_reason"}


class NameChoice(Part):
    collection: Name
    name: Name = Field(description="In the library.")
    share: Name | None = Field(default=None, description="Use this item of the project in its place.")
    rename: Name | None = Field(default=None, description="Add it under this name.")

    @model_validator(mode="after")
    def _says_one_thing(self) -> Self:
        if (self.share is None) == (self.rename is None):
            raise ValueError("it needs either “share” or “rename”")
        return self


class NameClash(Part):
    """An item of the library for which the project has one already, and what is done about it."""

    collection: str
    name: str
    label: str
    value: Any = Field(description="The library's value, or a gate's inputs.")
    existing: str = Field(description="The name of the project's item.")
    existing_collection: str
    existing_label: str
    existing_value: Any
    can_share: bool
    shared: bool
    becomes: str = Field(description="Its name in the project.")
    free_name: str = Field(description="A name under which it could be added.")


@dataclass(frozen=True)
class Relative:
    """An item of the project that came from the same library, and what the library said of it then."""

    name: str
    definition: NamedItem


@dataclass(frozen=True)
class Placing:
    names: dict[Key, str]
    shared: set[Key]
    clashes: list[NameClash]

    def in_project(self, key: Key) -> Key:
        return key[0], self.names[key]


def suggesting(fragment: Fragment, origin: str) -> list[NamedItem]:
    """The items as a project gets them: each input keeps the library's value and source beside its own."""

    def stamped(item: Parameter | Event) -> NamedItem:
        value = None if any(references(item)) else item.value
        said = {"value": value, "source": item.source, "origin": origin}
        return item.model_copy(update={"suggestion": (item.suggestion or Suggestion()).model_copy(update=said)})

    return [stamped(item) if isinstance(item, Parameter | Event) else item for item in fragment.items()]


def meaning(item: NamedItem) -> dict[str, Any]:
    """What a figure depends on."""
    return {field: value for field, value in item if field not in _WITHOUT_EFFECT}


def can_share(item: NamedItem, existing: NamedItem) -> bool:
    if isinstance(item, Event) and isinstance(existing, Event):
        return (item.kind, item.unit) == (existing.kind, existing.unit)
    return item.collection == existing.collection


def place(
    fragment: Fragment,
    project: Items,
    choices: Sequence[NameChoice] = (),
    *,
    relatives: Mapping[Key, Relative] | None = None,
    settled: Mapping[Key, str] | None = None,
    same: Iterable[Key] = (),
) -> Placing:
    """With no choice, an item is shared if it says just what the project's does, or did when it came from this library.

    A top, the first event tree and an initiator are not: they are the failure itself, and would be counted twice.
    ``settled`` holds names that are fixed, and ``same`` items of the project that are shared whatever they say.
    """
    items, relatives, names, same = keyed(fragment.items()), relatives or {}, dict(settled or {}), set(same)
    chosen = _by_key(choices, items)
    roots = {(MODEL, name) for name in fragment.roots}
    spoken_for = {(space, name) for (space, _), name in names.items()}
    taken = {name for _, name in (*project, *items)} | set(names.values()) | {each.rename or "" for each in choices}
    shared: set[Key] = set()
    in_common = {key for key, name in names.items() if (key[0], name) in project}
    found: dict[Key, NameClash] = {}
    for key in _used_first(items):
        if key in names:
            continue
        item, relative, choice = items[key], relatives.get(key), chosen.get(key)
        existing = project.get((key[0], relative.name) if relative else key)
        other = free_name(item.name, taken)
        taken.add(other)
        fits = existing is not None and can_share(item, existing) and key_of(existing) not in spoken_for
        if choice:
            names[key], shares = _chosen_name(choice, item, project), choice.share is not None
        elif existing and fits:
            is_failure = key in roots or (isinstance(item, Event) and item.kind == "initiator")
            alike = meaning(item) == meaning(relative.definition if relative else existing)
            shares = key_of(existing) in same or (alike and not is_failure and in_common.issuperset(used_by(item)))
            names[key] = existing.name if shares else other if key in project or key in spoken_for else item.name
        else:
            names[key], shares = other if key in project or key in spoken_for else item.name, False
        if (key[0], names[key]) in spoken_for:
            raise StudyError([item.problem(f"cannot become {quoted(names[key])}, since another item does")])
        spoken_for.add((key[0], names[key]))
        if shares:
            shared.add(key)
        if existing and names[key] == existing.name:
            in_common.add(key)
        if existing:
            found[key] = _clash(item, existing, can_share=fits, shared=shares, becomes=names[key], free_name=other)
    return Placing(names, shared, [found[key] for key in items if key in found])


def _by_key(choices: Sequence[NameChoice], items: Items) -> dict[Key, NameChoice]:
    chosen = {key_in(choice.collection, choice.name): choice for choice in choices}
    for key, choice in chosen.items():
        if key not in items:
            raise StudyError.because(f"This version has no {quoted(choice.name)} in {quoted(choice.collection)}.")
    return chosen


def _used_first(items: Items) -> list[Key]:
    keys = {"/".join(key): key for key in items}
    graph = {text: ["/".join(used) for used in used_by(items[key])] for text, key in keys.items()}
    return [keys[text] for text in bottom_up(graph, graph)]


def _chosen_name(choice: NameChoice, item: NamedItem, project: Items) -> str:
    name = choice.share or choice.rename or ""
    existing = project.get(key_in(item.collection, name))
    if choice.rename and existing:
        cause = f"cannot be added as {quoted(name)}: the project has that name already"
    elif choice.share and not existing:
        cause = f"cannot share {quoted(name)}: the project has no such {item.noun}"
    elif existing and not can_share(item, existing):
        cause = f"cannot share the project's {existing.noun} {quoted(name)}, which is of another kind or unit"
    else:
        return name
    raise StudyError([item.problem(cause)])


def _clash(item: NamedItem, existing: NamedItem, **outcome: Any) -> NameClash:
    ours, theirs = (each.model_dump(mode="json") for each in (item, existing))
    return NameClash(
        collection=item.collection,
        name=item.name,
        label=item.label,
        value=ours.get("value", ours.get("inputs")),
        existing=existing.name,
        existing_collection=existing.collection,
        existing_label=existing.label,
        existing_value=theirs.get("value", theirs.get("inputs")),
        **outcome,
    )


def taken_items(fragment: Fragment, origin: str, project: Items, placing: Placing) -> Items:
    """What the project gains: the items that it needs, and a suggestion for each shared input that has none."""
    items = translated(suggesting(fragment, origin), placing.names)
    own = {key: item for key, item in items.items() if key not in project}
    needed = reach_whole(own, (placing.in_project((MODEL, name)) for name in fragment.roots))
    groups = (key for key, item in own.items() if isinstance(item, CommonCauseGroup))
    needed |= reach(own, (key for key in groups if needed.intersection(used_by(own[key]))))
    gained = {key: item for key, item in own.items() if key in needed}
    for key, item in items.items():
        if isinstance(existing := project.get(key), Parameter | Event) and not existing.suggestion:
            gained[key] = existing.model_copy(update={"suggestion": vars(item)["suggestion"]})
    return gained
