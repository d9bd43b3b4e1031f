from django.db import models

from riskapp.engine.study import experience
from riskapp.studies.rows import NamedRow


class BackAnalysis(NamedRow):
    subject = models.CharField(max_length=200, null=True)  # noqa: DJ001 (null is none)
    counting = models.CharField(max_length=20)
    records = models.JSONField()
    confidence = models.FloatField()
    error_factor = models.FloatField()
    parameter = models.CharField(max_length=200, null=True)  # noqa: DJ001 (likewise)
    prior = models.JSONField(null=True)
    posterior = models.JSONField(null=True)
    notes = models.TextField()

    item_type = experience.BackAnalysis
