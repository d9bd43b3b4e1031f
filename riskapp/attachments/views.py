from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import respond
from riskapp.api.errors import invalid
from riskapp.api.filters import WholeNumberFilter
from riskapp.attachments import bodies, services
from riskapp.attachments.models import Attachment, Content
from riskapp.engine.study.parsing import parse_part
from riskapp.projects.views import ProjectList

_BYTES = "application/octet-stream"
_FORM_BYTES = 10_000  # What a form holds besides its file.
_FORM = {
    "type": "object",
    "properties": {
        "collection": {"type": "string"},
        "row": {"type": "integer"},
        "file": {"type": "string", "format": "binary"},
    },
    "required": ["collection", "row", "file"],
}


class AttachmentFilter(filters.FilterSet):  # type: ignore[misc]
    collection = filters.CharFilter("row_collection")
    row = WholeNumberFilter()


@extend_schema_view(list=extend_schema(summary="List the attached files", responses=bodies.Attachment))
class AttachmentViewSet(ProjectList):
    queryset = Attachment.objects.select_related("added_by").order_by("pk")
    filterset_class = AttachmentFilter
    parser_classes = [MultiPartParser]

    def present(self, instance: Attachment) -> bodies.Attachment:
        return instance.body()

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that accepts only the file's own type gets its file."""
        return super().perform_content_negotiation(request, force=True)

    @extend_schema(summary="Read an attached file's name and size", responses=bodies.Attachment)
    def retrieve(self, request: Request, **path: int) -> Response:
        return respond(self.present(self.get_object()))

    @extend_schema(
        summary="Attach a file to a row", request={"multipart/form-data": _FORM}, responses={201: bodies.Attachment}
    )
    def create(self, request: Request, project: int) -> Response:
        if (length := str(request.META.get("CONTENT_LENGTH", ""))).isdecimal():
            services.refuse_large_file(int(length) - _FORM_BYTES)
        uploads = request.FILES.getlist("file")
        if len(uploads) != 1:
            raise invalid("Send one file in the field “file”.", field="file")
        place, name = parse_part(bodies.AttachmentPlace, request.POST.dict()), uploads[0].name or ""
        made = services.attach(user=self.user, project_id=project, **dict(place), name=name, content=uploads[0].read())
        return respond(made.body(), 201)

    @extend_schema(summary="Remove an attached file", responses={204: None})
    def destroy(self, request: Request, project: int, **path: int) -> Response:
        services.remove_attachment(user=self.user, project_id=project, attachment_id=path["id"])
        return Response(status=204)

    @extend_schema(summary="Download an attached file", responses={(200, _BYTES): OpenApiTypes.BINARY})
    @action(detail=True)
    def content(self, request: Request, **path: int) -> HttpResponse:
        attachment = self.get_object()
        # Never under its own type: a page or a drawing with a script would run with the reader's login.
        headers = {
            "Content-Disposition": content_disposition_header(as_attachment=True, filename=attachment.name) or "",
            "X-Content-Type-Options": "nosniff",
            "Content-Security-Policy": "sandbox",
            "Cache-Control": "private",
        }
        data = get_object_or_404(Content, attachment=attachment).data
        return HttpResponse(bytes(data), content_type=_BYTES, headers=headers)
