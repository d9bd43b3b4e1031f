from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.engine.study.document import Settings
from riskapp.projects.models import Change, Member, Project, Role
from riskapp.projects.roles import Right
from riskapp.projects.writes import Write, writing


@contextmanager
def founding(*, user: User, settings: Settings) -> Iterator[Write]:
    """The first write of a new project, which the user owns."""
    with transaction.atomic():
        project = Project.objects.create(
            revision=1, **settings.model_dump(mode="json", include={*Settings.model_fields})
        )
        owner = Member.objects.create(revision=1, project=project, user=user, role=Role.OWNER)
        with writing(Right.MANAGE, user=user, project_id=project.pk) as write:
            for row in (project, owner):
                write.record(Change.Action.CREATE, row, after=row.state())
            write.changed_study = True
            yield write


def add_member(*, user: User, project_id: int, email: str, role: str) -> Member:
    with writing(Right.MANAGE, user=user, project_id=project_id) as write:
        newcomer = User.objects.filter(email=email, is_active=True).first()
        if newcomer is None:
            raise invalid(f"There is no account for {email}. Invite them by a link instead.", field="email")
        if write.project.members.filter(user=newcomer).exists():
            raise invalid(f"{newcomer.name} is a member already.", field="email")
        member = Member(project=write.project, user=newcomer, role=role)
        write.create([member])
    return member


def change_role(*, user: User, project_id: int, member_id: int, role: str, revision: int) -> Member:
    with writing(Right.MANAGE, user=user, project_id=project_id) as write:
        member = get_object_or_404(write.project.members, pk=member_id)
        write.update(member, {"role": role}, seen=revision)
        _keep_an_owner(write.project)
    return member


def remove_member(*, user: User, project_id: int, member_id: int, revision: int) -> None:
    with writing(Right.MANAGE, user=user, project_id=project_id) as write:
        write.delete(get_object_or_404(write.project.members, pk=member_id), seen=revision)
        _keep_an_owner(write.project)


def _keep_an_owner(project: Project) -> None:
    if not project.members.filter(role=Role.OWNER).exists():
        raise invalid("A project needs an owner. Make someone else an owner first.", field="role")
