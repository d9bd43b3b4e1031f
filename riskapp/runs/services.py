"""What people do to runs: start and cancel them."""

from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import Max
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine import Options, StudyError, check
from riskapp.formats.study_json import write_study
from riskapp.projects.models import Project
from riskapp.projects.roles import Right
from riskapp.projects.writes import writing
from riskapp.runs.models import Run
from riskapp.runs.tasks import send
from riskapp.studies.building import build_study


def start_run(*, user: User, project_id: int, options: Options, study_of: int | None = None) -> Run:
    """Freeze the study and queue it. A study that cannot be computed is refused at once."""
    for name, limit in (("time_budget", settings.RUN_TIME_LIMIT), ("memory_budget", settings.RUN_MEMORY_LIMIT)):
        if limit < getattr(options, name) != getattr(Options(), name):
            message = f"The {name.replace('_', ' ')} is above this installation's limit of {limit:g}."
            raise invalid(message, field=f"options.{name}")
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        run = Run(
            project=write.project,
            created_by=user,
            created_at=write.at,
            heartbeat_at=write.at,
            options=options.model_dump(mode="json"),
            **(_frozen_now(write.project) if study_of is None else _frozen_by(study_of, write.project)),
        )
        write.create([run])
        transaction.on_commit(lambda: send(run.pk))
    return run


def _frozen_now(project: Project) -> dict[str, Any]:
    study = build_study(project)
    if faults := [problem for problem in check(study) if problem.severity != "warning"]:
        raise StudyError(faults)
    number = (project.runs.aggregate(last=Max("number"))["last"] or 0) + 1
    return {"number": number, "study": write_study(study).decode(), "study_revision": project.study_revision}


def _frozen_by(run_id: int, project: Project) -> dict[str, Any]:
    """Following up a follow-up leads to the same first run."""
    earlier = project.runs.filter(pk=run_id).values("number", "study", "study_revision", "study_of_id").first()
    if earlier is None:
        raise invalid(f"This project has no run with the id {run_id}.", field="study_of")
    return {**earlier, "study_of_id": earlier["study_of_id"] or run_id}


def cancel_run(*, user: User, project_id: int, run_id: int) -> Run:
    """A waiting run ends here. A running one is ended by its worker, and will never show a result."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        # The lock makes a worker that is finishing right now come either wholly before this or wholly after.
        run = get_object_or_404(write.project.runs.defer(*Run.LARGE).select_for_update(), pk=run_id)
        if run.status in {Run.Status.SUCCEEDED, Run.Status.FAILED}:
            raise ConflictError(f"{run} has ended already.")
        write.update(run, {"cancel_requested": True}, seen=run.revision)
        if run.status == Run.Status.QUEUED:
            run.status, run.finished_at = Run.Status.CANCELLED, write.at
            run.save(update_fields=["status", "finished_at"])
    return run
