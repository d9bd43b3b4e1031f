"""Three-way merge of a newer version into a project: what it took, what it has made of that, and what is new."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import Field, ValidationError

from riskapp.engine import Study
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.differences import Difference
from riskapp.engine.study.fault_trees import Event, Gate, Parameter
from riskapp.engine.study.items import Item, NamedItem, Part
from riskapp.library.fragments.differences import difference, flat
from riskapp.library.fragments.names import Items, Key, key_in, key_of, library_items, reach, reach_whole, used_by
from riskapp.library.fragments.placing import meaning
from riskapp.studies.merging import merge

Side = Literal["project", "library"]
Outcome = Literal["taken", "merged", "conflict", "declined", "already", "left_out", "restored", "still_used"]

_NOT_MERGED = {"name", "suggestion", "range_reason"}
# A number means nothing apart from its unit, and must never stand under the other side's source.
_NUMBER, _WORD = ("value", "kind", "unit"), ("source", "illustrative")


class Disputed(Part):
    field: str = Field(description="A path of names. It is empty where one side has no such item.")
    before: Any = Field(description="In the version that the project has.")
    project: Any
    library: Any


class Incoming(Difference):
    """One of the library's changes, under the project's names, and what becomes of it."""

    outcome: Outcome
    disputed: list[Disputed] = Field(description="Of a conflict.")
    keep: Side | None = Field(description="The side that was chosen. A conflict needs one.")


@dataclass(frozen=True)
class Upgraded:
    changes: dict[Key, NamedItem | None]  # None is an item that goes.
    incoming: list[Incoming]
    own: list[Difference]


def upgraded(
    study: Study,
    *,
    base: Items,
    new: Items,
    roots: Iterable[Key],
    keep: Mapping[Key, Side],
    shared: Iterable[Key] = (),
) -> Upgraded:
    """Both versions are under the project's names. A conflict for which no side is chosen stays as the project has it.

    ``roots`` are the trees that must be there afterwards. What is ``shared`` was the project's before, and never goes.
    """
    merging = _Merging(study, base, new, keep, set(shared))
    merging.run(set(roots), study.items())
    project, result = merging.project, merging.result
    own = (difference(_own_part(item), _own_part(project.get(key))) for key, item in base.items())
    return Upgraded(
        {key: result.get(key) for key in new | base if result.get(key) != project.get(key)},
        [
            Incoming(**dict(found), outcome=outcome, disputed=merging.disputed.get(key, []), keep=keep.get(key))
            for key in new | base
            if (outcome := merging.outcomes.get(key)) and (found := difference(base.get(key), new.get(key)))
        ],
        [each for each in own if each],
    )


class _Merging:
    def __init__(self, study: Study, base: Items, new: Items, keep: Mapping[Key, Side], shared: set[Key]) -> None:
        self.base, self.new, self.keep, self.shared = base, new, keep, shared
        self.project = library_items(study)
        self.result = dict(self.project)
        self.outcomes: dict[Key, Outcome] = {}
        self.disputed: dict[Key, list[Disputed]] = {}
        self._sections: dict[Key, list[str]] = {}
        for override in study.overrides:
            self._sections.setdefault(key_in("events", override.input), []).append(override.section)

    def run(self, roots: set[Key], users: Iterable[Item]) -> None:
        for key, item in self.new.items():
            if key in self.project:
                self.result[key] = self._with_suggestion(key, self._merged(key, self.project[key], item))
        removed = [key for key in self.base if key not in self.new]
        held = [key for key in removed if self._is_held(key)]
        self._reattach(held)
        self._add(roots)
        self._remove({key for key in removed if key in self.project and key not in held}, users)

    def _merged(self, key: Key, mine: NamedItem, new: NamedItem) -> NamedItem:
        base, side = self.base.get(key), self.keep.get(key)
        if _fields(base) == _fields(new):
            self.outcomes[key] = "taken"  # At most its range is new.
            return mine
        if _fields(mine) == _fields(new) or (not base and type(mine) is type(new) and meaning(mine) == meaning(new)):
            self.outcomes[key] = "already"
            return mine
        if not base and key in self.shared:
            self.outcomes[key] = "already"
            return mine
        # A section's value cannot follow its input into another kind or unit unseen.
        strands_sections = key in self._sections and _measure(mine) != _measure(new) != _measure(base)
        if _fields(mine) == _fields(base) and not strands_sections:
            self.outcomes[key] = "declined" if side == "project" else "taken"
            return mine if side == "project" else new
        ours, theirs = (mine, new) if strands_sections else _both_ways(base, mine, new)
        if _fields(ours) == _fields(theirs):
            self.outcomes[key] = "declined" if side == "project" else "merged"
            return mine if side == "project" else new if side == "library" else ours
        was, yours, others = flat(base), flat(ours), flat(theirs)
        paths = [path for path in yours | others if yours.get(path) != others.get(path) and path != "range"]
        self._dispute(key, [(path, was.get(path), yours.get(path), others.get(path)) for path in paths])
        return theirs if side == "library" else ours

    def _dispute(self, key: Key, fields: list[tuple[str, Any, Any, Any]]) -> None:
        if key in self._sections and _measure(self.project[key]) != _measure(self.new.get(key)):
            fields = [*fields, ("section_values", None, self._sections[key], None)]
        self.outcomes[key] = "conflict"
        self.disputed[key] = [Disputed(**dict(zip(Disputed.model_fields, each, strict=True))) for each in fields]

    def _with_suggestion(self, key: Key, item: NamedItem) -> NamedItem:
        """The new suggestion replaces this entry's old one, but not that of another, nor one in another unit."""
        mine, new = self.project[key], self.new[key]
        if not isinstance(item, Parameter | Event):
            return item
        suggestion = vars(mine).get("suggestion")
        if _measure(item) == _measure(new) and (suggestion is None or _said(mine) == _said(self.base.get(key))):
            suggestion = vars(new)["suggestion"]
        reason = vars(mine)["range_reason"] if item.value == vars(mine).get("value", ()) else ""
        return item.model_copy(update={"suggestion": suggestion, "range_reason": reason})

    def _is_held(self, key: Key) -> bool:
        """Whether an item that the library has removed stays in the project's tree."""
        mine, side = self.project.get(key), self.keep.get(key)
        if mine is None:
            self.outcomes[key] = "already"
            return False
        if _fields(mine) == _fields(self.base[key]) and key not in self._sections:
            self.outcomes[key] = "declined" if side == "project" else "taken"
            return side == "project"
        was, now = flat(_own_part(self.base[key])), flat(_own_part(mine))
        paths = [path for path in was | now if was.get(path) != now.get(path)]
        self._dispute(key, [(path, was.get(path), now.get(path), None) for path in paths])
        return side != "library"

    def _reattach(self, held: list[Key]) -> None:
        """To keep an item is to keep its place, so the items above it go on using it."""
        users: dict[Key, list[Key]] = {}
        for key in self.base:
            for used in used_by(self.project[key]) if key in self.project else ():
                users.setdefault(used, []).append(key)
        for key in held:  # It grows on the way.
            for above in users.get(key, ()):
                if above not in self.new:
                    if above not in held:
                        held.append(above)
                        self._note(above, "still_used")
                elif key not in used_by(user := self.result[above]):
                    wider = isinstance(user, Gate) and _valid(user, vars(user) | {"inputs": (*user.inputs, key[1])})
                    was_input = isinstance(self.project[above], Gate)
                    self.result[above] = wider if wider and was_input else self.project[above]
                    self._note(above, "merged" if wider and was_input else "declined")

    def _note(self, key: Key, outcome: Outcome) -> None:
        if self.outcomes.get(key) != "conflict":
            self.outcomes[key] = outcome

    def _add(self, roots: set[Key]) -> None:
        """What is new, or was deleted in the project, comes in only if the merged trees use it."""
        absent = {key: item for key, item in self.new.items() if key not in self.project}
        whole = self.result | absent
        needed = reach_whole(whole, roots | (self.new.keys() & self.project.keys()))
        for key, item in absent.items():
            is_wanted = key not in self.base and self.keep.get(key) != "project"
            if isinstance(item, CommonCauseGroup) and is_wanted and needed.intersection(used_by(item)):
                needed |= reach(whole, [key])
        for key, item in absent.items():
            self.outcomes[key] = "left_out" if key not in needed else "restored" if key in self.base else "taken"
            if key in needed:
                self.result[key] = item

    def _remove(self, going: set[Key], users: Iterable[Item]) -> None:
        staying: list[Item] = [item for key, item in self.result.items() if key not in going]
        staying += [item for item in users if key_of(item) not in self.project and not isinstance(item, Override)]
        used = reach(self.result, {key for item in staying for key in used_by(item)} | (going & self.shared))
        for key in going:
            if key in used:
                self._note(key, "still_used")
            else:
                del self.result[key]


def _fields(item: NamedItem | None) -> dict[str, Any] | None:
    if item is None:
        return None
    return {"item": item.noun} | {field: value for field, value in item if field not in _NOT_MERGED}


def _own_part(item: NamedItem | None) -> NamedItem | None:
    return item.model_copy(update={"suggestion": None}) if isinstance(item, Parameter | Event) else item


def _measure(item: NamedItem | None) -> tuple[Any, ...]:
    return (item.kind, item.unit) if isinstance(item, Event) else (type(item),)


def _said(item: NamedItem | None) -> dict[str, Any] | None:
    suggestion = vars(item).get("suggestion") if item else None
    return suggestion and vars(suggestion) | {"origin": ""}


def _valid(like: NamedItem, fields: Mapping[str, Any]) -> NamedItem | None:
    try:
        return type(like).model_validate(fields)
    except ValidationError:
        return None


def _both_ways(base: NamedItem | None, mine: NamedItem, new: NamedItem) -> tuple[NamedItem, NamedItem]:
    """The merged item with every clash settled for the project, and for the library."""
    if base is None or not type(base) is type(mine) is type(new):
        return mine, new
    together = [field for field in (*_NUMBER, *_WORD) if isinstance(mine, Parameter | Event) and field in vars(mine)]
    wanted = {field: value for field, value in new if field not in _NOT_MERGED and field not in together}
    merged = merge(mine, base=vars(base), yours=wanted)
    was, yours, others = ({field: vars(item)[field] for field in together} for item in (base, mine, new))
    if yours == was:
        yours = others
    elif others == was or _number(others) == _number(was) != _number(yours):
        others = yours
    ours, theirs = _valid(mine, merged.theirs | yours), _valid(mine, merged.mine | others)
    return (ours, theirs) if ours and theirs else (mine, new)


def _number(fields: Mapping[str, Any]) -> list[Any]:
    return [fields.get(field) for field in _NUMBER]
