"""One fault tree of a project as a file for other tools."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request

from riskapp.api.bodies import download
from riskapp.api.errors import invalid
from riskapp.engine.other_views import petri_net
from riskapp.formats.galileo import write_galileo
from riskapp.formats.pnml import write_pnml
from riskapp.projects.views import InProject
from riskapp.studies.building import build_model

_PARAMETERS = [
    OpenApiParameter("top", str, required=True, description="Any gate or event."),
    OpenApiParameter("section", str, description="Write this section's values instead of the base values."),
]


class _TreeFileView(InProject):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that accepts only the file's type gets it. Errors are JSON all the same."""
        return super().perform_content_negotiation(request, force=True)

    def asked(self) -> tuple[str, str | None]:
        if not (top := self.request.query_params.get("top")):
            raise invalid("Name the tree's top gate as “top”.", field="top")
        return top, self.request.query_params.get("section") or None


class GalileoView(_TreeFileView):
    @extend_schema(
        summary="Export a fault tree as Galileo",
        description="Comments at the file's end say what the format cannot hold.",
        parameters=_PARAMETERS,
        responses={(200, "text/plain"): OpenApiTypes.STR},
    )
    def get(self, request: Request, project: int) -> HttpResponse:
        top, section = self.asked()
        content = write_galileo(build_model(self.project), top=top, section=section).content
        return download(content, name=top, suffix=".dft", content_type="text/plain; charset=utf-8")


class PnmlView(_TreeFileView):
    @extend_schema(
        summary="Export a fault tree's Petri net as PNML",
        parameters=_PARAMETERS,
        responses={(200, "application/xml"): OpenApiTypes.STR},
    )
    def get(self, request: Request, project: int) -> HttpResponse:
        top, section = self.asked()
        content = write_pnml(petri_net(build_model(self.project), top, section))
        return download(content, name=top, suffix=".pnml", content_type="application/xml")
