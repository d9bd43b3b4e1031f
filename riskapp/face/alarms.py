"""An assessment that reaches the trigger raises an alarm, which stands until one after rectification clears it."""

from collections.abc import Sequence

from riskapp.cycle.flags import clear_flags, raise_flags, raised_flags
from riskapp.cycle.models import Flag
from riskapp.engine.problems import listed
from riskapp.engine.study.face import FaceModel
from riskapp.engine.study.risks import LIVE, Risk
from riskapp.face.models import Assessment
from riskapp.notifications.services import Notice, first_lines, notify, readers
from riskapp.projects.models import Role
from riskapp.projects.writes import Write
from riskapp.register.models import Risk as RiskRow

SOURCE = "face"
NEAR = 100.0  # Metres. Further away it is another heading, or other ground.


def is_near(one: Assessment, other: Assessment) -> bool:
    tubes = {one.tube_id, other.tube_id} - {None}
    return len(tubes) < 2 and abs(one.chainage - other.chainage) <= NEAR


def obstacle(later: Assessment, alarm: Assessment, model: FaceModel) -> str | None:
    """Why an assessment that is near an alarm does not clear it."""
    if later.summary["alarm"]:
        return "this one is above the trigger too"
    if (later.at, later.number) < (alarm.at, alarm.number):
        return "this one is of an earlier time"
    if not later.rectification.strip():
        return "this one does not say what was rectified"
    # Otherwise an alarm could be cleared by no longer looking.
    unseen = [each.name for each in model.factors if each.name in alarm.observed and each.name not in later.observed]
    return f"this one does not observe {listed(unseen)} again" if unseen else None


def settle(write: Write, model: FaceModel, new: Sequence[Assessment] = ()) -> list[str]:
    """Bring the alarms and their flags in line with the log, and tell what the new assessments did to older alarms."""
    log = Assessment.objects.filter(project=write.project, withdrawn="").order_by("at", "number")
    standing = log.filter(is_open=True) | log.exclude(cleared_by=None).exclude(cleared_by__withdrawn="")
    own, remarks, raised = {each.pk for each in new}, [], []
    alarms = list(standing)
    candidates = list(log.exclude(rectification="").filter(at__gte=alarms[0].at)) if alarms else []
    for alarm in alarms:
        near = (each for each in candidates if is_near(each, alarm))
        clearer = next((each for each in near if not obstacle(each, alarm, model)), None)
        if not clearer and (alarm.pk in own or not alarm.is_open):
            raised.append(alarm)
        if alarm.cleared_by_id != (clearer and clearer.pk):
            with write.amending(alarm):
                alarm.is_open, alarm.cleared_by = clearer is None, clearer
        if clearer:
            end_flag(write, alarm, f"{clearer} followed a rectification: {clearer.rectification}")
        if len(new) == 1 and alarm.pk not in own and is_near(new[0], alarm):
            remarks.append(
                f"{alarm} is cleared." if clearer else f"{alarm} stays open: {obstacle(new[0], alarm, model)}."
            )
    _raise(write, model, raised)
    return remarks


def end_flag(write: Write, alarm: Assessment, reason: str) -> None:
    clear_flags(
        write, [(flag, reason) for flag in raised_flags(write.project).filter(source=SOURCE, source_id=alarm.pk)]
    )


def _raise(write: Write, model: FaceModel, alarms: Sequence[Assessment]) -> None:
    """With no live row to flag, the project's owners are told."""
    if not alarms:
        return
    row = RiskRow.objects.filter(project=write.project, name=model.risk or "", status__in=LIVE).first()
    if row and isinstance(risk := row.item(), Risk):
        flags = [
            Flag(
                risk_id=row.pk,
                source=SOURCE,
                source_id=alarm.pk,
                title=str(alarm),
                message=alarm.summary["alarm"],
                value=alarm.summary["peak"],
                threshold=model.trigger_score or 0,
            )
            for alarm in alarms
        ]
        raise_flags(write, [(risk, flag) for flag in flags], cause=f"An assessment of the face by {write.user.name}")
        return
    title, path = f"{write.user.name} raised an alarm at the face", f"/projects/{write.project.pk}/face/log"
    text = first_lines([f"{alarm}. {alarm.summary['alarm']}" for alarm in alarms])
    owners = (member for member in readers(write.project).values() if member.role == Role.OWNER)
    notify((Notice(member=each, kind="flag", title=title, text=text, path=path) for each in owners), author=write.user)
