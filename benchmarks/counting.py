"""The product's settings, for a server that tells in each answer's headers what the answer cost it."""

import time
from collections.abc import Callable
from typing import Any

from django.db import connection
from django.http import HttpRequest, HttpResponse

from riskapp.site import settings
from riskapp.site.settings import *  # noqa: F403

MIDDLEWARE = [f"{__name__}.counting", *settings.MIDDLEWARE]


def counting(answer: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        queries, started = 0, time.thread_time()

        def count(execute: Callable[..., Any], *query: Any) -> Any:
            nonlocal queries
            queries += 1
            return execute(*query)

        with connection.execute_wrapper(count):
            response = answer(request)
        response["Queries"], response["Processor-Seconds"] = queries, str(time.thread_time() - started)
        return response

    return middleware
