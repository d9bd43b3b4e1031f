"""Request bodies are read by the same rules as study files."""

from collections.abc import Mapping
from typing import IO, Any

from rest_framework.exceptions import APIException
from rest_framework.parsers import BaseParser
from rest_framework.request import Request

from riskapp.formats.files import MAX_FILE_BYTES
from riskapp.formats.study_json import read_json


class TooLargeError(APIException):
    status_code = 413
    default_code = "too_large"


def refuse_large_body(request: Request) -> None:
    length = request.META.get("CONTENT_LENGTH", "")
    if str(length).isdecimal() and int(length) > MAX_FILE_BYTES:
        raise TooLargeError(f"The request is larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB.")


class JsonParser(BaseParser):
    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        if parser_context:
            refuse_large_body(parser_context["request"])
        return read_json(stream.read())
