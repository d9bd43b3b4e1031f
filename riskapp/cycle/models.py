from django.db import models

from riskapp.engine.study import cycle
from riskapp.studies.rows import NamedRow


class Action(NamedRow):
    risk = models.CharField(max_length=200)
    owner = models.CharField(max_length=500)
    due = models.DateField(null=True)
    status = models.CharField(max_length=20)
    notes = models.TextField()

    item_type = cycle.Action


class Trigger(NamedRow):
    risk = models.CharField(max_length=200, null=True)  # noqa: DJ001 (null is every risk)
    watches = models.CharField(max_length=40)
    threshold = models.FloatField()
    stage = models.CharField(max_length=10)

    item_type = cycle.Trigger
