from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.authentication import signed_in
from riskapp.api.bodies import download, read_body, read_query, respond
from riskapp.engine import Result, Study
from riskapp.engine.review.tracing import Trace, TraceQuery, Tracer
from riskapp.engine.review.what_if import StandingFigures, StandingQuery, WhatIf, tried
from riskapp.figures.engines import figures_of
from riskapp.formats.baseline_archive import REPORT, RESULT, STUDY
from riskapp.pictures.bodies import EventTreePictureQuery, FaultTreePictureQuery
from riskapp.pictures.services import TreeQuery, drawn
from riskapp.pictures.views import PICTURE, PictureView, query_parameters
from riskapp.projects.roles import Right
from riskapp.projects.views import ProjectList
from riskapp.review import bodies
from riskapp.review.comparison import compare
from riskapp.review.correspondence import baseline_of
from riskapp.review.frozen import Frozen, baselines, frozen, present, title_block
from riskapp.review.issuing import issue_baseline
from riskapp.review.models import Baseline
from riskapp.review.portfolio import portfolio_of

_EARLIER = OpenApiParameter("earlier", int, required=True, description="The id of the other baseline.")
_PDF, _ZIP = "application/pdf", "application/zip"


@extend_schema_view(list=extend_schema(summary="List the baselines, newest first", responses=bodies.Baseline))
class BaselineViewSet(ProjectList, PictureView):
    queryset = baselines()
    filterset_fields = ["number"]
    right_to_read = Right.REVIEW
    right_to_write = Right.MANAGE
    compressible = True

    def present(self, instance: Baseline) -> bodies.Baseline:
        return present(instance)

    @property
    def frozen(self) -> Frozen:
        return frozen(self.get_object())

    def _download(self, content: bytes, suffix: str, content_type: str = "application/json") -> HttpResponse:
        issue = self.frozen.issue
        return download(
            content, name=f"{issue.project[:60]} baseline {issue.number}", suffix=suffix, content_type=content_type
        )

    def _picture(self, query: TreeQuery, name: str) -> HttpResponse:
        issue = self.frozen.issue
        content = drawn(self.frozen.study, title_block(issue, query.section), query, user=self.user)
        return self.file(content, query, issue.project, name, query.section)

    @extend_schema(summary="Read a baseline", responses=bodies.Baseline)
    def retrieve(self, request: Request, **path: int) -> Response:
        return respond(present(self.get_object()))

    @extend_schema(summary="Issue a run as a baseline", request=bodies.NewBaseline, responses={201: bodies.Baseline})
    def create(self, request: Request, project: int) -> Response:
        body = read_body(request, bodies.NewBaseline)
        return respond(present(issue_baseline(user=self.user, project_id=project, **dict(body))), 201)

    @extend_schema(summary="A baseline's study", responses=Study)
    @action(detail=True)
    def study(self, request: Request, **path: int) -> HttpResponse:
        return self._download(self.frozen.file(STUDY), "-study.json")

    @extend_schema(summary="A baseline's result", responses=Result)
    @action(detail=True)
    def result(self, request: Request, **path: int) -> HttpResponse:
        return self._download(self.frozen.file(RESULT), "-result.json")

    @extend_schema(summary="A baseline's report", responses={(200, _PDF): OpenApiTypes.BINARY})
    @action(detail=True)
    def report(self, request: Request, **path: int) -> HttpResponse:
        return self._download(self.frozen.file(REPORT), ".pdf", _PDF)

    @extend_schema(summary="A baseline's archive", responses={(200, _ZIP): OpenApiTypes.BINARY})
    @action(detail=True)
    def archive(self, request: Request, **path: int) -> HttpResponse:
        return self._download(self.frozen.archive(), ".zip", _ZIP)

    @extend_schema(summary="Open a figure down to its inputs", request=TraceQuery, responses=Trace)
    @action(detail=True, methods=["post"], right_to_write=Right.REVIEW)
    def trace(self, request: Request, **path: int) -> Response:
        held = self.frozen
        return respond(Tracer(held.study, held.result.inputs, held.authorship).trace(read_body(request, TraceQuery)))

    @extend_schema(summary="Try other values. Nothing is kept", request=WhatIf, responses=StandingFigures)
    @action(detail=True, methods=["post"], url_path="what-if", right_to_write=Right.REVIEW)
    def what_if(self, request: Request, **path: int) -> Response:
        held = self.frozen
        study, risk = tried(held.study, read_body(request, WhatIf)), held.result.standing
        query = StandingQuery(options=held.result.options, not_quantified=len(risk.not_quantified) if risk else 0)
        return respond(figures_of(StandingFigures, study, query, person=self.user.pk))

    @extend_schema(summary="Compare it with another", parameters=[_EARLIER], responses=bodies.BaselineComparison)
    @action(detail=True)
    def comparison(self, request: Request, **path: int) -> Response:
        later = self.get_object()
        earlier = baseline_of(self.project, read_query(request, bodies.Earlier).earlier, field="earlier")
        return respond(compare(earlier, later, user=self.user))

    @extend_schema(summary="Draw its fault tree", parameters=query_parameters(FaultTreePictureQuery), responses=PICTURE)
    @action(detail=True, url_path="pictures/fault-tree")
    def fault_tree(self, request: Request, **path: int) -> HttpResponse:
        query = self.query(FaultTreePictureQuery)
        return self._picture(query, query.top)

    @extend_schema(summary="Draw its event tree", parameters=query_parameters(EventTreePictureQuery), responses=PICTURE)
    @action(detail=True, url_path="pictures/event-tree")
    def event_tree(self, request: Request, **path: int) -> HttpResponse:
        query = self.query(EventTreePictureQuery)
        return self._picture(query, query.event_tree)


class PortfolioView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(summary="The latest baseline of each of your projects", responses=bodies.Portfolio)
    def get(self, request: Request) -> Response:
        return respond(portfolio_of(signed_in(request)))
