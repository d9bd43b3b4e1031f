from itertools import pairwise
from typing import get_args

from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import ListViewSet, read_body, read_query, respond
from riskapp.matrices import bodies
from riskapp.matrices.past import eras_of
from riskapp.matrices.presets import MatrixPreset, presets
from riskapp.matrices.preview import preview
from riskapp.matrices.services import change_matrix
from riskapp.matrices.trend.series import LevelTrend, Step, TrendQuery, trend_of
from riskapp.projects.views import InProject

_MOST_EARLIER = 20


@extend_schema_view(list=extend_schema(summary="List the matrices to start from", responses=MatrixPreset))
class PresetViewSet(ListViewSet):
    permission_classes = [IsAuthenticated]
    filter_backends = []

    def get_queryset(self) -> list[MatrixPreset]:  # type: ignore[override]
        return presets()

    def present(self, instance: MatrixPreset) -> MatrixPreset:
        return instance


class MatrixView(InProject):
    @extend_schema(summary="Read the matrix, and the earlier ones", responses=bodies.ProjectMatrix)
    def get(self, request: Request, project: int) -> Response:
        eras = eras_of(self.project)
        replaced = {era.matrix: successor for era, successor in pairwise(eras) if era.matrix != eras[-1].matrix}
        newest = sorted(replaced.items(), key=lambda pair: -pair[1].revision)[:_MOST_EARLIER]
        earlier = [
            bodies.EarlierMatrix(matrix=matrix, replaced_at=era.at, replaced_by=era.by) for matrix, era in newest
        ]
        return respond(bodies.ProjectMatrix(matrix=eras[-1].matrix, earlier=earlier))

    @extend_schema(
        summary="Change the matrix, and move the judged classes onto it",
        request=bodies.PreviewedMatrix,
        responses=bodies.ChangedMatrix,
    )
    def put(self, request: Request, project: int) -> Response:
        change = read_body(request, bodies.PreviewedMatrix)
        return respond(change_matrix(user=self.user, project_id=project, change=change))


class PreviewView(InProject):
    @extend_schema(
        summary="Which risks another matrix would move",
        parameters=[
            OpenApiParameter("limit", int, description=f"Of `moved`: 200 if not given, at most {bodies.MOST_LISTED}."),
            OpenApiParameter("offset", int),
        ],
        request=bodies.NewMatrix,
        responses=bodies.MatrixPreview,
    )
    def post(self, request: Request, project: int) -> Response:
        change, page = read_body(request, bodies.NewMatrix), read_query(request, bodies.MovesPage)
        return respond(preview(self.project, change, page))


class TrendView(InProject):
    @extend_schema(
        summary="How many live risks stood at each level over time",
        parameters=[
            OpenApiParameter(
                "step", str, enum=get_args(Step), description=TrendQuery.model_fields["step"].description or ""
            ),
            OpenApiParameter(
                "time_zone", str, description="Where a day ends, such as `Europe/Prague`. UTC if not given."
            ),
        ],
        responses=LevelTrend,
    )
    def get(self, request: Request, project: int) -> Response:
        return respond(trend_of(self.project, read_query(request, TrendQuery)))
