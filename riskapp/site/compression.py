"""Large answers are compressed for a browser on another machine. A register shrinks to a tenth.

The length of a compressed answer can betray a secret in it. So a view must allow it, with ``compressible = True``,
and only one that serves nothing but a project's content may.
"""

import gzip
import re
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_vary_headers

_SMALLEST = 50_000  # Below this little is gained.
_ACCEPTS = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")
_THIS_MACHINE = re.compile(r"(localhost|127\.0\.0\.1|\[::1\])(:\d+)?")


def compressing(answer: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = answer(request)
        view = getattr(request.resolver_match.func, "cls", None) if request.resolver_match else None
        if response.streaming or not getattr(view, "compressible", False):
            return response
        if len(response.content) >= _SMALLEST and not _THIS_MACHINE.fullmatch(request.headers.get("Host", "")):
            patch_vary_headers(response, ["Accept-Encoding"])
            if _ACCEPTS.search(request.headers.get("Accept-Encoding", "")):
                response.content = gzip.compress(response.content, compresslevel=1, mtime=0)
                response["Content-Encoding"], response["Content-Length"] = "gzip", len(response.content)
        return response

    return middleware
