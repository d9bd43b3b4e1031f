"""How two sets of items differ, field by field."""

from typing import Any

from riskapp.engine.study.differences import Difference, by_path, difference_of
from riskapp.engine.study.items import NamedItem
from riskapp.library.fragments.names import Items


def differences(before: Items, after: Items) -> list[Difference]:
    found = (difference(before.get(key), after.get(key)) for key in after | before)
    return [each for each in found if each]


def difference(before: NamedItem | None, after: NamedItem | None) -> Difference | None:
    item = after or before
    return difference_of(item, flat(before), flat(after)) if item else None


def flat(item: NamedItem | None) -> dict[str, Any]:
    """An item's fields by path, without those that are empty. Of a suggestion, only the range is its own."""
    if item is None:
        return {}
    fields = item.model_dump(mode="json", exclude={"name", "range_reason"})
    suggestion = fields.pop("suggestion", None) or {}
    ends = [suggestion.get("low"), suggestion.get("high")]
    return by_path({"item": item.noun, **fields, "range": ends if ends != [None, None] else None})
