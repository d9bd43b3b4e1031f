"""Rounds from and to files of answers."""

from riskapp.accounts.models import User
from riskapp.estimates.models import Answer, Expert, Question, Round
from riskapp.estimates.presenting import parameter_names
from riskapp.estimates.results import answers_of
from riskapp.estimates.rounds import starting
from riskapp.formats.estimates.answers import Answers, Asked, Given
from riskapp.projects.roles import Right
from riskapp.projects.writes import writing
from riskapp.trees.models import Parameter


def import_round(*, user: User, project_id: int, name: str, answers: Answers) -> Round:
    """It is closed from the start, since whoever has the file has seen all of it."""
    with (
        writing(Right.EDIT, user=user, project_id=project_id) as write,
        starting(write, name=name, levels=list(answers.levels), status=Round.Status.CLOSED) as round_,
    ):
        parameters = dict(Parameter.objects.filter(project=write.project).values_list("name", "pk"))
        experts = {expert: Expert(round=round_, name=expert) for expert in answers.experts}
        Expert.objects.bulk_create(experts.values())
        questions = Question.objects.bulk_create(
            Question(
                round=round_,
                revision=write.revision,
                parameter=parameters.get(asked.parameter) if asked.query.true_value is None else None,
                **dict(asked.query),
            )
            for asked in answers.questions
        )
        Answer.objects.bulk_create(
            Answer(question=question, expert=experts[given.expert], values=given.values, reason=given.reason)
            for question, asked in zip(questions, answers.questions, strict=True)
            for given in asked.answers.values()
        )
    return round_


def export_round(round_: Round) -> Answers:
    (experts, answers), names = answers_of(round_), parameter_names(round_)
    questions = [
        Asked(
            question.query(),
            names.get(question.parameter, ""),
            {each.expert: Given.model_validate(each, from_attributes=True) for each in given},
        )
        for question, given in answers.items()
    ]
    return Answers(round_.levels, experts, questions)
