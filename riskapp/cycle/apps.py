from django.apps import AppConfig


class CycleConfig(AppConfig):
    name = "riskapp.cycle"

    def ready(self) -> None:
        from riskapp.cycle import assignments, flags, watching
        from riskapp.projects.writes import on_write
        from riskapp.runs.attempts import run_succeeded

        on_write(assignments.tell_new_owners)
        on_write(flags.clear_flags_of_ended_risks)
        on_write(watching.after_write)
        run_succeeded.connect(watching.after_run)
