from django.db import models

from riskapp.engine.study import alignment as items
from riskapp.studies.rows import NamedRow, Row, Sourced


class Tube(NamedRow):
    item_type = items.Tube


class SurfaceCategory(NamedRow):
    item_type = items.SurfaceCategory


class Stretch(models.Model):
    tube = models.CharField(max_length=200)
    start = models.FloatField()
    end = models.FloatField()

    class Meta:
        abstract = True


class Section(NamedRow, Stretch):
    notes = models.TextField()

    item_type = items.Section


class SurfaceStrip(Row, Stretch):
    category = models.CharField(max_length=200)

    item_type = items.SurfaceStrip


class Override(Row, Sourced):
    section = models.CharField(max_length=200)
    input = models.CharField(max_length=200)
    value = models.JSONField()
    range_reason = models.TextField()

    item_type = items.Override

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "section", "input"], name="one_value_in_a_section")]
