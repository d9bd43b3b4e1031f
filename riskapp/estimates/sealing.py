"""Who may see a round's answers and true values. Every route that gives either asks here."""

from django.core.exceptions import PermissionDenied

from riskapp.accounts.models import User
from riskapp.estimates.models import Answer, Round
from riskapp.projects.models import Member
from riskapp.projects.roles import Right, may


def takes_part(round_: Round, user: User) -> bool:
    return round_.experts.filter(user=user).exists()


def is_sealed(round_: Round, member: Member) -> bool:
    """Until it is closed, a round is open only to facilitators who are not among its experts."""
    return round_.status != Round.Status.CLOSED and (not may(member, Right.EDIT) or takes_part(round_, member.user))


def require_unsealed(round_: Round, member: Member) -> None:
    if is_sealed(round_, member):
        raise PermissionDenied("Until the round is closed, only a facilitator who is not one of its experts sees this.")


def holds_secrets(round_: Round) -> bool:
    """Whether a facilitator can have seen something in it that its experts may not."""
    true_values = round_.questions.filter(true_value__isnull=False, settled=False)
    return true_values.exists() or Answer.objects.filter(question__round=round_, carried=False).exists()
