from django.apps import AppConfig


class EstimatesConfig(AppConfig):
    name = "riskapp.estimates"

    def ready(self) -> None:
        from riskapp.estimates.experts import seat_the_invited
        from riskapp.projects.writes import on_write

        on_write(seat_the_invited)
