from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "riskapp.site"

    def ready(self) -> None:
        from riskapp.site import celery  # noqa: F401 (tasks find the app once it is imported)
