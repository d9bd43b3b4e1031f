from django.apps import AppConfig


class MatricesConfig(AppConfig):
    name = "riskapp.matrices"

    def ready(self) -> None:
        from riskapp.matrices.restoring import on_present_scales
        from riskapp.studies.restoring import on_restore

        on_restore(on_present_scales)
