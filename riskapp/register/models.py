from django.db import models

from riskapp.engine.study import risks
from riskapp.studies.rows import NamedRow, Sourced


class ExtraColumn(NamedRow):
    kind = models.CharField(max_length=10)
    choices = models.JSONField()

    item_type = risks.ExtraColumn


class Risk(NamedRow, Sourced):
    description = models.TextField()
    cause = models.TextField()
    effect = models.TextField()
    category = models.CharField(max_length=500)
    sections = models.JSONField()
    chainage = models.JSONField(null=True)
    phase = models.CharField(max_length=20, null=True)  # noqa: DJ001 (as in the study)
    owner = models.CharField(max_length=500)
    carried_by = models.CharField(max_length=500)
    status = models.CharField(max_length=20)
    response = models.CharField(max_length=20, null=True)  # noqa: DJ001 (as in the study)
    measures = models.TextField()
    review_date = models.DateField(null=True)
    tags = models.JSONField()
    extra = models.JSONField()

    opportunity = models.BooleanField()
    likelihood = models.JSONField(null=True)
    consequence = models.JSONField(null=True)
    likelihood_after = models.JSONField(null=True)
    consequence_after = models.JSONField(null=True)

    acceptance = models.JSONField(null=True)
    occurrences = models.JSONField()
    closing_note = models.TextField()

    item_type = risks.Risk
