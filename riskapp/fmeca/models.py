# ruff: noqa: DJ001 (a link that is not made is null, as in the study)
from django.db import models

from riskapp.engine.study import fmeca
from riskapp.studies.rows import NamedRow, Sourced


class Element(NamedRow):
    parent = models.CharField(max_length=200, null=True)

    item_type = fmeca.Element


class FailureMode(NamedRow, Sourced):
    element = models.CharField(max_length=200, null=True)
    function = models.TextField()
    operational_mode = models.CharField(max_length=500)
    cause = models.TextField()
    detected_by = models.TextField()
    local_effect = models.TextField()
    system_effect = models.TextField()
    failure_rate = models.FloatField(null=True)
    severity = models.SmallIntegerField(null=True)
    occurrence = models.SmallIntegerField(null=True)
    detection = models.SmallIntegerField(null=True)
    redundant = models.BooleanField()
    measures = models.TextField()
    notes = models.TextField()
    risk = models.CharField(max_length=200, null=True)
    event = models.CharField(max_length=200, null=True)

    item_type = fmeca.FailureMode
