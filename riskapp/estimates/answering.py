"""An expert's side: their questions, and their answers, which leave no trace in the project's history."""

from django.db import transaction
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine.experts.questions import Wording
from riskapp.estimates import bodies
from riskapp.estimates.models import Answer, Expert, Round
from riskapp.estimates.notices import tell_if_complete
from riskapp.estimates.results import assessed
from riskapp.estimates.rounds import require_not_closed
from riskapp.projects.roles import Right, member_with


@transaction.atomic
def save_answer(*, user: User, project_id: int, round_id: int, question_id: int, new: bodies.NewAnswer) -> Answer:
    project = member_with(Right.ANSWER, user=user, project_id=project_id).project
    round_ = get_object_or_404(project.rounds.exclude(status=Round.Status.DRAFT).select_for_update(), pk=round_id)
    expert = get_object_or_404(round_.experts, user=user)
    question = get_object_or_404(round_.questions, pk=question_id, settled=False)
    require_not_closed(round_)
    query, values = question.query(), None
    if new.values is not None:
        try:
            values = [query.read(value) for value in new.values]
            query.require_answer(values, round_.levels)
        except ValueError as error:
            raise invalid(f"{str(error)[0].upper()}{str(error)[1:]}.", field="values") from None
    answer = expert.answers.filter(question=question).first() or Answer(question=question, expert=expert, revision=0)
    is_first = not answer.pk or answer.carried
    is_repeat = not is_first and (answer.values, answer.reason) == (values, new.reason)
    if not (is_repeat or new.dry_run) and new.revision != answer.revision:
        current = bodies.OwnAnswer.model_validate(answer, from_attributes=True).model_dump()
        raise ConflictError(
            "You have answered this elsewhere since. Save again to replace that answer.", current=current
        )
    answer.values, answer.reason, answer.carried = values, new.reason, False
    if not (is_repeat or new.dry_run):
        answer.revision += 1
        answer.save()
        if is_first:
            tell_if_complete(round_, user)
    return answer


def questionnaire(round_: Round, user: User) -> bodies.Questionnaire:
    expert = round_.experts.get(user=user)
    own = {a.question_id: bodies.OwnAnswer.model_validate(a, from_attributes=True) for a in expert.answers.all()}
    is_closed = round_.status == Round.Status.CLOSED
    shown = round_ if is_closed else round_.previous
    results = _disclosed(shown, expert) if shown else {}
    questions = []
    for question in round_.questions.filter(settled=False):
        source = question if is_closed else question.previous
        questions.append(
            bodies.AskedQuestion(
                id=question.pk,
                answer=own.get(question.pk),
                results=results[source.pk] if source and source.unit == question.unit else None,
                **question.query().model_dump(include={*Wording.model_fields}),
            )
        )
    about = {name: getattr(round_, name) for name in ("id", "name", "number", "status", "introduction", "levels")}
    return bodies.Questionnaire(project_name=round_.project.name, questions=questions, **about)


def _disclosed(closed: Round, reader: Expert) -> dict[int, bodies.ClosedQuestion]:
    answers, assessment = assessed(closed)
    return {
        question.pk: bodies.ClosedQuestion(
            answers=[
                bodies.AnonymousAnswer(values=each.values, reason=each.reason, yours=each.expert == reader.name)
                for each in sorted(given, key=lambda each: (each.values or [0])[len(each.values or []) // 2 :])
                if each.values
            ],
            pool=found.figures.values if found.figures else None,
            true_value=question.true_value,
        )
        for (question, given), found in zip(answers.items(), assessment.questions, strict=True)
    }
