from django.db import models

from riskapp.engine.study import risks
from riskapp.studies.rows import NamedRow, Sourced


class Risk(NamedRow, Sourced):
    cause = models.TextField()
    effect = models.TextField()
    category = models.CharField(max_length=500)
    sections = models.JSONField()
    likelihood = models.JSONField(null=True)
    consequence = models.JSONField(null=True)

    item_type = risks.Risk
