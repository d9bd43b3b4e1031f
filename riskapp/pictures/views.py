from typing import Any, TypeVar

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

from riskapp.api.bodies import download
from riskapp.engine.study.parsing import parse_part
from riskapp.pictures import services
from riskapp.pictures.bodies import EventTreePictureQuery, FaultTreePictureQuery, PictureQuery
from riskapp.projects.views import InProject

Q = TypeVar("Q", bound=PictureQuery)

_CONTENT_TYPES = {"svg": "image/svg+xml", "png": "image/png", "pdf": "application/pdf"}
PICTURE = {(200, content_type): OpenApiTypes.BINARY for content_type in _CONTENT_TYPES.values()}
# In bytes. Three parts and the suffix stay within the 255 that file systems take.
_LONGEST_PART_OF_A_NAME = 80


def query_parameters(query_type: type[PictureQuery]) -> list[OpenApiParameter]:
    schema = query_type.model_json_schema()
    return [
        OpenApiParameter(
            name,
            str,
            required=name in schema["required"],
            description=field["description"],
            enum=field.get("enum"),
            default=field.get("default"),
        )
        for name, field in schema["properties"].items()
    ]


class PictureView(APIView):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that accepts only pictures gets its file. Errors are JSON all the same."""
        return super().perform_content_negotiation(request, force=True)

    def query(self, query_type: type[Q]) -> Q:
        """An empty value is the same as none."""
        return parse_part(query_type, {name: value for name, value in self.request.query_params.items() if value})

    def file(self, content: bytes, query: PictureQuery, *names: str | None) -> HttpResponse:
        parts = (name.encode()[:_LONGEST_PART_OF_A_NAME] for name in names if name)
        name = b" ".join(parts).decode(errors="ignore")
        return download(content, name=name, suffix=f".{query.type}", content_type=_CONTENT_TYPES[query.type])


class FaultTreePictureView(InProject, PictureView):
    @extend_schema(summary="Draw a fault tree", parameters=query_parameters(FaultTreePictureQuery), responses=PICTURE)
    def get(self, request: Request, project: int) -> HttpResponse:
        query = self.query(FaultTreePictureQuery)
        content = services.project_picture(user=self.user, project=self.project, query=query)
        return self.file(content, query, self.project.name, query.top, query.section)


class EventTreePictureView(InProject, PictureView):
    @extend_schema(summary="Draw an event tree", parameters=query_parameters(EventTreePictureQuery), responses=PICTURE)
    def get(self, request: Request, project: int) -> HttpResponse:
        query = self.query(EventTreePictureQuery)
        content = services.project_picture(user=self.user, project=self.project, query=query)
        return self.file(content, query, self.project.name, query.event_tree, query.section)
