"""Who set each value of a study, and when."""

from datetime import datetime
from functools import cached_property
from typing import Literal

from pydantic import Field

from riskapp.engine.study.items import Part

SETTINGS = "project"


class Act(Part):
    by: str
    at: datetime


class Authored(Part):
    """Its numbers are positions among the acts."""

    collection: str
    name: str
    row: int = Field(description="Stays the same when the item is renamed.")
    made: int
    changed: dict[str, int] = Field(default={}, description="The last change to each field since, by its path.")


class Authorship(Part):
    format: Literal["riskapp-authorship"] = "riskapp-authorship"
    version: Literal[1] = 1
    acts: list[Act] = []
    items: list[Authored] = []

    @cached_property
    def _by_name(self) -> dict[tuple[str, str], Authored]:
        return {(item.collection, item.name): item for item in self.items}

    def of(self, collection: str, name: str, field: str | None = None) -> Act | None:
        """The last act that touched the field, or with none the item."""
        if not (item := self._by_name.get((collection, name))):
            return None
        own = (act for path, act in item.changed.items() if field is None or f"{field}.".startswith(f"{path}."))
        return self.acts[max([item.made, *own])]
