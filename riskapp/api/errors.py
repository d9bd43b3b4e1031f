"""One shape for every error, whichever layer it comes from."""

from collections.abc import Sequence
from typing import Any

from django.core import exceptions as django
from django.db import OperationalError
from django.http import Http404, HttpRequest, JsonResponse
from pydantic import Field
from rest_framework import exceptions, views
from rest_framework.response import Response

from riskapp.engine import Problem, StudyError
from riskapp.engine.study.items import Part


class Clash(Part):
    """A value that you and someone else have both changed."""

    edit: int = Field(description="The edit's index in the batch.")
    field: str = Field(description="A path of names, such as `forks.Surface.branches.yes.probability`.")
    theirs: Any = Field(description="What is stored. Null if they removed it.")
    yours: Any = Field(description="Null if you remove it.")
    revision: int = Field(description="The row's, now. Send it back with `prefer`.")


class Error(Part):
    code: str = Field(description="For programs: `invalid`, `conflict`, `not_found`, `permission_denied` and so on.")
    message: str = Field(description="For people: names the thing and the cause.")
    problems: list[Problem] = Field(default=[], description="Each fault in the input, with its place.")
    current: dict[str, Any] | None = Field(default=None, description="In a conflict, the row as it is now.")
    clashes: list[Clash] = Field(default=[], description="In a conflict of edits, each value in dispute.")


class ConflictError(Exception):
    """The request was made for a state that has since changed."""

    def __init__(
        self,
        message: str,
        *,
        code: str = "conflict",
        current: dict[str, Any] | None = None,
        clashes: Sequence[Clash] = (),
    ) -> None:
        super().__init__(message)
        self.body = Error(code=code, message=message, current=current, clashes=list(clashes))


class BusyError(exceptions.APIException):
    status_code = 503
    default_code = "busy"

    def __init__(self, message: str, *, wait: int = 1) -> None:
        super().__init__(message)
        self.wait = wait  # Sent as Retry-After.


def invalid(message: str, *, field: str | None = None) -> StudyError:
    return StudyError([Problem(severity="invalid", message=message, field=field)])


def respond_to(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, exceptions.ValidationError) and isinstance(error.detail, dict):  # From a list's filters.
        error = StudyError(
            Problem(severity="invalid", message=f"The filter “{name}”: {' '.join(map(str, causes))}", field=name)
            for name, causes in error.detail.items()
        )
    if isinstance(error, StudyError):
        body = Error(code="invalid", message=str(error), problems=list(error.problems))
        return Response(body.model_dump(), status=400)
    if isinstance(error, ConflictError):
        return Response(error.body.model_dump(), status=409)
    if isinstance(error, OperationalError) and getattr(error.__cause__, "sqlite_errorname", "") == "SQLITE_BUSY":
        error = BusyError("The database is held by a long write, such as an import. Try again shortly.", wait=5)
    if isinstance(error, Http404):
        error = exceptions.NotFound("There is no such thing, or it is not yours to see.")
    if isinstance(error, django.PermissionDenied):
        error = exceptions.PermissionDenied(str(error))
    response = views.exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.APIException):
        response.data = Error(code=error.default_code, message=str(error.detail)).model_dump()
    return response


def _plain(status: int, code: str, message: str) -> JsonResponse:
    return JsonResponse(Error(code=code, message=message).model_dump(), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> JsonResponse:
    if isinstance(exception, django.DisallowedHost):
        return _plain(400, "invalid", "This server does not answer to that host name. Add it to RISKAPP_HOSTS.")
    return _plain(400, "invalid", "The request cannot be read.")


def not_found(request: HttpRequest, exception: Exception) -> JsonResponse:
    return _plain(404, "not_found", "There is no such route. The API's routes end with a slash.")


def server_error(request: HttpRequest) -> JsonResponse:
    return _plain(500, "server_error", "The server failed. Its log has the details.")
