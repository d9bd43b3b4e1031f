"""Who is asked in a round."""

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine.experts.questions import MAX_EXPERTS
from riskapp.engine.problems import quoted
from riskapp.estimates.bodies import NewExpert
from riskapp.estimates.models import Expert, Round
from riskapp.estimates.notices import tell_experts
from riskapp.estimates.rounds import facilitating, require_not_closed, withdraw_links
from riskapp.estimates.sealing import holds_secrets
from riskapp.projects.invitations import issue, withdraw
from riskapp.projects.models import Invitation, Role
from riskapp.projects.roles import Right, may
from riskapp.projects.writes import Write

Link = tuple[Invitation, str]


def add_expert(*, user: User, project_id: int, round_id: int, new: NewExpert) -> tuple[Expert, Link | None]:
    with facilitating(user, project_id, round_id) as (write, round_), write.amending(round_):
        require_not_closed(round_)
        if round_.experts.count() >= MAX_EXPERTS:
            raise invalid(f"A round has at most {MAX_EXPERTS} experts.")
        person = None if new.user is None else _eligible(write, round_, new.user)
        name = new.name or (person.name if person else None)
        if name is None:
            raise invalid("Give a member as “user”, or the “name” of someone to invite.", field="name")
        if round_.experts.filter(name=name).exists():
            raise invalid(f"The round has an expert called {quoted(name)} already.", field="name")
        link = None if person else issue(write, name=name, role=Role.EXPERT, days=new.days)
        expert = round_.experts.create(name=name, user=person, invitation=link[0] if link else None)
        if round_.status == Round.Status.OPEN:
            tell_experts(round_, [expert], user)
        return expert, link


def _eligible(write: Write, round_: Round, user_id: int) -> User:
    member = write.project.members.filter(user__pk=user_id).first()
    if member is None or not may(member, Right.ANSWER):
        raise invalid("An expert must be a member of the project, and not its insurer.", field="user")
    name = member.user.name
    if round_.experts.filter(user=member.user).exists():
        raise invalid(f"{name} is an expert of this round already.", field="user")
    if may(member, Right.EDIT) and holds_secrets(round_):
        cause = f"As {member.role}, {name} can have seen this round's true values or answers"
        raise invalid(f"{cause}. An owner or editor can join a round only before it has any.", field="user")
    return member.user


def renew_link(*, user: User, project_id: int, round_id: int, expert_id: int, days: int) -> Link:
    """For an expert whose link was lost or has expired, or whose earlier answers came from a file."""
    with facilitating(user, project_id, round_id) as (write, round_):
        require_not_closed(round_)
        expert = get_object_or_404(round_.experts, pk=expert_id)
        if expert.user:
            raise ConflictError(f"{expert.name} has joined, and signs in as {expert.user.email}.")
        if expert.invitation:
            withdraw(write, expert.invitation)
        link = issue(write, name=expert.name, role=Role.EXPERT, days=days)
        round_.experts.filter(pk=expert.pk).update(invitation=link[0])
    return link


def remove_expert(*, user: User, project_id: int, round_id: int, expert_id: int) -> None:
    with facilitating(user, project_id, round_id) as (write, round_), write.amending(round_):
        require_not_closed(round_)
        expert = get_object_or_404(round_.experts, pk=expert_id)
        if expert.user == user and holds_secrets(round_):
            raise PermissionDenied("Leaving would unseal the round to you. Another facilitator can remove you.")
        withdraw_links(write, [expert])
        weights = {name: weight for name, weight in round_.weighting["weights"].items() if name != expert.name}
        round_.weighting = round_.weighting | {"weights": weights}
        expert.delete()


def seat_the_invited(write: Write) -> None:
    """Whoever accepts a link takes the seats that it was made for."""
    for change in write.changes:
        if change.collection == Invitation.collection and change.after and change.after["status"] == "accepted":
            seats = Expert.objects.filter(invitation__pk=change.row)
            if Expert.objects.filter(round__in=seats.values("round"), user=write.user).exists():
                raise ConflictError("You are an expert of this round already. The link still works for someone else.")
            seats.update(user=write.user)
