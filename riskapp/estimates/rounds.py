"""A round's life: drafted, opened, closed for good, and perhaps followed by another."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine.experts.assessment import ExpertWeighting
from riskapp.engine.problems import listed
from riskapp.engine.study.parsing import parse_part
from riskapp.estimates import bodies
from riskapp.estimates.models import Adoption, Answer, Expert, Question, Round
from riskapp.estimates.notices import tell_experts
from riskapp.projects.invitations import withdraw
from riskapp.projects.models import Change
from riskapp.projects.roles import Right
from riskapp.projects.writes import Write, writing


@contextmanager
def facilitating(user: User, project_id: int, round_id: int) -> Iterator[tuple[Write, Round]]:
    """A write that also locks the round, as answers are saved under that lock alone."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        yield write, get_object_or_404(write.project.rounds.select_for_update(), pk=round_id)


@contextmanager
def starting(write: Write, **fields: Any) -> Iterator[Round]:
    """A new round, which enters the history with all that the block has put in it."""
    fields.setdefault("weighting", ExpertWeighting().model_dump())
    round_ = Round.objects.create(project=write.project, revision=write.revision, **fields)
    yield round_
    write.record(Change.Action.CREATE, round_, after=round_.state())


def require_not_closed(round_: Round) -> None:
    if round_.status == Round.Status.CLOSED:
        raise ConflictError(f"{round_.identify()[1]} is closed, and stays as it is.", code="closed")


def update_round(*, user: User, project_id: int, round_id: int, values: dict[str, Any], revision: int) -> Round:
    with facilitating(user, project_id, round_id) as (write, round_):
        state = round_.state()
        present = {name: state[name] for name in bodies.RoundSettings.model_fields}
        settings = parse_part(bodies.RoundSettings, present | values)
        if unknown := settings.weighting.weights.keys() - state["experts"]:
            raise invalid(f"The round has no expert {listed(sorted(unknown))}.", field="weighting.weights")
        if settings.introduction != round_.introduction:
            require_not_closed(round_)
        write.update(round_, settings.model_dump(mode="json"), seen=revision)
    return round_


def open_round(*, user: User, project_id: int, round_id: int) -> Round:
    with facilitating(user, project_id, round_id) as (write, round_):
        require_not_closed(round_)
        if not round_.questions.filter(settled=False).exists() or not round_.experts.exists():
            raise invalid("A round needs a question and an expert before it opens.")
        _move_on(write, round_, Round.Status.OPEN)
    return round_


def close_round(*, user: User, project_id: int, round_id: int) -> Round:
    with facilitating(user, project_id, round_id) as (write, round_):
        if round_.status == Round.Status.DRAFT:
            raise ConflictError(f"{round_.identify()[1]} has not been opened.")
        _move_on(write, round_, Round.Status.CLOSED)
    return round_


def _move_on(write: Write, round_: Round, status: Round.Status) -> None:
    if round_.status != status:
        write.update(round_, {"status": status}, seen=round_.revision)
        tell_experts(round_, list(round_.experts.all()), write.user)


def follow_round(*, user: User, project_id: int, round_id: int) -> Round:
    """A draft with the same questions and experts, in which every answer stands until its expert changes it."""
    with facilitating(user, project_id, round_id) as (write, last):
        if last.status != Round.Status.CLOSED:
            raise ConflictError("Close this round before you start the next.")
        if Round.objects.filter(previous=last).exists():
            raise ConflictError(f"Round {last.number + 1} has been started already.")
        same = {name: getattr(last, name) for name in ("name", "introduction", "levels", "weighting")}
        with starting(write, previous=last, number=last.number + 1, **same) as round_:
            experts = {
                old.pk: Expert(round=round_, name=old.name, user_id=old.user_id, invitation_id=old.invitation_id)
                for old in last.experts.all()
            }
            questions = {
                old.pk: Question(
                    round=round_,
                    revision=write.revision,
                    previous=old,
                    parameter=old.parameter,
                    settled=old.true_value is not None,
                    **dict(old.query()),
                )
                for old in last.questions.all()
            }
            Expert.objects.bulk_create(experts.values())
            Question.objects.bulk_create(questions.values())
            Answer.objects.bulk_create(
                Answer(
                    question=questions[old.question_id],
                    expert=experts[old.expert_id],
                    values=old.values,
                    reason=old.reason,
                    carried=True,
                )
                for old in Answer.objects.filter(question__round=last)
            )
    return round_


def delete_round(*, user: User, project_id: int, round_id: int, revision: int) -> None:
    with facilitating(user, project_id, round_id) as (write, round_):
        if Adoption.objects.filter(question__round=round_).exists():
            raise ConflictError("A pool of this round has been adopted, so the round stays as its source.")
        if Round.objects.filter(previous=round_).exists():
            raise ConflictError(f"Round {round_.number + 1} builds on this round.")
        if revision != round_.revision:
            raise ConflictError(f"{round_.identify()[1]} has changed since you read it. Nothing was deleted.")
        write.record(Change.Action.DELETE, round_, before=round_.state())
        withdraw_links(write, list(round_.experts.all()))
        round_.delete()


def withdraw_links(write: Write, leaving: Sequence[Expert]) -> None:
    """Revoke the unused links that would then lead to no round."""
    staying = Expert.objects.exclude(pk__in=[expert.pk for expert in leaving])
    for expert in leaving:
        if expert.invitation and not staying.filter(invitation=expert.invitation).exists():
            withdraw(write, expert.invitation)
