from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone
from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.authentication import signed_in
from riskapp.api.bodies import read_query, respond
from riskapp.api.filters import WholeNumberFilter
from riskapp.cycle import bodies
from riskapp.cycle.flags import flag_fields, of_risk
from riskapp.cycle.models import Action, Flag
from riskapp.cycle.occurrences import occurrences_of
from riskapp.cycle.work import work_of
from riskapp.projects.views import InProject, ProjectList


class ActionFilter(filters.FilterSet):  # type: ignore[misc]
    name = filters.CharFilter()
    risk = filters.CharFilter()
    owner = filters.CharFilter(lookup_expr="iexact")
    status = filters.CharFilter()
    overdue = filters.BooleanFilter(method="late", help_text="Open, and due before today in UTC.")

    def late(self, actions: QuerySet[Action], name: str, wanted: bool) -> QuerySet[Action]:
        overdue = Q(status="open", due__lt=timezone.localdate())
        return actions.filter(overdue if wanted else ~overdue)


class FlagFilter(filters.FilterSet):  # type: ignore[misc]
    raised = filters.BooleanFilter("cleared", "isnull", help_text="False gives those that were cleared.")
    risk_id = WholeNumberFilter()
    source = filters.CharFilter()
    since = WholeNumberFilter("revision", "gt", help_text="Only those raised, reworded or cleared after this revision.")


@extend_schema_view(list=extend_schema(summary="List the flags, newest first", responses=bodies.Flag))
class FlagViewSet(ProjectList):
    queryset = Flag.objects.annotate(reference=of_risk("name")).order_by("-pk")
    filterset_class = FlagFilter

    def present(self, instance: Any) -> bodies.Flag:
        return bodies.Flag(**flag_fields(instance, instance.reference))


class OccurrencesView(InProject):
    @extend_schema(summary="The times that risks occurred, and their real cost", responses=bodies.Occurrences)
    def get(self, request: Request, project: int) -> Response:
        return respond(occurrences_of(self.project))


class WorkView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(
        summary="Your risks, actions and flags in all current projects",
        parameters=[
            OpenApiParameter(name, str if name == "today" else int, description=field.description or "")
            for name, field in bodies.WorkQuery.model_fields.items()
        ],
        responses=bodies.Work,
    )
    def get(self, request: Request) -> Response:
        query = read_query(request, bodies.WorkQuery)
        page = slice(query.offset, query.offset + query.limit)
        return respond(work_of(signed_in(request), today=query.today or timezone.localdate(), page=page))
