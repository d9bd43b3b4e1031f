"""What all items of a study share. An item is one entry in one of the study's lists, and one row of a project."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, Literal

from pydantic import BaseModel, ConfigDict, Field

from riskapp.engine.problems import Problem, Severity, quoted
from riskapp.engine.study.fields import Label, Name


class Part(BaseModel):
    """Any object in a study. An unknown key is an error, so that a misspelt one is not dropped."""

    model_config = ConfigDict(extra="forbid", frozen=True, json_schema_serialization_defaults_required=True)


@dataclass(frozen=True)
class Refers:
    """Marks a field whose strings (or keys) are names of items in these collections.

    An item that is in use cannot be deleted, unless ``when_deleted`` says that its user is deleted with it, or that
    the user's field is cleared of it. That applies to an item's own fields, not to those of its parts.
    """

    collections: tuple[str, ...]
    when_deleted: Literal["refuse", "delete", "clear"] = "refuse"


class Item(Part):
    collection: ClassVar[str]
    noun: ClassVar[str]
    # The attributes on which a result depends. A change to any other leaves it up to date. None means all.
    in_results: ClassVar[frozenset[str] | None] = None

    @property
    def key(self) -> str:
        """What tells the item from the others in its collection."""
        raise NotImplementedError

    @property
    def title(self) -> str:
        """How a message names the item."""
        return f"{self.noun.capitalize()} {quoted(self.key)}"

    def problem(self, cause: str, *, field: str | None = None, severity: Severity = "invalid") -> Problem:
        """A problem with this item. The cause continues the sentence that its title begins."""
        message = f"{self.title} {cause}."
        return Problem(severity=severity, message=message, collection=self.collection, item=self.key, field=field)


class NamedItem(Item):
    name: Name = Field(description="The identifier by which other items and results refer to this one.")
    label: Label = Field(default="", description="What people read. The name stands in where it is empty.")

    @property
    def key(self) -> str:
        return self.name


def changes_results(old: Item | None, new: Item | None) -> bool:
    """Whether a result is out of date once an item is added, changed or deleted."""
    item = old or new
    if item is None or item.in_results is None:
        return old != new
    return any(not (old and new) or getattr(old, name) != getattr(new, name) for name in item.in_results)


def first_repeated(names: Iterable[str]) -> str | None:
    return next((name for name, count in Counter(names).items() if count > 1), None)
