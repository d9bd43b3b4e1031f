"""What a project does with libraries."""

from functools import cached_property

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body, read_query, respond
from riskapp.library import project_bodies as bodies
from riskapp.library import publishing, taking, upgrades
from riskapp.library.links import Places
from riskapp.library.models import Library, Taking
from riskapp.projects.bodies import SeenInQuery
from riskapp.projects.roles import Right
from riskapp.projects.views import REVISION, InProject, ProjectList


@extend_schema_view(list=extend_schema(summary="List what the project has taken", responses=bodies.Taking))
class TakingViewSet(ProjectList):
    queryset = Taking.objects.none()
    filter_backends = []

    def get_queryset(self) -> QuerySet[Taking]:
        return taking.takings_of(self.project)

    @cached_property
    def _places(self) -> Places:
        return Places(self.project)

    @cached_property
    def _visible(self) -> set[int]:
        return set(Library.objects.seen_by(self.user).values_list("pk", flat=True))

    def present(self, instance: Taking) -> bodies.Taking:
        return taking.described(instance, self._places, visible=instance.version.entry.library_id in self._visible)

    @extend_schema(summary="See what taking a version would do", request=bodies.Take, responses=bodies.TakePreview)
    @action(detail=False, methods=["post"])
    def preview(self, request: Request, project: int) -> Response:
        return respond(taking.preview_take(user=self.user, project=self.project, take=read_body(request, bodies.Take)))

    @extend_schema(summary="Take a version from a library", request=bodies.Take, responses={201: bodies.Taken})
    def create(self, request: Request, project: int) -> Response:
        taken, risk = taking.take_version(user=self.user, project_id=project, take=read_body(request, bodies.Take))
        return respond(bodies.Taken(taking=self.present(taken), risk=risk), 201)

    @extend_schema(
        summary="Stop following the library, and keep the trees", parameters=[REVISION], responses={204: None}
    )
    def destroy(self, request: Request, project: int, **path: int) -> Response:
        seen = read_query(request, SeenInQuery)
        taking.forget(user=self.user, project_id=project, taking_id=path["id"], revision=seen.revision)
        return Response(status=204)

    @extend_schema(summary="Upgrade to a newer version", request=bodies.Upgrade, responses=bodies.Taking)
    @action(detail=True, methods=["post"])
    def upgrade(self, request: Request, project: int, **path: int) -> Response:
        asked = read_body(request, bodies.Upgrade)
        return respond(
            self.present(upgrades.upgrade(user=self.user, project_id=project, taking_id=path["id"], asked=asked))
        )


class UpgradePreviewView(InProject):
    right_to_write = Right.READ  # It takes a POST for the sake of the body, and changes nothing.

    @extend_schema(
        summary="See a newer version's differences, and their effect on the risk",
        request=bodies.UpgradeChoices,
        responses=bodies.UpgradePreview,
    )
    def post(self, request: Request, project: int, **path: int) -> Response:
        asked = read_body(request, bodies.UpgradeChoices)
        return respond(
            upgrades.preview_upgrade(user=self.user, project=self.project, taking_id=path["id"], asked=asked)
        )


class PublicationPreviewView(InProject):
    @extend_schema(
        summary="See exactly what would leave the project",
        request=bodies.PublicationDraft,
        responses=bodies.PublicationPreview,
    )
    def post(self, request: Request, project: int) -> Response:
        draft = read_body(request, bodies.PublicationDraft)
        return respond(publishing.preview_publication(user=self.user, project=self.project, draft=draft))


class PublicationView(InProject):
    @extend_schema(
        summary="Publish or propose trees to a library", request=bodies.Publication, responses={201: bodies.Published}
    )
    def post(self, request: Request, project: int) -> Response:
        publication = read_body(request, bodies.Publication)
        return respond(publishing.publish(user=self.user, project=self.project, publication=publication), 201)
