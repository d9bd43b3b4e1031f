"""What differs between two studies of one project."""

from collections.abc import Iterator, Mapping
from typing import Any

from riskapp.engine.review.authorship import SETTINGS, Authorship
from riskapp.engine.study.differences import Difference, by_path, difference_of, field_differences
from riskapp.engine.study.document import ITEM_TYPES, Settings, Study
from riskapp.engine.study.items import Item, NamedItem
from riskapp.engine.study.references import references, renamed

Key = tuple[str, str]  # A collection, and an item's key in it.


def items_of(study: Study) -> dict[Key, Item]:
    return {(item.collection, item.key): item for item in study.items()}


def renames_between(earlier: Authorship, later: Authorship) -> dict[Key, str]:
    """The later name of each earlier item that has another. One that is gone makes way for one that took its name."""
    named = {item_type.collection for item_type in ITEM_TYPES if issubclass(item_type, NamedItem)}
    now = {(item.collection, item.row): item.name for item in later.items if item.collection in named}
    renames = {
        (item.collection, item.name): name
        for item in earlier.items
        if (name := now.get((item.collection, item.row), item.name)) != item.name
    }
    taken = {(collection, name) for (collection, _), name in renames.items()}
    displaced = (key for item in earlier.items if (key := (item.collection, item.name)) in taken and key not in renames)
    return renames | {key: f"{key[1][:190]} (removed)" for key in displaced}


def under_names(study: Study, renames: Mapping[Key, str]) -> Study:
    interim = {key: f"renamed {position} \N{DOUBLE DAGGER}" for position, key in enumerate(renames)}

    def rewritten(item: Item) -> Item:
        used = {(collection, each.name) for each in references(item) for collection in each.collections}
        own = sorted(used & renames.keys())
        # In two steps, since two items may have exchanged their names.
        for key in own:
            item = renamed(item, collection=key[0], old=key[1], new=interim[key])
        for key in own:
            item = renamed(item, collection=key[0], old=interim[key], new=renames[key])
        name = renames.get((item.collection, item.key))
        return item.model_copy(update={"name": name}) if name else item

    collections = (item_type.collection for item_type in ITEM_TYPES if renames)
    return study.model_copy(update={name: tuple(map(rewritten, getattr(study, name))) for name in collections})


def differences_between(earlier: Study, later: Study, renames: Mapping[Key, str]) -> Iterator[Difference]:
    """The earlier study is under the later names already, so a rename shows once, and not in every user."""
    old, new = (by_path(each.model_dump(mode="json", include=set(Settings.model_fields))) for each in (earlier, later))
    if fields := field_differences(old, new):
        yield Difference(collection=SETTINGS, name="", label="Settings", action="changed", fields=fields)
    before, after = items_of(earlier), items_of(later)
    former = {(collection, name): {"name": old_name} for (collection, old_name), name in renames.items()}
    order = [item_type.collection for item_type in ITEM_TYPES]
    for key, item in sorted((before | after).items(), key=lambda entry: order.index(entry[0][0])):
        if before.get(key) != after.get(key) or key in former:
            found = difference_of(item, _fields(before.get(key)) | former.get(key, {}), _fields(after.get(key)))
            yield from filter(None, [found])


def _fields(item: Item | None) -> dict[str, Any]:
    return by_path(item.model_dump(mode="json")) if item else {}
