from collections.abc import Mapping
from typing import Any

from django.urls import URLPattern, URLResolver
from rest_framework.routers import SimpleRouter

IN_PROJECT = "projects/<int:project>/"


def routes(viewsets: Mapping[str, Any]) -> list[URLPattern | URLResolver]:
    """The routes of each viewset, under its prefix."""
    router = SimpleRouter(use_regex_path=False)
    for prefix, viewset in viewsets.items():
        router.register(prefix, viewset, basename=prefix.rpartition("/")[2])
    return list(router.urls)
