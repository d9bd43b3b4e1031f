"""An item's fields by path, and how two states of it differ."""

from collections.abc import Iterator, Mapping
from typing import Any, Literal

from pydantic import Field

from riskapp.engine.study.items import Item, Part

_NAMED_PARTS = {"questions", "forks", "branches", "lines", "groups", "factors", "steps"}
_OPENED = {"damage", "likelihood", "likelihood_after", "consequence", "consequence_after", "insurance", "criteria"}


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


def by_path(fields: Mapping[str, Any]) -> dict[str, Any]:
    """Of JSON data, without what is empty."""
    return dict(_paths(fields, ""))


def _paths(fields: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in fields.items():
        if name in _NAMED_PARTS and value and isinstance(value[0], dict) and "name" in value[0]:
            yield prefix + name, [part["name"] for part in value]
            for part in value:
                yield from _paths(part | {"name": None}, f"{prefix}{name}.{part['name']}.")
        elif name in _OPENED and value:
            yield from _paths(value, f"{prefix}{name}.")
        elif value or type(value) is float:
            yield prefix + name, value


def field_differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[FieldDifference]:
    paths = (path for path in {**old, **new} if old.get(path) != new.get(path))
    return [FieldDifference(field=path, before=old.get(path), after=new.get(path)) for path in paths]


def difference_of(item: Item, old: Mapping[str, Any], new: Mapping[str, Any]) -> Difference | None:
    """Between its fields by path. A state in which it does not exist has none."""
    if not (fields := field_differences(old, new)):
        return None
    return Difference(
        collection=item.collection,
        name=item.key,
        label=getattr(item, "label", ""),
        action="added" if not old else "changed" if new else "removed",
        fields=[each for each in fields if (old and new) or each.field in {"value", "inputs"}],
    )
