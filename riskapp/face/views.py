from django.http import HttpResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.api.bodies import download, read_body, read_query, respond
from riskapp.api.errors import invalid
from riskapp.api.parsers import refuse_large_body
from riskapp.engine.face.assessment import assess_face
from riskapp.engine.face.results import FaceResult
from riskapp.engine.face.weights import FaceWeights, face_weights
from riskapp.engine.study.face import FaceModel
from riskapp.engine.study.face_rounds import FaceRound
from riskapp.engine.study.parsing import parse_part
from riskapp.examples import example_files
from riskapp.face import bodies, log, services
from riskapp.face.bodies import FaceAssessment, SavedFaceAssessment
from riskapp.face.models import Assessment
from riskapp.formats.files import File
from riskapp.formats.study_json import read_study
from riskapp.formats.xmlbif import write_xmlbif
from riskapp.projects.roles import Right
from riskapp.projects.views import InProject, ProjectList

_XML, _XLSX = "application/xml", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_NETWORK = {(200, _XML): OpenApiTypes.BINARY}
_FORM = {
    "type": "object",
    "properties": {
        "file": {"type": "string", "format": "binary"},
        **bodies.FaceImportForm.model_json_schema()["properties"],
    },
    "required": ["file"],
}


class PresetView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(summary="The face model of Wu et al., to start from", responses=FaceModel)
    def get(self, request: Request) -> Response:
        return respond(read_study(example_files()["yutangxi"]).face_models[0].model_copy(update={"risk": None}))


class FiguresView(InProject):
    """It takes a POST for the sake of the body, and changes nothing."""

    right_to_write = Right.READ
    compressible = True

    @extend_schema(summary="Assess the face, and save nothing", request=bodies.FaceQuery, responses=FaceResult)
    def post(self, request: Request, project: int) -> Response:
        query = read_body(request, bodies.FaceQuery)
        return respond(assess_face(log.model_of(self.project), query.observed, hour=query.hour))


class WeightsView(InProject):
    @extend_schema(summary="The weights that the face model's comparisons give", responses=FaceWeights)
    def get(self, request: Request, project: int) -> Response:
        return respond(face_weights(log.model_of(self.project)))


class NetworkView(InProject):
    @extend_schema(summary="The face model's network as XMLBIF, with nothing observed", responses=_NETWORK)
    def get(self, request: Request, project: int) -> HttpResponse:
        content = write_xmlbif(log.model_of(self.project), {})
        return download(content, name=f"{self.project.name} face", suffix=".xmlbif", content_type=_XML)


class AssessmentFilter(filters.FilterSet):  # type: ignore[misc]
    open = filters.BooleanFilter("is_open", help_text="Only those whose alarm stands, or only the others.")


@extend_schema_view(list=extend_schema(summary="List the assessments, the latest first", responses=FaceAssessment))
class AssessmentViewSet(ProjectList):
    queryset = log.assessments()
    filterset_class = AssessmentFilter
    compressible = True

    def present(self, instance: Assessment) -> FaceAssessment:
        return log.present(instance)

    @extend_schema(summary="Read an assessment", responses=FaceAssessment)
    def retrieve(self, request: Request, **path: int) -> Response:
        return respond(self.present(self.get_object()))

    @extend_schema(
        summary="Save an assessment", request=FaceRound, responses={201: SavedFaceAssessment, 200: SavedFaceAssessment}
    )
    def create(self, request: Request, project: int) -> Response:
        saved = services.save_assessment(user=self.user, project_id=project, seen=read_body(request, FaceRound))
        return respond(saved.assessment, 201 if saved.is_new else 200)

    @extend_schema(
        summary="Its figures, by the model that it was made with",
        parameters=[OpenApiParameter("hour", float)],
        responses=bodies.FaceDiagnosis,
    )
    @action(detail=True)
    def diagnosis(self, request: Request, **path: int) -> Response:
        row, hour = self.get_object(), read_query(request, bodies.AtHour).hour
        model = row.model.item()
        return respond(
            bodies.FaceDiagnosis(model=model, result=assess_face(model, self.present(row).observed, hour=hour))
        )

    @extend_schema(summary="Its network as XMLBIF, with what it observed", responses=_NETWORK)
    @action(detail=True)
    def network(self, request: Request, **path: int) -> HttpResponse:
        row = self.get_object()
        return download(
            write_xmlbif(row.model.item(), self.present(row).observed),
            name=str(row),
            suffix=".xmlbif",
            content_type=_XML,
        )

    @extend_schema(summary="Withdraw one that was made in error", request=bodies.Withdrawal, responses=FaceAssessment)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, project: int, **path: int) -> Response:
        reason = read_body(request, bodies.Withdrawal).reason
        services.withdraw(user=self.user, project_id=project, assessment_id=path["id"], reason=reason)
        return respond(self.present(self.get_object()))

    @extend_schema(summary="The log as a workbook", responses={(200, _XLSX): OpenApiTypes.BINARY})
    @action(detail=False, filterset_class=None)
    def export(self, request: Request, project: int) -> HttpResponse:
        return download(
            log.as_workbook(self.project), name=f"{self.project.name} face log", suffix=".xlsx", content_type=_XLSX
        )

    @extend_schema(
        summary="Import assessments from a spreadsheet",
        request={"multipart/form-data": _FORM},
        responses=bodies.FaceImport,
    )
    @action(detail=False, methods=["post"], url_path="import", parser_classes=[MultiPartParser])
    def from_file(self, request: Request, project: int) -> Response:
        refuse_large_body(request)
        if not (upload := request.FILES.get("file")):
            raise invalid("Send the spreadsheet in the field “file”.", field="file")
        file, form = (
            File(upload.name or "The file", upload.read()),
            parse_part(bodies.FaceImportForm, request.POST.dict()),
        )
        return respond(services.import_assessments(user=self.user, project_id=project, file=file, form=form))
