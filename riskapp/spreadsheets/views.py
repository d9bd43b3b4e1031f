import re
from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.authentication import signed_in
from riskapp.api.bodies import download, read_query, respond
from riskapp.api.errors import invalid
from riskapp.api.parsers import refuse_large_body
from riskapp.engine import StudyError
from riskapp.engine.study.parsing import parse_part
from riskapp.formats.conversion import Corrections
from riskapp.formats.files import File
from riskapp.formats.study_json import read_json
from riskapp.projects.views import InProject
from riskapp.spreadsheets import importing
from riskapp.spreadsheets.bodies import ExportQuery, ImportedRegister, RegisterPreview
from riskapp.spreadsheets.exporting import export_register

_CONTENT_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
}
_FIELDS = {
    "file": {"type": "string", "format": "binary"},
    "corrections": {"type": "string", "description": "JSON. A preview's `corrections` show its form."},
    "settings": {"type": "string", "description": "JSON: any of the new project's settings."},
    "token": {"type": "string", "description": "The preview's."},
}


def _form(*more: str) -> dict[str, Any]:
    names = ("file", "corrections", *more)
    required = [name for name in names if name in {"file", "token"}]
    schema = {"type": "object", "properties": {name: _FIELDS[name] for name in names}, "required": required}
    return {"multipart/form-data": schema}


def _upload(request: Request) -> dict[str, Any]:
    refuse_large_body(request)
    uploads = request.FILES.getlist("file")
    if len(uploads) != 1:
        raise invalid("Send one spreadsheet in the field “file”.", field="file")
    file = File(uploads[0].name or "The file", uploads[0].read())
    return {"file": file, "corrections": parse_part(Corrections, _object(request, "corrections"))}


def _object(request: Request, field: str) -> dict[str, Any]:
    """A form's field of JSON, which may come as a file too."""
    upload = request.FILES.get(field)
    try:
        data = read_json(upload.read() if upload else request.POST.get(field, "{}").encode())
    except StudyError as error:
        raise invalid(f"The field “{field}”: {error}", field=field) from None
    if not isinstance(data, dict):
        raise invalid(f"The field “{field}” must be a JSON object.", field=field)
    return data


def _token(request: Request) -> str:
    token = request.POST.get("token", "")
    if not re.fullmatch(r"[0-9a-f]{16}-[0-9a-f]{32}", token):
        raise invalid("Ask for a preview first, and send its token in the field “token”.", field="token")
    return token


class PreviewView(InProject):
    parser_classes = [MultiPartParser]

    @extend_schema(summary="Show what importing a register would do", request=_form(), responses=RegisterPreview)
    def post(self, request: Request, project: int) -> Response:
        return respond(importing.preview_import(project=self.project, **_upload(request)))


class ImportView(InProject):
    parser_classes = [MultiPartParser]

    @extend_schema(summary="Import a register as it was previewed", request=_form("token"), responses=ImportedRegister)
    def post(self, request: Request, project: int) -> Response:
        upload = _upload(request)
        return respond(importing.import_register(user=self.user, project=self.project, token=_token(request), **upload))


class NewProjectPreviewView(APIView):
    permission_classes = [IsAuthenticated]
    parser_classes = [MultiPartParser]

    @extend_schema(
        summary="Show the project that a register would make", request=_form("settings"), responses=RegisterPreview
    )
    def post(self, request: Request) -> Response:
        upload: dict[str, Any] = _upload(request) | {"settings": _object(request, "settings")}
        return respond(importing.preview_new_project(user=signed_in(request), **upload))


class NewProjectView(APIView):
    permission_classes = [IsAuthenticated]
    parser_classes = [MultiPartParser]

    @extend_schema(
        summary="Make a project from a register", request=_form("settings", "token"), responses={201: ImportedRegister}
    )
    def post(self, request: Request) -> Response:
        upload: dict[str, Any] = _upload(request) | {"settings": _object(request, "settings"), "token": _token(request)}
        return respond(importing.import_new_project(user=signed_in(request), **upload), 201)


class ExportView(InProject):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that accepts only the file's type gets its file. Errors are JSON all the same."""
        return super().perform_content_negotiation(request, force=True)

    @extend_schema(
        summary="Export the register as a workbook or as CSV",
        parameters=[
            OpenApiParameter("format", str, enum=list(_CONTENT_TYPES), default="xlsx"),
            OpenApiParameter("delimiter", str, enum=["comma", "semicolon"], default="comma", description="Of CSV."),
        ],
        responses={(200, kind.partition(";")[0]): OpenApiTypes.BINARY for kind in _CONTENT_TYPES.values()},
    )
    def get(self, request: Request, project: int) -> HttpResponse:
        query = read_query(request, ExportQuery)
        name, suffix, kind = f"{self.project.name} register", f".{query.format}", _CONTENT_TYPES[query.format]
        return download(export_register(self.project, query), name=name, suffix=suffix, content_type=kind)
