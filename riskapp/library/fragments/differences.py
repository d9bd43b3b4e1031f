"""How two sets of items differ, field by field."""

from collections.abc import Iterator
from typing import Any, Literal

from pydantic import Field

from riskapp.engine.study.items import NamedItem, Part
from riskapp.library.fragments.names import Items

_NAMED_PARTS = {"questions", "forks", "branches"}


class FieldDifference(Part):
    field: str = Field(description="A path of names, such as `forks.surface.branches.yes.probability`.")
    before: Any
    after: Any


class Difference(Part):
    collection: str
    name: str
    label: str
    action: Literal["added", "removed", "changed"]
    fields: list[FieldDifference] = Field(description="Of an item that is added or removed, its value or inputs.")


def differences(before: Items, after: Items) -> list[Difference]:
    found = (difference(before.get(key), after.get(key)) for key in after | before)
    return [each for each in found if each]


def difference(before: NamedItem | None, after: NamedItem | None) -> Difference | None:
    old, new = flat(before), flat(after)
    item = after or before
    if item is None or old == new:
        return None
    paths = [path for path in old | new if old.get(path) != new.get(path)]
    shown = paths if before and after else [path for path in paths if path in {"value", "inputs"}]
    return Difference(
        collection=item.collection,
        name=item.name,
        label=item.label,
        action="added" if not before else "changed" if after else "removed",
        fields=[FieldDifference(field=path, before=old.get(path), after=new.get(path)) for path in shown],
    )


def flat(item: NamedItem | None) -> dict[str, Any]:
    """An item's fields by path, without those that are empty. Of a suggestion, only the range is its own."""
    if item is None:
        return {}
    fields = item.model_dump(mode="json", exclude={"name", "range_reason"})
    suggestion = fields.pop("suggestion", None) or {}
    ends = [suggestion.get("low"), suggestion.get("high")]
    return dict(_paths({"item": item.noun, **fields, "range": ends if ends != [None, None] else None}, ""))


def _paths(fields: dict[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in fields.items():
        if name in _NAMED_PARTS and value:
            yield prefix + name, [part["name"] for part in value]
            for part in value:
                yield from _paths(part | {"name": None}, f"{prefix}{name}.{part['name']}.")
        elif name == "damage" and value:
            yield from _paths(value, f"{prefix}{name}.")
        elif value or type(value) is float:
            yield prefix + name, value
