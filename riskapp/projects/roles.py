"""What each role may do in a project."""

from enum import Enum

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.projects.models import Member, Project, Role


class Right(Enum):
    READ = "read the working copy"
    COMMENT = "comment on the working copy"
    ANSWER = "answer questions as an expert"
    EDIT = "edit or run the project"
    MANAGE = "manage the members, issue a baseline or archive the project"
    REVIEW = "read or question a baseline"
    DECIDE = "record an insurer's decision"


# Experts and insurers are members, but the working copy is not theirs to see.
_HOLDERS = {
    Right.READ: {Role.OWNER, Role.EDITOR, Role.REVIEWER},
    Right.COMMENT: {Role.OWNER, Role.EDITOR, Role.REVIEWER},
    Right.ANSWER: {Role.OWNER, Role.EDITOR, Role.REVIEWER, Role.EXPERT},
    Right.EDIT: {Role.OWNER, Role.EDITOR},
    Right.MANAGE: {Role.OWNER},
    Right.REVIEW: {Role.OWNER, Role.EDITOR, Role.REVIEWER, Role.INSURER},
    Right.DECIDE: {Role.INSURER},
}


def roles_with(right: Right) -> list[Role]:
    return sorted(_HOLDERS[right])


def may(member: Member, right: Right) -> bool:
    return member.role in _HOLDERS[right]


def member_with(right: Right, *, user: User, project_id: int) -> Member:
    """The caller's membership. To an outsider the project does not exist."""
    member = get_object_or_404(Member.objects.select_related("project"), user=user, project__pk=project_id)
    if not may(member, right):
        raise PermissionDenied(f"As {member.role} of this project you cannot {right.value}.")
    return member


def readable_projects(user: User) -> QuerySet[Project]:
    """Those whose working copy the user may read."""
    return Project.objects.filter(members__user=user, members__role__in=roles_with(Right.READ))
