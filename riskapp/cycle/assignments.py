"""Tells members of the risks and actions that a write gives them: once, however many there are."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from riskapp.engine.study.risks import LIVE
from riskapp.notifications.services import Notice, first_lines, notify, path_to_row, readers
from riskapp.projects.models import Change, Member
from riskapp.projects.writes import Write

_NOUNS = {"risks": "risk", "actions": "action"}


def tell_new_owners(write: Write) -> None:
    given: dict[str, list[Change]] = defaultdict(list)
    for change in write.changes:
        is_to_do = change.collection in _NOUNS and change.after and change.after["status"] in LIVE
        if is_to_do and "@" in (owner := _owner(change.after)) and owner != _owner(change.before):
            given[owner].append(change)
    if given:
        members = readers(write.project)
        notices = [_notice(write, members[owner], changes) for owner, changes in given.items() if owner in members]
        notify(notices, author=write.user)


def _owner(state: dict[str, Any] | None) -> str:
    return state["owner"].strip().lower() if state else ""


def _notice(write: Write, member: Member, changes: Sequence[Change]) -> Notice:
    lines = [_line(change) for change in changes]
    if len(changes) == 1:
        (change,) = changes
        subject = f"{_NOUNS[change.collection]} {change.item}"
        path = path_to_row(write.project, change.collection, change.row, "management")
    else:
        counts = Counter(_NOUNS[change.collection] for change in changes)
        subject = " and ".join(f"{count:,} {noun}{'s' * (count > 1)}" for noun, count in counts.items())
        path = "/my-work"
    title = f"{write.user.name} assigned you {subject}"
    return Notice(member=member, kind="assignment", title=title, text=first_lines(lines), path=path)


def _line(change: Change) -> str:
    due = change.after.get("due")
    return f"{change.item} {change.after['label']}".rstrip() + (f" (due {due})" if due else "")
