"""Items by their place in a study's namespaces, and the same items under other names."""

from collections.abc import Iterable, Mapping
from typing import TypeVar

from riskapp.engine import Study
from riskapp.engine.dynamic.modules import couplings
from riskapp.engine.study.document import MODEL_COLLECTIONS
from riskapp.engine.study.fault_trees import Gate
from riskapp.engine.study.items import Item, NamedItem
from riskapp.engine.study.references import references, renamed
from riskapp.formats.libraries import COLLECTIONS

# A namespace and a name. An event that is developed into a gate keeps its key.
Key = tuple[str, str]
Items = dict[Key, NamedItem]
AnyItem = TypeVar("AnyItem", bound=Item)

MODEL = "model"


def key_in(collection: str, name: str) -> Key:
    return MODEL if collection in MODEL_COLLECTIONS else collection, name


def key_of(item: Item) -> Key:
    return key_in(item.collection, item.key)


def keyed(items: Iterable[NamedItem]) -> Items:
    return {key_of(item): item for item in items}


def library_items(study: Study) -> Items:
    """Those of the kinds that a library can hold."""
    return keyed(item for collection in COLLECTIONS for item in getattr(study, collection))


def used_by(item: Item) -> list[Key]:
    return list(dict.fromkeys(key_in(reference.collections[0], reference.name) for reference in references(item)))


def reach(items: Mapping[Key, Item], starts: Iterable[Key]) -> set[Key]:
    """The starts, and all that they use through these items."""
    found = set(starts)
    pending = list(found)
    while pending:
        item = items.get(pending.pop())
        new = set(used_by(item) if item else ()) - found
        found |= new
        pending += new
    return found


def reach_whole(items: Mapping[Key, Item], starts: Iterable[Key]) -> set[Key]:
    """With the dynamic gates that act on any of that from outside, and all that those use."""
    acting = couplings(Study.model_construct(gates=tuple(each for each in items.values() if isinstance(each, Gate))))
    found = reach(items, starts)
    while more := {(MODEL, gate) for name, own in acting.items() if (MODEL, name) in found for gate in own} - found:
        found |= reach(items, more)
    return found


def following(item: AnyItem, names: Mapping[Key, str]) -> AnyItem:
    """The item with its references under these names. They change at once, so two may be swapped."""
    used = dict.fromkeys((reference.collections[0], reference.name) for reference in references(item))
    moves = [(target, old, new) for target, old in used if (new := names.get(key_in(target, old), old)) != old]
    for number, (collection, old, _) in enumerate(moves):
        item = renamed(item, collection=collection, old=old, new=_between(number))
    for number, (collection, _, new) in enumerate(moves):
        item = renamed(item, collection=collection, old=_between(number), new=new)
    return item


def _between(number: int) -> str:
    return f" {number}"  # Names are trimmed, so no item has this one.


def translated(items: Iterable[NamedItem], names: Mapping[Key, str]) -> Items:
    """The items and their references under these names."""
    return keyed(
        following(item, names).model_copy(update={"name": names.get(key_of(item), item.name)}) for item in items
    )
