from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate


def _load_built_in(**signal: Any) -> None:
    from riskapp.library.files import load_built_in

    load_built_in()


class LibraryConfig(AppConfig):
    name = "riskapp.library"

    def ready(self) -> None:
        post_migrate.connect(_load_built_in, sender=self)
