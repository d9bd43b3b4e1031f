"""Making pools the values of parameters, in one write."""

from collections.abc import Sequence
from typing import Any

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine.problems import quoted
from riskapp.engine.study.items import first_repeated
from riskapp.engine.study.quantities import Pool
from riskapp.estimates.bodies import PoolChoice
from riskapp.estimates.models import Adoption, Question, Round
from riskapp.estimates.questions import unit_misfit
from riskapp.estimates.results import assessed
from riskapp.estimates.rounds import facilitating
from riskapp.formats.grids.amounts import times_ten_to
from riskapp.studies.bodies import Create, Edit, Update
from riskapp.studies.editing import apply_edits
from riskapp.trees.models import Parameter

_WEIGHTS = {"equal": "equal weights", "manual": "weights set by hand", "cooke": "weights by Cooke's classical model"}


def adopt(*, user: User, project_id: int, round_id: int, pools: Sequence[PoolChoice], revision: int) -> Round:
    with facilitating(user, project_id, round_id) as (write, round_):
        if round_.status != Round.Status.CLOSED:
            raise ConflictError("Close the round first: a parameter shows its experts' answers to all who read it.")
        if revision != round_.revision:
            raise ConflictError("The round has changed since you read it. Look at its pools again.")
        answers, assessment = assessed(round_)
        found = {
            question.pk: (question, each.pool) for question, each in zip(answers, assessment.questions, strict=True)
        }
        parameters = Parameter.objects.filter(project=write.project)
        cut_off = f", cut-off {assessment.cut_off:.3g}" if assessment.cut_off else ""
        source = f"Expert estimates: {round_.title}, {_WEIGHTS[round_.weighting['method']]}{cut_off}."
        names, edits = [], []
        for choice in pools:
            if choice.question not in found:
                raise invalid(f"The round has no question with the id {choice.question}.", field="pools")
            question, pool = found[choice.question]
            wanted = {"name": choice.parameter} if choice.parameter else {"pk": question.parameter}
            parameter = parameters.filter(**wanted).first()
            name = parameter.name if parameter else choice.parameter
            if pool is None or name is None:
                lacks = "no pool" if pool is None else "no parameter. Name one"
                raise invalid(f"The question {quoted(question.text)} has {lacks}.", field="pools")
            names.append(name)
            edits.append(_edit(question, pool, name, parameter, f"{source} Asked: {question.text}"))
        if twice := first_repeated(names):
            raise invalid(f"Two pools cannot both become the parameter {quoted(twice)}.", field="pools")
        for choice, row in zip(pools, apply_edits(write, edits), strict=True):
            assert row is not None
            question = found[choice.question][0]
            Adoption.objects.create(question=question, parameter=row["id"], value=row["value"], user=user, at=write.at)
    return round_


def _edit(question: Question, pool: Pool, name: str, parameter: Parameter | None, source: str) -> Edit:
    if parameter and (misfit := unit_misfit(question.unit, parameter)):
        raise invalid(f"{misfit} Units are not converted.", field="pools")
    value, unit = pool.model_dump(mode="json"), parameter.unit.strip() if parameter else ""
    if question.query().in_percent and unit != "%":
        value = _as_fractions(value)
    else:
        unit = unit or question.unit
    values = {"value": value, "unit": unit, "source": source, "illustrative": False}
    if parameter is None:
        return Create(action="create", collection="parameters", values=values | {"name": name})
    return Update(action="update", collection="parameters", id=parameter.pk, revision=parameter.revision, values=values)


def _as_fractions(pool: dict[str, Any]) -> dict[str, Any]:
    estimates = [each | {"values": [times_ten_to(value, -2) for value in each["values"]]} for each in pool["estimates"]]
    return pool | {end: times_ten_to(pool[end], -2) for end in ("minimum", "maximum")} | {"estimates": estimates}
