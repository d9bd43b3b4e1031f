"""Bodies are typed objects, validated and described by the same library as the study."""

from typing import Any, TypeVar

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer
from rest_framework.viewsets import GenericViewSet

from riskapp.api.errors import invalid
from riskapp.engine.study.items import Part
from riskapp.engine.study.parsing import parse_part

P = TypeVar("P", bound=Part)


def read_object(request: Request) -> dict[str, Any]:
    if not isinstance(request.data, dict):
        raise invalid("The body must be a JSON object.")
    return dict(request.data.items())


def read_body(request: Request, body_type: type[P]) -> P:
    return parse_part(body_type, read_object(request))


def read_query(request: Request, query_type: type[P]) -> P:
    return parse_part(query_type, request.query_params.dict())


def respond(body: Part, status: int = 200) -> Response:
    return Response(body, status=status)


def download(content: bytes | str, *, name: str, suffix: str, content_type: str = "application/json") -> HttpResponse:
    file_name = (slugify(name, allow_unicode=True) or "study") + suffix
    disposition = content_disposition_header(as_attachment=True, filename=file_name) or ""
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


class _BodySerializer(BaseSerializer[Any]):
    def to_representation(self, instance: Any) -> Any:
        return self.context["view"].present(instance).model_dump(mode="json")


class ListViewSet(ListModelMixin, GenericViewSet[Any]):
    """A filtered, paged list of the bodies that ``present`` makes."""

    serializer_class = _BodySerializer
    lookup_url_kwarg = "id"
    lookup_value_converter = "int"

    def present(self, instance: Any) -> Part:
        raise NotImplementedError
