"""Rounds as the project's readers see them: who has answered, but not what."""

from django.db.models import Count, Q

from riskapp.accounts.bodies import Person
from riskapp.estimates import bodies
from riskapp.estimates.models import Adoption, Round
from riskapp.estimates.sealing import is_sealed
from riskapp.projects.invitation_views import Invitation
from riskapp.projects.models import Member
from riskapp.trees.models import Parameter


def parameter_names(round_: Round) -> dict[int | None, str]:
    return dict(Parameter.objects.filter(pk__in=round_.questions.values("parameter")).values_list("pk", "name"))


def listed_round(round_: Round) -> bodies.ListedRound:
    experts = round_.experts.select_related("user", "invitation__invited_by", "invitation__accepted_by").annotate(
        answered=Count("answers", filter=Q(answers__carried=False, answers__values__isnull=False)),
        skipped=Count("answers", filter=Q(answers__carried=False, answers__values__isnull=True)),
    )
    return bodies.ListedRound(
        **{name: getattr(round_, name) for name in ("id", "revision", "name", "number", "status")},
        asked=round_.questions.filter(settled=False).count(),
        experts=[
            bodies.RoundExpert(
                id=expert.pk,
                name=expert.name,
                user=Person.of(expert.user) if expert.user else None,
                invitation=Invitation.of(expert.invitation) if expert.invitation else None,
                answered=expert.answered,
                skipped=expert.skipped,
            )
            for expert in experts.order_by("pk")
        ],
    )


def whole_round(round_: Round, reader: Member) -> bodies.Round:
    sealed, names = is_sealed(round_, reader), parameter_names(round_)
    questions = [
        bodies.RoundQuestion(
            **dict(question.query()) | ({"true_value": None} if sealed else {}),
            id=question.pk,
            revision=question.revision,
            parameter=names.get(question.parameter),
            calibrates=question.true_value is not None,
            settled=question.settled,
        )
        for question in round_.questions.all()
    ]
    return bodies.Round(
        **dict(listed_round(round_)),
        introduction=round_.introduction,
        levels=round_.levels,
        weighting=round_.weighting,
        previous=round_.previous_id,
        following=Round.objects.filter(previous=round_).values_list("pk", flat=True).first(),
        sealed=sealed,
        questions=questions,
    )


def adopted_pool(adoption: Adoption) -> bodies.AdoptedPool:
    question, parameter = adoption.question, Parameter.objects.filter(pk=adoption.parameter).first()
    return bodies.AdoptedPool(
        parameter=adoption.parameter,
        round=question.round_id,
        round_title=question.round.title,
        question=question.pk,
        question_text=question.text,
        user=Person.of(adoption.user),
        at=adoption.at,
        current=parameter is not None and parameter.value == adoption.value,
    )
