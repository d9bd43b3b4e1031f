from django.http import HttpResponse
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import download, read_body, respond
from riskapp.api.errors import ConflictError
from riskapp.engine import Result, Study
from riskapp.projects.views import ProjectList
from riskapp.runs import bodies, services
from riskapp.runs.models import Run


class RunFilter(filters.FilterSet):  # type: ignore[misc]
    state = filters.ChoiceFilter("status", choices=Run.Status.choices)
    follow_up = filters.BooleanFilter("study_of", "isnull", exclude=True, help_text="Only follow-ups, or none.")
    number = filters.NumberFilter(help_text="The run of this number, and its follow-ups.")


@extend_schema_view(list=extend_schema(summary="List the runs, newest first", responses=bodies.Run))
class RunViewSet(ProjectList):
    queryset = Run.objects.defer(*Run.LARGE).select_related("created_by").order_by("-pk")
    filterset_class = RunFilter
    compressible = True

    def present(self, instance: Run) -> bodies.Run:
        return bodies.Run.model_validate(instance, from_attributes=True)

    @extend_schema(summary="Read a run's state", responses=bodies.Run)
    def retrieve(self, request: Request, **path: int) -> Response:
        return respond(self.present(self.get_object()))

    @extend_schema(summary="Freeze the study and queue a run", request=bodies.NewRun, responses={201: bodies.Run})
    def create(self, request: Request, project: int) -> Response:
        run = services.start_run(user=self.user, project_id=project, **dict(read_body(request, bodies.NewRun)))
        return respond(self.present(run), 201)

    @extend_schema(summary="Cancel a run", request=None, responses=bodies.Run)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, project: int, **path: int) -> Response:
        return respond(self.present(services.cancel_run(user=self.user, project_id=project, run_id=path["id"])))

    @extend_schema(summary="A run's result", responses=Result)
    @action(detail=True)
    def result(self, request: Request, **path: int) -> HttpResponse:
        run = self.get_object()
        if run.status != Run.Status.SUCCEEDED:
            raise ConflictError(f"{run} has no result: its state is {run.status}. {run.failure}".strip())
        return download(run.result, name=f"{self.project.name} {run} result", suffix=".json")

    @extend_schema(summary="The study that a run froze", responses=Study)
    @action(detail=True)
    def study(self, request: Request, **path: int) -> HttpResponse:
        run = self.get_object()
        return download(run.study, name=f"{self.project.name} {run} study", suffix=".json")
