from django.db import models

from riskapp.engine.study import measures
from riskapp.studies.rows import NamedRow, Sourced


class Measure(NamedRow, Sourced):
    cost = models.FloatField()
    status = models.CharField(max_length=20)
    changes = models.JSONField()
    requires = models.JSONField()
    excludes = models.JSONField()
    owner = models.CharField(max_length=500)
    notes = models.TextField()

    item_type = measures.Measure
