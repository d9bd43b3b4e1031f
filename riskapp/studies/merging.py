"""Three-way merge of one item: what you saw (base), what is stored (theirs), and what you want (yours)."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from riskapp.engine.study.event_trees import Damage
from riskapp.engine.study.items import Item, Part, first_repeated
from riskapp.studies.merging_order import merged_orders

Path = tuple[str, ...]
Fields = Mapping[str, Any]


class Clash(NamedTuple):
    """A value that both sides changed, each in its own way. None stands for one that was removed."""

    path: Path
    theirs: Any
    yours: Any


class Merged(NamedTuple):
    """The result with every clash settled your way, and with every clash settled their way."""

    mine: Any
    theirs: Any
    clashes: tuple[Clash, ...] = ()


def merge(item: Item, *, base: Fields, yours: Fields) -> Merged:
    """Merge your validated fields into the stored item. Each result holds all fields, and may still be invalid."""
    theirs = dict(item)
    seen, wanted = theirs | {name: base[name] for name in yours}, theirs | dict(yours)
    merged = _by_key(seen, theirs, wanted, ())
    if _is_valid(type(item), merged):
        return merged
    # Changes that do not fit together inside a field, such as two inputs for a not gate, clash as whole fields.
    whole = _joined({name: _whole(seen[name], theirs[name], wanted[name], (name,)) for name in theirs})
    return whole if whole.clashes and _is_valid(type(item), Merged(whole.mine, whole.mine)) else merged


def _whole(base: Any, theirs: Any, yours: Any, path: Path) -> Merged:
    if yours in (base, theirs):
        return Merged(theirs, theirs)
    if theirs == base:
        return Merged(yours, yours)
    return Merged(yours, theirs, (Clash(path, theirs, yours),))


def _value(base: Any, theirs: Any, yours: Any, path: Path) -> Merged:
    sides = base, theirs, yours
    whole = _whole(*sides, path)
    if not whole.clashes:
        return whole
    if all(isinstance(side, dict) for side in sides):
        return _map(*sides, path)
    if all(isinstance(side, Damage | None) for side in sides):
        return _damage(*sides, path)
    if all(isinstance(side, tuple) and _is_named(side) for side in sides):
        return _list(*sides, path)
    if all(_is_named_part(side) for side in sides):
        return _part(*sides, path) or whole
    return whole


def _by_key(base: Fields, theirs: Fields, yours: Fields, path: Path) -> Merged:
    keys = {**theirs, **yours}
    return _joined({key: _value(base.get(key), theirs.get(key), yours.get(key), (*path, key)) for key in keys})


def _joined(entries: Mapping[str, Merged]) -> Merged:
    return Merged(
        {key: entry.mine for key, entry in entries.items()},
        {key: entry.theirs for key, entry in entries.items()},
        tuple(clash for entry in entries.values() for clash in entry.clashes),
    )


def _map(base: Fields, theirs: Fields, yours: Fields, path: Path) -> Merged:
    """As ``_by_key``, without the entries that were removed."""
    merged = _by_key(base, theirs, yours, path)
    mine, others = ({key: value for key, value in result.items() if value is not None} for result in merged[:2])
    return Merged(mine, others, merged.clashes)


def _damage(base: Damage | None, theirs: Damage | None, yours: Damage | None, path: Path) -> Merged:
    merged = _map(dict(base or ()), dict(theirs or ()), dict(yours or ()), path)
    mine, others = (Damage(**result) if result else None for result in merged[:2])
    return Merged(mine, others, merged.clashes)


def _part(base: Part, theirs: Part, yours: Part, path: Path) -> Merged | None:
    """None if the changes do not fit together, such as a probability for a branch that now takes the rest."""
    merged, part_type = _by_key(dict(base), dict(theirs), dict(yours), path), type(theirs)
    if not _is_valid(part_type, merged):
        return None
    return Merged(part_type(**merged.mine), part_type(**merged.theirs), merged.clashes)


def _list(base: tuple[Any, ...], theirs: tuple[Any, ...], yours: tuple[Any, ...], path: Path) -> Merged:
    seen, stored, wanted = ({_name(entry): entry for entry in side} for side in (base, theirs, yours))
    entries = _map(seen, stored, wanted, path)
    orders = merged_orders(list(seen), list(stored), list(wanted))
    mine, others = (
        tuple(result[name] for name in order if name in result)
        for result, order in zip(entries[:2], orders, strict=True)
    )
    reordered = [Clash(path, list(stored), list(wanted))] if orders[0] != orders[1] else []
    return Merged(mine, others, (*entries.clashes, *reordered))


def _is_named_part(value: object) -> bool:
    """A question, a fork or a branch. A law, a likelihood and a consequence have no name, and stay whole."""
    return isinstance(value, Part) and "name" in type(value).model_fields


def _is_named(entries: tuple[Any, ...]) -> bool:
    # A formula is a subclass of str. A list of numbers and formulas goes by position, and stays whole.
    named = all(type(entry) is str or _is_named_part(entry) for entry in entries)
    return named and first_repeated(map(_name, entries)) is None


def _name(entry: Any) -> str:
    return entry if isinstance(entry, str) else str(entry.name)


def _is_valid(part_type: type[Part], merged: Merged) -> bool:
    try:
        for result in merged[: 2 if merged.clashes else 1]:
            part_type.model_validate(result)
    except ValidationError:
        return False
    return True
