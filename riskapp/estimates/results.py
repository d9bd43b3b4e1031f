"""A round's answers, weighted and pooled. They are computed when they are asked for."""

from riskapp.engine.experts.assessment import ExpertWeighting, RoundAssessment, assess
from riskapp.engine.study.quantities import Estimate
from riskapp.estimates import bodies
from riskapp.estimates.models import Adoption, Answer, Question, Round
from riskapp.trees.models import Parameter

Given = dict[Question, list[bodies.NamedAnswer]]


def answers_of(round_: Round) -> tuple[list[str], Given]:
    """The experts' names, and each question's answers. What arrives between the queries waits for the next reading."""
    experts = dict(round_.experts.values_list("pk", "name"))
    questions = list(round_.questions.all())
    given: dict[int, list[bodies.NamedAnswer]] = {question.pk: [] for question in questions}
    rows = Answer.objects.filter(question__round=round_).order_by("expert__pk")
    for question, expert, values, reason, carried in rows.values_list(
        "question", "expert", "values", "reason", "carried"
    ):
        if question in given and expert in experts:
            given[question].append(
                bodies.NamedAnswer(expert=experts[expert], values=values, reason=reason, carried=carried)
            )
    return list(experts.values()), {question: given[question.pk] for question in questions}


def assessed(round_: Round) -> tuple[Given, RoundAssessment]:
    experts, answers = answers_of(round_)
    estimates = [
        [Estimate(expert=each.expert, values=tuple(each.values), reason=each.reason) for each in given if each.values]
        for given in answers.values()
    ]
    weighting = ExpertWeighting.model_validate(round_.weighting)
    return answers, assess([question.query() for question in answers], experts, estimates, round_.levels, weighting)


def results_of(round_: Round) -> bodies.RoundResults:
    answers, assessment = assessed(round_)
    adoptions = list(Adoption.objects.filter(question__round=round_))
    parameters = Parameter.objects.in_bulk({adoption.parameter for adoption in adoptions})
    adopted: dict[int, set[str]] = {question.pk: set() for question in answers}
    for adoption in adoptions:
        if (parameter := parameters.get(adoption.parameter)) and parameter.value == adoption.value:
            adopted[adoption.question_id].add(parameter.name)
    questions = [
        bodies.QuestionResult(
            question=question.pk,
            answers=given,
            pool=found.figures,
            disagreement=found.disagreement,
            adopted_by=sorted(adopted[question.pk]),
        )
        for (question, given), found in zip(answers.items(), assessment.questions, strict=True)
    ]
    return bodies.RoundResults(**dict(assessment) | {"questions": questions, "revision": round_.revision})
