"""Raising and clearing flags, whatever their source."""

from collections import defaultdict
from collections.abc import Sequence
from operator import attrgetter
from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery

from riskapp.accounts.bodies import Person
from riskapp.cycle import bodies
from riskapp.cycle.models import Flag
from riskapp.engine.study.risks import LIVE, Risk
from riskapp.notifications.services import Notice, first_lines, notify, path_to_row, readers
from riskapp.projects.bulk import write_all
from riskapp.projects.models import Change, Member, Project, Role
from riskapp.projects.writes import Write
from riskapp.register.models import Risk as RiskRow
from riskapp.runs.models import Run

_COLUMNS = [field.attname for field in Flag._meta.fields if not field.primary_key]
_ENDINGS = {"closed": "The risk was closed.", "occurred": "The risk occurred.", None: "The risk was deleted."}


def raised_flags(project: Project) -> QuerySet[Flag]:
    return Flag.objects.filter(project=project, cleared__isnull=True)


def of_risk(column: str) -> Subquery:
    """A column of a flag's risk, as it is now."""
    return Subquery(RiskRow.objects.filter(pk=OuterRef("risk_id")).values(column))


def flag_fields(flag: Flag, reference: str | None) -> dict[str, Any]:
    return flag.state() | {"id": flag.pk, "revision": flag.revision, "risk": reference or flag.risk_name}


def raise_flags(write: Write, flagged: Sequence[tuple[Risk, Flag]], run: Run | None = None, *, cause: str = "") -> None:
    """Store new flags, whose `risk_id`, source and terms are filled in, and tell those who answer for the risks."""
    if not flagged:
        return
    flags, raised = [flag for _, flag in flagged], _occasion(write, run)
    for risk, flag in flagged:
        flag.project, flag.revision, flag.risk_name, flag.raised = write.project, write.revision, risk.name, raised
    write_all(Flag, _COLUMNS, map(attrgetter(*_COLUMNS), flags))
    written = Flag.objects.filter(project=write.project, revision=write.revision).order_by("-pk")
    for flag, row in zip(flags, reversed(list(written.values_list("pk", flat=True)[: len(flags)])), strict=True):
        flag.pk = row
        write.record(Change.Action.CREATE, flag, after=flag.state())
    _tell_owners(write, flagged, run, cause or str(run or f"An edit by {write.user.name}"))


def _tell_owners(write: Write, flagged: Sequence[tuple[Risk, Flag]], run: Run | None, cause: str) -> None:
    members = readers(write.project)
    project_owners = [member for member in members.values() if member.role == Role.OWNER]
    shares: dict[Member, list[tuple[Risk, Flag]]] = defaultdict(list)
    for risk, flag in flagged:
        owner = members.get(risk.owner.strip().lower())
        for member in [owner] if owner else project_owners:
            shares[member].append((risk, flag))
    notices = [_notice(write, member, share, cause) for member, share in shares.items()]
    # What a run finds is news also to whoever started it.
    notify(notices, author=None if run else write.user)


def clear_flags(write: Write, reasons: Sequence[tuple[Flag, str]], run: Run | None = None) -> None:
    occasion = _occasion(write, run)
    amend_flags(write, [(flag, {"cleared": occasion | {"reason": reason}}) for flag, reason in reasons])


def amend_flags(write: Write, amendments: Sequence[tuple[Flag, dict[str, Any]]]) -> None:
    """Set these columns of flags that were read in this write."""
    changed = []
    for flag, columns in amendments:
        if (before := flag.state()) | columns != before:
            vars(flag).update(columns, revision=write.revision)
            write.record(Change.Action.UPDATE, flag, before=before, after=flag.state())
            changed.append(flag)
    write_all(Flag, ["id", *_COLUMNS], map(attrgetter("id", *_COLUMNS), changed))


def clear_flags_of_ended_risks(write: Write) -> None:
    ended = {
        change.row: _ENDINGS[status]
        for change in write.changes
        if change.collection == "risks" and change.before and change.before["status"] in LIVE
        if (status := change.after["status"] if change.after else None) not in LIVE
    }
    if ended:
        flags = raised_flags(write.project).filter(risk_id__among=ended).order_by("pk")
        clear_flags(write, [(flag, ended[flag.risk_id]) for flag in flags])


def _occasion(write: Write, run: Run | None) -> dict[str, Any]:
    occasion = bodies.Raised(at=write.at, by=Person.of(write.user), run_number=run.number if run else None)
    return occasion.model_dump(mode="json")


def _notice(write: Write, member: Member, flagged: Sequence[tuple[Risk, Flag]], cause: str) -> Notice:
    risks = {flag.risk_id: risk for risk, flag in flagged}
    if len(risks) == 1:
        ((row, risk),) = risks.items()
        subject = f"risk {risk.name} {risk.label}".rstrip()
        path = path_to_row(write.project, "risks", row, "management")
    else:
        subject, path = f"{len(risks):,} risks", f"/projects/{write.project.pk}/register/triggers"
    lines = [f"{risk.name}: " * (len(risks) > 1) + f"{flag.title}. {flag.message}" for risk, flag in flagged]
    title = f"{cause} flagged {subject}"
    return Notice(member=member, kind="flag", title=title, text=first_lines(lines), path=path)
