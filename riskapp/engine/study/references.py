"""Finds and rewrites the names by which one item refers to another."""

from collections.abc import Iterator
from datetime import date
from functools import cache
from typing import Any, NamedTuple, TypeVar

from riskapp.engine.expressions import Expression
from riskapp.engine.study.items import Part, Refers

P = TypeVar("P", bound=Part)
_PARAMETERS = ("parameters",)
_PLAIN = {str, float, int, bool, date}  # Most values are these, and asking whether one is a Part is slow.


class Reference(NamedTuple):
    field: str
    collections: tuple[str, ...]
    name: str


@cache
def _targets(part_type: type[Part]) -> dict[str, tuple[str, ...]]:
    return {
        name: mark.collections
        for name, field in part_type.model_fields.items()
        for mark in field.metadata
        if isinstance(mark, Refers)
    }


@cache
def _open_fields(part_type: type[Part]) -> list[str]:
    """Leaves out the fields of plain text, which are most of a risk's."""
    targets = _targets(part_type)
    return [name for name, field in part_type.model_fields.items() if name in targets or field.annotation is not str]


def references(part: Part, path: str = "") -> Iterator[Reference]:
    """Every name that the part uses, in its fields and in its formulas."""
    targets, values = _targets(type(part)), part.__dict__
    for field in _open_fields(type(part)):
        if not (value := values[field]):
            continue
        if field in targets:
            for name in (value,) if isinstance(value, str) else value:
                yield Reference(path + field, targets[field], name)
        elif type(value) is tuple:
            for index, element in enumerate(value):
                if type(element) not in _PLAIN:
                    yield from _references_in(element, f"{path}{field}.{index}")
        elif type(value) not in _PLAIN:
            yield from _references_in(value, path + field)


def _references_in(value: object, path: str) -> Iterator[Reference]:
    if isinstance(value, Expression):
        yield from (Reference(path, _PARAMETERS, name) for name in value.names)
    elif isinstance(value, Part):
        yield from references(value, f"{path}.")


def renamed(part: P, *, collection: str, old: str, new: str) -> P:
    """The part with its references to one item following that item's new name."""

    def rewrite(value: Any, is_name: bool) -> Any:
        if isinstance(value, Expression):
            return value.renamed(old, new) if collection in _PARAMETERS else value
        if isinstance(value, Part):
            return renamed(value, collection=collection, old=old, new=new)
        if isinstance(value, tuple):
            return tuple(rewrite(element, is_name) for element in value)
        if isinstance(value, dict):
            return {rewrite(key, is_name): entry for key, entry in value.items()}
        return new if is_name and value == old else value

    targets = _targets(type(part))
    return part.model_copy(
        update={field: rewrite(value, collection in targets.get(field, ())) for field, value in part}
    )


def without(user: P, *, collection: str, name: str) -> P | None:
    """An item once another that it uses is deleted: None if it goes too, and itself if it still needs the other."""
    cleared: dict[str, Any] = {}
    for field, about in type(user).model_fields.items():
        value = getattr(user, field)
        for mark in about.metadata:
            if not isinstance(mark, Refers) or collection not in mark.collections:
                continue
            if mark.when_deleted == "delete" and value == name:
                return None
            if mark.when_deleted == "clear" and isinstance(value, dict):
                cleared[field] = {key: entry for key, entry in value.items() if key != name}
            elif mark.when_deleted == "clear" and value == name:
                cleared[field] = None
    return user.model_copy(update=cleared) if cleared else user
