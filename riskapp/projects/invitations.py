"""Invitation by link. A link is for one project and one role, works once, expires and can be revoked."""

import hashlib
import secrets
from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404
from django.shortcuts import get_object_or_404

from riskapp.accounts.bodies import FirstAccount
from riskapp.accounts.models import User
from riskapp.accounts.services import create_invited_account
from riskapp.api.errors import ConflictError, invalid
from riskapp.projects.models import Invitation, Member, Role
from riskapp.projects.roles import Right, member_with
from riskapp.projects.writes import Write, writing

_ENDED = {
    "accepted": "This link has been used. If it was you who used it, sign in.",
    "revoked": "This link has been revoked. Ask for a new one.",
    "expired": "This link has expired. Ask for a new one.",
}


def _right_to_invite(role: str) -> Right:
    """An expert sees nothing but the questions put to them, so whoever can ask questions can invite one."""
    return Right.EDIT if role == Role.EXPERT else Right.MANAGE


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def invite(*, user: User, project_id: int, name: str, role: str, days: int) -> tuple[Invitation, str]:
    """The invitation, and its secret."""
    with writing(_right_to_invite(role), user=user, project_id=project_id) as write:
        return issue(write, name=name, role=role, days=days)


def issue(write: Write, *, name: str, role: str, days: int) -> tuple[Invitation, str]:
    token = secrets.token_urlsafe(24)
    invitation = Invitation(
        project=write.project,
        name=name,
        role=role,
        digest=_digest(token),
        invited_by=write.user,
        expires_at=write.at + timedelta(days=days),
    )
    write.create([invitation])
    return invitation, token


def revoke(*, user: User, project_id: int, invitation_id: int) -> None:
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        invitation = get_object_or_404(write.project.invitations, pk=invitation_id)
        member_with(_right_to_invite(invitation.role), user=user, project_id=project_id)
        if invitation.accepted_by:
            raise ConflictError(f"{invitation.accepted_by.name} has used this link. Remove the member instead.")
        withdraw(write, invitation)


def withdraw(write: Write, invitation: Invitation) -> None:
    if invitation.status == "pending":
        with write.amending(invitation):
            invitation.revoked = True


def look_up(token: str, user: User | None) -> Invitation:
    """An invitation that can be accepted, or one that this user has accepted: people open a link again to come back."""
    invitation = Invitation.objects.select_related("project", "invited_by").filter(digest=_digest(token)).first()
    if invitation is None:
        raise invalid("This link is not an invitation. Check that all of it was copied.", field="token")
    if user and invitation.accepted_by == user:
        return invitation
    if invitation.status in _ENDED:
        raise ConflictError(_ENDED[invitation.status], code=invitation.status)
    try:
        member_with(_right_to_invite(invitation.role), user=invitation.invited_by, project_id=invitation.project_id)
    except (Http404, PermissionDenied):
        raise ConflictError("Whoever made this link can no longer invite. Ask for a new one.", code="revoked") from None
    return invitation


@transaction.atomic
def accept(*, token: str, user: User | None, account: FirstAccount | None) -> tuple[Invitation, User]:
    """Join as the user, or with a new account. A refusal makes no account and leaves the link as it was."""
    invitation = look_up(token, None if account else user)
    if account:
        user = create_invited_account(**dict(account))
    if user is None:
        raise invalid("Sign in first, or give the name, e-mail address and password of a new account.", field="account")
    if invitation.accepted_by == user:
        return invitation, user
    right = _right_to_invite(invitation.role)
    with writing(right, user=invitation.invited_by, project_id=invitation.project_id) as write:
        invitation = look_up(token, None)  # Under the project's lock, so that two people cannot both use it.
        write.user = user  # It is done on the inviter's right, but the history names who did it.
        member = write.project.members.filter(user=user).first()
        if member is None:
            write.create([Member(project=write.project, user=user, role=invitation.role)])
        elif member.role != invitation.role:
            cause = f"You are {member.role} of this project already, and a link does not change a role"
            raise ConflictError(f"{cause}. It still works for someone else.")
        with write.amending(invitation):
            invitation.accepted_by = user
    return invitation, user
