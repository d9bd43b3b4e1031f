"""A project's model as an Open-PSA file, and what that file cannot hold."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import download, respond
from riskapp.formats.files import Export
from riskapp.formats.open_psa import write_open_psa
from riskapp.projects.views import InProject
from riskapp.studies.bodies import Problems
from riskapp.studies.building import build_study

_XML = "application/xml"
_SECTION = OpenApiParameter("section", str, description="Write this section's values instead of the base values.")


class _ExportView(InProject):
    @property
    def section(self) -> str | None:
        return self.request.query_params.get("section") or None

    def export(self) -> Export:
        return write_open_psa(build_study(self.project), section=self.section)


class OpenPsaView(_ExportView):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that accepts only XML gets its file. Errors are JSON all the same."""
        return super().perform_content_negotiation(request, force=True)

    @extend_schema(
        summary="Export the model as Open-PSA", parameters=[_SECTION], responses={(200, _XML): OpenApiTypes.STR}
    )
    def get(self, request: Request, project: int) -> HttpResponse:
        name = f"{self.project.name} {self.section or ''}"
        return download(self.export().content, name=name, suffix=".xml", content_type=_XML)


class OpenPsaReportView(_ExportView):
    @extend_schema(summary="What an Open-PSA export cannot hold", parameters=[_SECTION], responses=Problems)
    def get(self, request: Request, project: int) -> Response:
        return respond(Problems(problems=list(self.export().warnings)))
