from django.db import models

from riskapp.engine.study import ground
from riskapp.studies.rows import NamedRow, Sourced


class GroundModel(NamedRow, Sourced):
    model = models.JSONField()
    notes = models.TextField()

    item_type = ground.GroundModel


class _Observed(models.Model):
    chainage = models.FloatField()
    found = models.JSONField()
    on = models.DateField(null=True)
    notes = models.TextField()

    class Meta:
        abstract = True


class Borehole(NamedRow, _Observed):
    tube = models.CharField(max_length=200, null=True)  # noqa: DJ001 (null is every tube)

    item_type = ground.Borehole


class Face(NamedRow, _Observed):
    tube = models.CharField(max_length=200)
    start = models.FloatField()

    item_type = ground.Face
