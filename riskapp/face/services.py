"""Writing to the log of assessments."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo, available_timezones

from django.db import transaction
from django.db.models import Max
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.alignment.models import Section, Tube
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine import Problem, StudyError
from riskapp.engine.face.assessment import Assessment as Computation
from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.face_observations import FaceObservation
from riskapp.engine.study.face_rounds import FaceRound
from riskapp.engine.study.parsing import MAX_PROBLEMS
from riskapp.face import alarms, bodies
from riskapp.face.log import assessments, model_of, present
from riskapp.face.models import Assessment, KeptModel
from riskapp.formats.face_log import read_face_log
from riskapp.formats.files import File, in_file
from riskapp.formats.grids import read_book
from riskapp.projects.roles import Right, member_with
from riskapp.projects.writes import Write, writing

# A device's clock may be somewhat fast. An alarm from further ahead could not be cleared until then.
_LEEWAY = timedelta(minutes=10)
_NO_PART_IN_AN_ASSESSMENT = {"planned", "comparisons", "risk"}


class Saved(NamedTuple):
    assessment: bodies.SavedFaceAssessment
    is_new: bool


def save_assessment(*, user: User, project_id: int, seen: FaceRound) -> Saved:
    """One that is in the log already is not saved again, so a request can be repeated."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        log = _Log(write)
        row, is_new = log.add(seen)
        remarks = log.save()
    body = present(assessments().get(pk=row.pk))
    return Saved(bodies.SavedFaceAssessment(**dict(body), remarks=remarks), is_new)


def import_assessments(*, user: User, project_id: int, file: File, form: bodies.FaceImportForm) -> bodies.FaceImport:
    """All the rows or none."""
    if form.zone not in available_timezones():
        raise invalid(f"There is no time zone {quoted(form.zone)}. Give one such as Europe/Prague.", field="zone")
    book, model = read_book(file), model_of(member_with(Right.EDIT, user=user, project_id=project_id).project)
    try:
        read = read_face_log(book, model, ZoneInfo(form.zone))
    except StudyError as error:
        raise in_file(file.name, error.problems) from None
    with transaction.atomic():
        with writing(Right.EDIT, user=user, project_id=project_id) as write:
            log, faults = _Log(write), list[Problem]()
            for number, seen in sorted(read.rounds, key=lambda each: each[1].at or write.at):
                try:
                    log.add(seen)
                except StudyError as error:
                    faults += in_file(f"{file.name}: Row {number}", error.problems).problems
            if faults:
                raise StudyError(faults[:MAX_PROBLEMS])
            log.save()
        made = [present(row) for row in assessments().filter(pk__among=[row.pk for row in log.new])]
        transaction.set_rollback(form.preview)
    return bodies.FaceImport(assessments=made, known=len(read.rounds) - len(made), remarks=read.remarks)


def withdraw(*, user: User, project_id: int, assessment_id: int, reason: str) -> None:
    """It stays in the log, and counts no more. Any alarm that it cleared is raised again."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        row = get_object_or_404(Assessment, project=write.project, pk=assessment_id)
        if row.withdrawn:
            raise ConflictError(f"{row} is withdrawn already.")
        if row.is_open:  # Or whoever raised an alarm could silence it.
            member_with(Right.MANAGE, user=user, project_id=project_id)
        with write.amending(row):
            row.withdrawn, row.is_open = reason, False
        alarms.end_flag(write, row, f"The assessment was withdrawn: {reason}")
        alarms.settle(write, model_of(write.project))


def _identity(row: Assessment) -> tuple[Any, ...]:
    """A spreadsheet keeps a formula's value and not its measurements, and to 15 digits."""
    seen = {name: FaceObservation(**each) for name, each in row.observed.items()}
    values = {
        (name, each.state, each.probabilities, each.measured and f"{each.measured:.12g}") for name, each in seen.items()
    }
    return row.tube_id, round(row.chainage, 6), row.at, frozenset(values), row.rectification.strip(), row.note.strip()


class _Log:
    def __init__(self, write: Write) -> None:
        self._write, project = write, write.project
        self._model, self._stored = model_of(project), Assessment.objects.filter(project=project)
        self._tubes: Sequence[Any] = list(Tube.objects.filter(project=project))
        self._stretches = list(Section.objects.filter(project=project).values_list("tube", "start", "end"))
        self._last = self._stored.aggregate(last=Max("number", default=0))["last"]
        self._added: dict[tuple[Any, ...], Assessment] = {}

    @property
    def new(self) -> list[Assessment]:
        return list(self._added.values())

    def add(self, seen: FaceRound) -> tuple[Assessment, bool]:
        write, tube = self._write, self._tube_of(seen)
        if seen.at and seen.at > write.at + _LEEWAY:
            raise invalid(f"Its time, {seen.at:%Y-%m-%d %H:%M} UTC, is still to come.", field="at")
        summary = Computation(self._model, seen.observed).summary()
        row = Assessment(
            project=write.project,
            number=self._last + len(self._added) + 1,
            by=write.user,
            at=seen.at or write.at.replace(microsecond=0),
            tube_id=tube and tube.pk,
            tube_name=tube and tube.name,
            summary=summary.model_dump(mode="json"),
            is_open=summary.alarm is not None,
            **seen.model_dump(mode="json", include={"chainage", "rectification", "note"}),
            observed={name: each.model_dump(mode="json", exclude_none=True) for name, each in seen.observed.items()},
        )
        identity = _identity(row)
        twins = (each for each in self._stored.filter(at=row.at, withdrawn="") if _identity(each) == identity)
        if twin := self._added.get(identity) or next(twins, None):
            return twin, False
        self._added[identity] = row
        return row, True

    def save(self) -> list[str]:
        if not self._added:
            return []
        kept = self._kept_model()
        for row in self.new:
            row.model = kept
        self._write.create(self.new)
        return alarms.settle(self._write, self._model, self.new)

    def _kept_model(self) -> KeptModel:
        content = self._model.model_dump(mode="json", exclude=_NO_PART_IN_AN_ASSESSMENT)
        last: KeptModel | None = KeptModel.objects.filter(project=self._write.project).order_by("number").last()
        if last and last.content == content:
            return last
        return KeptModel.objects.create(
            project=self._write.project, number=last.number + 1 if last else 1, content=content
        )

    def _tube_of(self, seen: FaceRound) -> Any:
        """A chainage outside the tube is nearly always a slip, such as a station without its kilometres."""
        named = [each for each in self._tubes if seen.tube == each.name]
        tubes = named or [each for each in self._tubes if seen.tube in {None, each.label}]
        if len(tubes) > 1 or (seen.tube and not tubes):
            known = ", ".join(quoted(each.name) for each in self._tubes[:10]) or "none"
            raise invalid(f"It needs one of the project's tubes, which are: {known}.", field="tube")
        ends = [end for name, *own in self._stretches if tubes and name == tubes[0].name for end in own]
        if ends and not min(ends) <= seen.chainage <= max(ends):
            extent = f"which runs from {figure(min(ends))} to {figure(max(ends))} m"
            raise invalid(
                f"The chainage {figure(seen.chainage)} m is outside {quoted(tubes[0].name)}, {extent}.",
                field="chainage",
            )
        return tubes[0] if tubes else None
