"""Projects as wholes: listing, making, importing and exporting them."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.authentication import signed_in
from riskapp.api.bodies import ListViewSet, download, read_body, respond
from riskapp.api.errors import invalid
from riskapp.api.parsers import JsonParser, refuse_large_body
from riskapp.engine import Problem, Study, StudyError, parse_study
from riskapp.engine.study.document import Settings
from riskapp.examples import example_files
from riskapp.formats.files import File
from riskapp.formats.reading import read_files
from riskapp.formats.study_json import read_study, write_study
from riskapp.projects.models import Member, Role
from riskapp.projects.roles import Right
from riskapp.projects.views import InProject
from riskapp.studies import bodies, services
from riskapp.studies.building import build_study
from riskapp.studies.checking import problems_of
from riskapp.studies.row_views import read_patch

_FILES = {
    "type": "object",
    "properties": {"files": {"type": "array", "items": {"type": "string", "format": "binary"}}},
    "required": ["files"],
}


def _new_project(request: Request, study: Study, warnings: Sequence[Problem] = ()) -> bodies.Imported:
    project, problems = services.create_project(user=signed_in(request), study=study)
    return bodies.Imported(project=bodies.Project.of(project, Role.OWNER.value), problems=[*problems, *warnings])


class ProjectFilter(filters.FilterSet):  # type: ignore[misc]
    archived = filters.BooleanFilter("project__archived")
    role = filters.ChoiceFilter(choices=Role.choices)
    search = filters.CharFilter("project__name", "icontains", help_text="Part of the name.")


@extend_schema_view(list=extend_schema(summary="List your projects", responses=bodies.ListedProject))
class ProjectViewSet(ListViewSet):
    permission_classes = [IsAuthenticated]
    queryset = Member.objects.none()
    filterset_class = ProjectFilter

    def get_queryset(self) -> QuerySet[Member]:
        return signed_in(self.request).memberships.select_related("project").order_by("-project_id")

    def present(self, instance: Member) -> bodies.ListedProject:
        return bodies.ListedProject.of(instance)

    @extend_schema(summary="Make an empty project", request=Settings, responses={201: bodies.Project})
    def create(self, request: Request) -> Response:
        return respond(_new_project(request, Study(**dict(read_body(request, Settings)))).project, 201)


class ProjectView(InProject):
    @extend_schema(summary="Read a project's settings and revisions", responses=bodies.Project)
    def get(self, request: Request, project: int) -> Response:
        return respond(bodies.Project.of(self.project, self.member.role))

    @extend_schema(
        summary="Change a project", request=bodies.patch_type(bodies.ProjectFields), responses=bodies.Project
    )
    def patch(self, request: Request, project: int) -> Response:
        values, seen = read_patch(request)
        changed = services.update_project(user=self.user, project_id=project, values=values, revision=seen)
        return respond(bodies.Project.of(changed, self.member.role))


class ImportView(APIView):
    permission_classes = [IsAuthenticated]
    parser_classes = [JsonParser, MultiPartParser]

    @extend_schema(
        summary="Make a project from a study, or from files that form one model",
        request={"application/json": Study, "multipart/form-data": _FILES},
        responses={201: bodies.Imported},
    )
    def post(self, request: Request) -> Response:
        refuse_large_body(request)
        if not request.content_type.startswith("multipart/"):
            return respond(_new_project(request, parse_study(request.data)), 201)
        uploads = request.FILES.getlist("files")
        if not uploads:
            raise invalid("Send one or more files in the field “files”.", field="files")
        reading = read_files([File(upload.name or "The file", upload.read()) for upload in uploads])
        try:
            return respond(_new_project(request, reading.study, reading.warnings), 201)
        except StudyError as error:
            raise reading.located(error.problems) from None


class StudyView(InProject):
    compressible = True

    @extend_schema(summary="Export the project as a study", responses=Study)
    def get(self, request: Request, project: int) -> HttpResponse:
        return download(write_study(build_study(self.project)), name=self.project.name, suffix=".json")


class CopyView(InProject):
    right_to_write = Right.READ

    @extend_schema(
        summary="Make a project of your own from this one's study", request=bodies.Copy, responses={201: bodies.Project}
    )
    def post(self, request: Request, project: int) -> Response:
        name = read_body(request, bodies.Copy).name
        return respond(_new_project(request, build_study(self.project).model_copy(update={"name": name})).project, 201)


class ProblemsView(InProject):
    compressible = True

    @extend_schema(summary="What stops a run, and what deserves a look", responses=bodies.Problems)
    def get(self, request: Request, project: int) -> Response:
        return respond(bodies.Problems(problems=problems_of(self.project)))


@extend_schema_view(list=extend_schema(summary="List the examples", responses=bodies.Example))
class ExampleViewSet(ListViewSet):
    permission_classes = [IsAuthenticated]
    filter_backends = []

    def get_queryset(self) -> list[tuple[str, bytes]]:  # type: ignore[override]
        return list(example_files().items())

    def present(self, instance: tuple[str, bytes]) -> bodies.Example:
        name, study = instance[0], read_study(instance[1])
        return bodies.Example(name=name, title=study.name, description=study.description)


class OpenExampleView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(summary="Make a project from an example", request=None, responses={201: bodies.Project})
    def post(self, request: Request, name: str) -> Response:
        if name not in example_files():
            raise Http404
        return respond(_new_project(request, read_study(example_files()[name])).project, 201)
