from django.db import models

from riskapp.engine.study import common_cause, event_trees, fault_trees, missions, routes
from riskapp.studies.rows import NamedRow, Sourced


class Input(NamedRow, Sourced):
    suggestion = models.JSONField(null=True)
    range_reason = models.TextField()

    class Meta(NamedRow.Meta):
        abstract = True


class Parameter(Input):
    value = models.JSONField()
    unit = models.CharField(max_length=500)
    notes = models.TextField()

    item_type = fault_trees.Parameter


class Event(Input):
    kind = models.CharField(max_length=20)
    value = models.JSONField(null=True)
    unit = models.CharField(max_length=20, null=True)  # noqa: DJ001 (the study tells no unit by null)
    project_wide = models.BooleanField()
    dormancy = models.FloatField(null=True)
    symbol = models.CharField(max_length=20)
    notes = models.TextField()

    item_type = fault_trees.Event


class Gate(NamedRow):
    kind = models.CharField(max_length=20)
    minimum = models.IntegerField(null=True)
    inputs = models.JSONField()
    notes = models.TextField()

    item_type = fault_trees.Gate


class CommonCauseGroup(NamedRow, Sourced):
    model = models.CharField(max_length=20)
    members = models.JSONField()
    factors = models.JSONField()
    notes = models.TextField()

    item_type = common_cause.CommonCauseGroup


class EventTree(NamedRow, Sourced):
    questions = models.JSONField()
    forks = models.JSONField()
    notes = models.TextField()

    item_type = event_trees.EventTree


class Mission(NamedRow, Sourced):
    phases = models.JSONField()
    notes = models.TextField()

    item_type = missions.Mission


class Route(NamedRow, Sourced):
    role = models.CharField(max_length=20)
    length = models.JSONField()
    traffic = models.JSONField()
    occupancy = models.JSONField()
    incidents = models.JSONField()
    values = models.JSONField()
    threshold = models.FloatField()
    notes = models.TextField()

    item_type = routes.Route
