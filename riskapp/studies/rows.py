"""A row is one item of a project's study. Its columns are the item's fields, and it refers to others by name."""

from functools import cache
from typing import Any, ClassVar

from django.apps import apps
from django.db import models

from riskapp.engine.study.document import ITEM_TYPES
from riskapp.engine.study.items import Item
from riskapp.projects.models import Project, Tracked


class Row(Tracked):
    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+")

    item_type: ClassVar[type[Item]]

    class Meta:
        abstract = True

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        if hasattr(cls, "item_type"):
            cls.collection = cls.item_type.collection

    def __str__(self) -> str:
        return self.item().title

    def item(self) -> Item:
        return self.item_type.model_validate({name: getattr(self, name) for name in self.item_type.model_fields})

    def state(self) -> dict[str, Any]:
        # Through the item, so that a field which is newer than the stored JSON shows its default.
        return self.item().model_dump(mode="json")

    def identify(self) -> tuple[str, str]:
        item = self.item()
        return item.key, item.title


class NamedRow(Row):
    name = models.CharField(max_length=200)
    label = models.CharField(max_length=500)

    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="%(app_label)s_%(class)s_name")]


class Sourced(models.Model):
    source = models.TextField()
    illustrative = models.BooleanField()

    class Meta:
        abstract = True


@cache
def row_models() -> dict[str, type[Row]]:
    """The model of each collection, in the study's order."""
    found = {model.collection: model for model in apps.get_models() if issubclass(model, Row)}
    return {item_type.collection: found[item_type.collection] for item_type in ITEM_TYPES}
