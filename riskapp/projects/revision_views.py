"""The history write by write, so that an import of thousands of rows is one entry of a page."""

from collections import defaultdict
from datetime import datetime
from typing import Any

from django.db.models import Count, Min, QuerySet, Window
from django.db.models.functions import RowNumber
from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.accounts.bodies import Person
from riskapp.engine.study.items import Part
from riskapp.projects import bodies
from riskapp.projects.models import Change
from riskapp.projects.views import ChangeFilter, ProjectList

FIRST_CHANGES = 5


class Tally(Part):
    collection: str
    action: bodies.Action
    count: int


class Revision(Part):
    """One write. With a filter, it holds only the changes that match."""

    revision: int
    at: datetime
    user: Person
    count: int = Field(description="Of its changes.")
    tallies: list[Tally]
    changes: list[bodies.Change] = Field(
        description=f"The first {FIRST_CHANGES}. The list of changes has them all, under its filter `revision`."
    )


class RevisionFilter(ChangeFilter):
    ordering = None


class RevisionViewSet(ProjectList):
    queryset = Change.objects.all()
    filterset_class = RevisionFilter

    @extend_schema(summary="List the history by write, newest first", responses=Revision)
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        changes = self.filter_queryset(self.get_queryset())
        numbers = self.paginate_queryset(changes.order_by("-revision").values_list("revision", flat=True).distinct())
        revisions = _revisions(changes.filter(revision__in=numbers or []))
        return self.get_paginated_response([revision.model_dump(mode="json") for revision in revisions])


def _revisions(changes: QuerySet[Change]) -> list[Revision]:
    tallies, first = defaultdict(list), defaultdict(list)
    groups = changes.values_list("revision", "collection", "action").annotate(Count("pk"), first=Min("pk"))
    for number, collection, action, count, _ in groups.order_by("first"):
        tallies[number].append(Tally.model_validate({"collection": collection, "action": action, "count": count}))
    places = changes.annotate(place=Window(RowNumber(), partition_by="revision", order_by="pk"))
    leading = Change.objects.filter(pk__in=places.filter(place__lte=FIRST_CHANGES).values("pk"))
    for change in leading.select_related("user").order_by("-revision", "pk"):
        first[change.revision].append(bodies.Change.model_validate(change, from_attributes=True))
    return [
        Revision(
            revision=number,
            at=shown[0].at,
            user=shown[0].user,
            count=sum(tally.count for tally in tallies[number]),
            tallies=tallies[number],
            changes=shown,
        )
        for number, shown in first.items()
    ]
