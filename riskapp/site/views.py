"""The two pages that are not part of the API."""

from django.conf import settings
from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe


@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return JsonResponse({"status": "the database does not answer"}, status=503)
    return JsonResponse({"status": "ok"})


@require_safe
@never_cache
def frontend(request: HttpRequest) -> HttpResponse:
    """The single-page app, which reads the address itself."""
    try:
        return HttpResponse((settings.FRONTEND_DIR / "index.html").read_bytes())
    except FileNotFoundError:
        return HttpResponse("The pages are not built. Run `make setup`.", content_type="text/plain", status=503)
