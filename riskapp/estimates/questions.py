"""Putting questions into a round."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine.experts.questions import MAX_QUESTIONS, Query
from riskapp.engine.problems import quoted
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.pools import LEVELS
from riskapp.estimates.bodies import RoundQuery
from riskapp.estimates.models import Question, Round
from riskapp.estimates.rounds import facilitating, require_not_closed, starting
from riskapp.estimates.sealing import takes_part
from riskapp.projects.roles import Right
from riskapp.projects.writes import Write, writing
from riskapp.trees.models import Parameter

_POOLING = ("scale", "minimum", "maximum")


def draft_round(*, user: User, project_id: int, name: str, introduction: str, questions: Sequence[RoundQuery]) -> Round:
    with (
        writing(Right.EDIT, user=user, project_id=project_id) as write,
        starting(write, name=name, introduction=introduction, levels=list(LEVELS)) as round_,
    ):
        for query in questions:
            _save(write, Question(round=round_), query)
    return round_


def add_question(*, user: User, project_id: int, round_id: int, query: RoundQuery) -> Round:
    with facilitating(user, project_id, round_id) as (write, round_), write.amending(round_):
        require_not_closed(round_)
        _require_no_part(write, round_, query.true_value)
        if round_.questions.count() >= MAX_QUESTIONS:
            raise invalid(f"A round has at most {MAX_QUESTIONS} questions.")
        _save(write, Question(round=round_), query)
    return round_


def update_question(
    *, user: User, project_id: int, round_id: int, question_id: int, values: dict[str, Any], revision: int
) -> Round:
    with facilitating(user, project_id, round_id) as (write, round_), write.amending(round_):
        question = _editable(write, round_, question_id, revision)
        parameter = Parameter.objects.filter(project=write.project, pk=question.parameter or 0).first()
        query = parse_part(RoundQuery, {**dict(question.query()), "parameter": parameter and parameter.name, **values})
        _require_no_part(write, round_, query.true_value)
        changed = [name for name in Query.model_fields if getattr(query, name) != getattr(question, name)]
        if set(changed) - set(_POOLING):
            require_not_closed(round_)
        _require_answers_stand(write, question, query, changed)
        question.settled &= query.true_value is not None
        _save(write, question, query)
    return round_


def delete_question(*, user: User, project_id: int, round_id: int, question_id: int, revision: int) -> None:
    with facilitating(user, project_id, round_id) as (write, round_), write.amending(round_):
        require_not_closed(round_)
        _editable(write, round_, question_id, revision).delete()


def unit_misfit(unit: str, parameter: Parameter) -> str | None:
    """Why answers in this unit cannot be the parameter's value. Only a percentage is converted."""
    asked, own = unit.strip(), parameter.unit.strip()
    if asked == own or (own != "%" and (not own or asked in {"", "%"})):
        return None
    return f"The parameter {quoted(parameter.name)} is in {quoted(own)}, and the question in {quoted(asked)}."


def _editable(write: Write, round_: Round, question_id: int, revision: int) -> Question:
    question = get_object_or_404(round_.questions, pk=question_id)
    _require_no_part(write, round_, question.true_value)
    if revision != question.revision:
        raise ConflictError("Someone has changed this question since you read it. Nothing was saved.")
    return question


def _require_answers_stand(write: Write, question: Question, query: Query, changed: Sequence[str]) -> None:
    """The scale and the limits are the facilitator's to choose even afterwards, as long as every answer fits them."""
    answers, round_ = question.answers.filter(values__isnull=False).select_related("expert"), question.round
    field = next((name for name in ("unit", *_POOLING) if name in changed), None)
    if field is None or not answers:
        return
    if field == "unit":
        raise invalid("The question has answers, which rest on its unit. Ask a new one instead.", field=field)
    if _is_answering(write, round_):  # Whether the answers fit would tell them where the answers lie.
        raise PermissionDenied(f"You are an expert of this round, so the {field} is now for someone else to change.")
    for answer in answers:
        try:
            query.require_answer(answer.values or [], round_.levels)
        except ValueError as error:
            raise invalid(f"The answer of {answer.expert.name} would not fit: {error}.", field=field) from None


def _is_answering(write: Write, round_: Round) -> bool:
    return round_.status != Round.Status.CLOSED and takes_part(round_, write.user)


def _require_no_part(write: Write, round_: Round, true_value: float | None) -> None:
    """Even a refusal, such as of a limit that the true value breaks, would tell an expert something."""
    if true_value is not None and _is_answering(write, round_):
        raise PermissionDenied("You are an expert of this round, so its calibration questions are for someone else.")


def _save(write: Write, question: Question, query: RoundQuery) -> None:
    question.parameter = None
    if query.parameter is not None:
        parameter = Parameter.objects.filter(project=write.project, name=query.parameter).first()
        if parameter is None:
            raise invalid(f"The project has no parameter {quoted(query.parameter)}.", field="parameter")
        if query.true_value is not None:
            raise invalid("A question is for a parameter or has a true value, but not both.", field="true_value")
        if misfit := unit_misfit(query.unit, parameter):
            raise invalid(f"{misfit} Ask in the parameter's unit.", field="unit")
        question.parameter = parameter.pk
    if query.text != question.text and question.round.questions.filter(text=query.text).exists():
        raise invalid(f"The round asks {quoted(query.text)} already.", field="text")
    for name in Query.model_fields:
        setattr(question, name, getattr(query, name))
    question.revision = write.revision
    question.save()
