from typing import Any

from django.db.models import Q, QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.permissions import SAFE_METHODS, IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.authentication import signed_in
from riskapp.accounts.models import User
from riskapp.api.bodies import ListViewSet, read_body, read_query, respond
from riskapp.api.filters import WholeNumberFilter
from riskapp.projects import bodies, services
from riskapp.projects.models import Change, Member, Project
from riskapp.projects.roles import Right, member_with

REVISION = OpenApiParameter("revision", int, required=True, description="The row's revision when you read it.")


class InProject(APIView):
    """A route under one project. It runs only for a member whose role allows the request."""

    permission_classes = [IsAuthenticated]
    right_to_read = Right.READ
    right_to_write = Right.EDIT

    user: User
    member: Member
    project: Project

    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        right = self.right_to_read if request.method in SAFE_METHODS else self.right_to_write
        self.user = signed_in(request)
        self.member = member_with(right, user=self.user, project_id=self.kwargs["project"])
        self.project = self.member.project


class ProjectList(InProject, ListViewSet):
    """A list of one project's rows."""

    def get_queryset(self) -> QuerySet[Any]:
        rows = super().get_queryset()
        return rows.none() if getattr(self, "swagger_fake_view", False) else rows.filter(project=self.project)


@extend_schema_view(list=extend_schema(summary="List the members", responses=bodies.Member))
class MemberViewSet(ProjectList):
    queryset = Member.objects.select_related("user").order_by("pk")
    filterset_fields = ["role"]
    right_to_write = Right.MANAGE

    def present(self, instance: Member) -> bodies.Member:
        return bodies.Member.of(instance)

    @extend_schema(summary="Add a member", request=bodies.NewMember, responses={201: bodies.Member})
    def create(self, request: Request, project: int) -> Response:
        member = services.add_member(user=self.user, project_id=project, **dict(read_body(request, bodies.NewMember)))
        return respond(self.present(member), 201)

    @extend_schema(summary="Change a member's role", request=bodies.RoleChange, responses=bodies.Member)
    def partial_update(self, request: Request, project: int, **path: int) -> Response:
        body = read_body(request, bodies.RoleChange)
        member = services.change_role(user=self.user, project_id=project, member_id=path["id"], **dict(body))
        return respond(self.present(member))

    @extend_schema(summary="Remove a member", parameters=[REVISION], responses={204: None})
    def destroy(self, request: Request, project: int, **path: int) -> Response:
        seen = read_query(request, bodies.SeenInQuery)
        services.remove_member(user=self.user, project_id=project, member_id=path["id"], revision=seen.revision)
        return Response(status=204)


class ChangeFilter(filters.FilterSet):  # type: ignore[misc]
    since = WholeNumberFilter("revision", "gt", help_text="Only changes after this revision.")
    revision = WholeNumberFilter()
    row = WholeNumberFilter()
    user = WholeNumberFilter("user__pk")
    collection = filters.CharFilter()
    action = filters.ChoiceFilter(choices=Change.Action.choices)
    search = filters.CharFilter(method="called", help_text="Part of the item's name or label.")
    ordering = filters.OrderingFilter(fields=["id"], help_text="Oldest first by default; `-id` for newest first.")

    def called(self, changes: QuerySet[Change], name: str, text: str) -> QuerySet[Change]:
        labelled = Q(before__label__icontains=text) | Q(after__label__icontains=text)
        return changes.filter(Q(item__icontains=text) | labelled)


@extend_schema_view(list=extend_schema(summary="List the history, or poll for changes", responses=bodies.Change))
class ChangeViewSet(ProjectList):
    queryset = Change.objects.select_related("user").order_by("revision", "pk")
    filterset_class = ChangeFilter
    compressible = True

    def present(self, instance: Change) -> bodies.Change:
        return bodies.Change.model_validate(instance, from_attributes=True)
