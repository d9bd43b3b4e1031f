from collections.abc import Callable

from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body, respond
from riskapp.api.errors import invalid
from riskapp.api.parsers import JsonParser, refuse_large_body
from riskapp.engine import Study
from riskapp.engine.study.parsing import parse_part
from riskapp.formats.files import File
from riskapp.formats.grids import read_book, read_text
from riskapp.formats.study_json import read_json
from riskapp.formats.tables import KINDS, TablePreview, TableReading, read_table
from riskapp.projects.views import InProject
from riskapp.studies.building import build_study
from riskapp.tables import bodies, services

_FORM = {
    "type": "object",
    "properties": {
        "kind": {"type": "string", "description": f"One of {', '.join(KINDS)}."},
        "file": {"type": "string", "format": "binary"},
        "plan": {"type": "string", "description": "The plan as JSON."},
        "digest": {"type": "string"},
    },
    "required": ["kind", "file"],
}
_REQUEST = {"application/json": bodies.Table, "multipart/form-data": _FORM}


class _TableView(InProject):
    parser_classes = [JsonParser, MultiPartParser]

    def table(self, request: Request) -> tuple[bodies.Table, Callable[[Study], TableReading]]:
        """The request, and the function that reads its cells against a study."""
        refuse_large_body(request)
        upload = None
        if request.content_type.startswith("multipart/"):
            form, upload = request.POST.dict(), request.FILES.get("file")
            body = parse_part(bodies.Table, {**form, "plan": read_json(str(form.get("plan") or "{}").encode())})
        else:
            body = read_body(request, bodies.Table)
        plan = body.plan
        if upload is not None and body.text is None:
            file = File(upload.name or "The file", upload.read())
            book = read_book(file, encoding=plan.encoding, delimiter=plan.delimiter)
        elif body.text is not None and upload is None:
            book = read_text(body.text, delimiter=plan.delimiter)
        else:
            raise invalid("Send either a “file” or a “text”.", field="text")
        return body, lambda study: read_table(book, KINDS[body.kind], plan, study)


class PreviewView(_TableView):
    @extend_schema(summary="Show what importing a table would change", request=_REQUEST, responses=TablePreview)
    def post(self, request: Request, project: int) -> Response:
        _, read = self.table(request)
        return respond(read(build_study(self.project)).preview)


class ImportView(_TableView):
    @extend_schema(summary="Import a table, whole or not at all", request=_REQUEST, responses=bodies.ImportedTable)
    def post(self, request: Request, project: int) -> Response:
        body, read = self.table(request)
        return respond(services.import_table(user=self.user, project_id=project, read=read, digest=body.digest))
