"""Questions on a baseline, their answers, and decisions. The team sees them all, and an insurer only their own."""

from functools import partial
from typing import TypeVar

from django.db.models import Prefetch, QuerySet
from django.shortcuts import get_object_or_404

from riskapp.accounts.bodies import Person
from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.engine.problems import quoted
from riskapp.engine.review.authorship import SETTINGS
from riskapp.engine.review.tracing import find_item
from riskapp.engine.study.document import Settings
from riskapp.projects.models import Member, Project
from riskapp.projects.roles import Right, may, roles_with
from riskapp.projects.writes import writing
from riskapp.review import bodies
from riskapp.review.frozen import baselines, frozen
from riskapp.review.models import Baseline, Decision, Question, Reply
from riskapp.review.telling import tell

R = TypeVar("R", Question, Decision)

MAX_REPLIES = 200


def seen_by(member: Member, records: QuerySet[R]) -> QuerySet[R]:
    own = records.filter(project=member.project_id)
    return own if may(member, Right.READ) else own.filter(by=member.user_id)


def questions() -> QuerySet[Question]:
    replies = Prefetch("replies", Reply.objects.select_related("by").order_by("pk"))
    return Question.objects.select_related("by").prefetch_related(replies).order_by("pk")


def decisions() -> QuerySet[Decision]:
    return Decision.objects.select_related("by").order_by("-pk")


def is_answered(question: Question) -> bool:
    return [question, *question.replies.all()][-1].by_id != question.by_id


def present_question(question: Question) -> bodies.ReviewQuestion:
    first, *replies = (
        bodies.ReviewReply(id=each.pk, by=Person.of(each.by), at=each.at, text=each.text)
        for each in (question, *question.replies.all())
    )
    about = {"collection": question.about_collection, "name": question.about_name} if question.about_name else None
    return bodies.ReviewQuestion(
        **dict(first), baseline=question.baseline_id, about=about, replies=replies, answered=is_answered(question)
    )


def present_decision(decision: Decision) -> bodies.ReviewDecision:
    known = {"id": decision.pk, "baseline": decision.baseline_id, "by": Person.of(decision.by), "at": decision.at}
    return bodies.ReviewDecision(**known, **decision.state())


def baseline_of(project: Project | int, baseline_id: int, *, field: str = "baseline") -> Baseline:
    if not (baseline := baselines().filter(project=project, pk=baseline_id).first()):
        raise invalid(f"This project has no baseline with the id {baseline_id}.", field=field)
    return baseline


def ask(*, user: User, project_id: int, baseline: int, about: bodies.About | None, text: str) -> Question:
    issued = baseline_of(project_id, baseline)
    if about and not (about.collection == SETTINGS and about.name in Settings.model_fields):
        find_item(frozen(issued).study, about.collection, about.name)
    with writing(Right.REVIEW, user=user, project_id=project_id) as write:
        question = Question(project=write.project, by=user, at=write.at, baseline=issued, text=text)
        if about:
            question.about_collection, question.about_name = about.collection, about.name
        write.create([question])
        title = f"{user.name} asked about {quoted(question.identify()[0])}"
        _tell_team(write.project, issued, user, kind="question", title=title, text=text)
    return question


def reply(*, user: User, project_id: int, question_id: int, text: str) -> Question:
    with writing(Right.REVIEW, user=user, project_id=project_id) as write:
        members = write.project.members
        question = get_object_or_404(seen_by(members.get(user=user), questions()), pk=question_id)
        if len(earlier := question.replies.all()) >= MAX_REPLIES:
            raise invalid(f"This question has reached the limit of {MAX_REPLIES} replies. Ask another.")
        write.create([Reply(project=write.project, by=user, at=write.at, question=question, text=text)])
        title = f"{user.name} replied about {quoted(question.identify()[0])}"
        baseline = baseline_of(project_id, question.baseline_id)
        told = partial(tell, baseline=baseline, author=user, kind="reply", title=title, text=text, tab="questions")
        told(members.filter(user=question.by_id))
        others = {each.by_id for each in earlier} - {question.by_id}
        told(members.filter(user__in=others), right=Right.READ)
    return questions().get(pk=question_id)


def decide(
    *, user: User, project_id: int, baseline: int, outcome: str, conditions: tuple[str, ...], note: str
) -> Decision:
    with writing(Right.DECIDE, user=user, project_id=project_id) as write:
        issued = baseline_of(project_id, baseline)
        decided = {"outcome": outcome, "conditions": list(conditions), "note": note}
        decision = Decision(project=write.project, by=user, at=write.at, baseline=issued, **decided)
        write.create([decision])
        title = f"{user.name} decided on {quoted(issued.name)}: {outcome.replace('_', ' ')}"
        _tell_team(
            write.project, issued, user, kind="decision", title=title, text="\n".join([*conditions, note]).strip()
        )
    return decision


def _tell_team(project: Project, baseline: Baseline, author: User, *, kind: str, title: str, text: str) -> None:
    team = project.members.filter(role__in=roles_with(Right.EDIT))
    tell(team, baseline, author=author, kind=kind, title=title, text=text, tab="questions", right=Right.READ)
