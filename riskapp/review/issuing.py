"""From a run to a baseline."""

from django.db.models import Max
from django.utils import timezone

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine import Result
from riskapp.engine.problems import quoted
from riskapp.formats import baseline_archive
from riskapp.formats.baseline_archive import Build, Issue, checksum, write_manifest
from riskapp.formats.study_json import read_study
from riskapp.projects.models import Project
from riskapp.projects.roles import Right, member_with
from riskapp.projects.writes import writing
from riskapp.review.authors import authorship_at
from riskapp.review.bodies import InputCounts
from riskapp.review.frozen import title_block
from riskapp.review.models import Baseline
from riskapp.review.report import write_report
from riskapp.review.report.subject import Subject
from riskapp.review.telling import tell
from riskapp.review.tree_sheets import tree_sheets
from riskapp.runs.models import Run


def issue_baseline(*, user: User, project_id: int, name: str, note: str, run: int) -> Baseline:
    """The report takes seconds, so it is written before the project is locked."""
    project = member_with(Right.MANAGE, user=user, project_id=project_id).project
    baseline = _prepared(user, _succeeded(project, run), name, note, _next_number(project, name))
    with writing(Right.MANAGE, user=user, project_id=project_id) as write:
        if _next_number(project, name) != baseline.number:
            raise ConflictError(
                "Another baseline was issued meanwhile. Look at it, and issue this one again if need be."
            )
        write.create([baseline])
        title = f"{user.name} issued the baseline {quoted(name)}"
        tell(project.members.all(), baseline, author=user, kind="baseline", title=title, text=note)
    return baseline


def _succeeded(project: Project, run_id: int) -> Run:
    if not (run := project.runs.filter(pk=run_id).first()):
        raise invalid(f"This project has no run with the id {run_id}.", field="run")
    if run.status != Run.Status.SUCCEEDED:
        raise invalid(f"{run} has no result to issue: its state is {run.status}.", field="run")
    return run


def _next_number(project: Project, name: str) -> int:
    issued = Baseline.objects.filter(project=project)
    if issued.filter(name=name).exists():
        raise invalid(f"There is a baseline named {quoted(name)} already.", field="name")
    return int(issued.aggregate(last=Max("number"))["last"] or 0) + 1


def _prepared(user: User, run: Run, name: str, note: str, number: int) -> Baseline:
    files = {baseline_archive.STUDY: run.study.encode(), baseline_archive.RESULT: run.result.encode()}
    study, result = read_study(files[baseline_archive.STUDY]), Result.model_validate_json(run.result)
    frozen_at = Run.objects.values_list("revision", flat=True).get(pk=run.study_of_id or run.pk)
    authorship = authorship_at(run.project, frozen_at)
    issue = Issue(
        project=study.name,
        number=number,
        name=name,
        note=note,
        issued_by=user.name,
        issued_at=timezone.now().replace(microsecond=0),
        run=run.number,
        revision=run.study_revision,
        build=Build.here().model_copy(update={"riskapp": result.engine_version}),
    )
    checksums = {file: checksum(content) for file, content in files.items()}
    subject = Subject(issue, study, result, authorship, checksums, *tree_sheets(study, title_block(issue), user=user))
    report, authors = write_report(subject), authorship.model_dump_json()
    files |= {baseline_archive.AUTHORSHIP: authors.encode(), baseline_archive.REPORT: report.pdf}
    return Baseline(
        project=run.project,
        by=user,
        at=issue.issued_at,
        number=number,
        name=name,
        note=note,
        run=run,
        digest=subject.digest and subject.digest.model_dump(mode="json"),
        inputs=result.inputs.model_dump(include=set(InputCounts.model_fields)),
        missing_scripts=report.missing_scripts,
        manifest=write_manifest(issue, files).decode(),
        authorship=authors,
        report=report.pdf,
    )
