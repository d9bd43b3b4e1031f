from typing import Any

from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError
from riskapp.engine import Study
from riskapp.engine.study.risks import Risk
from riskapp.projects.roles import Right
from riskapp.projects.writes import writing
from riskapp.register import models
from riskapp.register.deepening import consequences, likelihoods
from riskapp.register.deepening.steps import Deepening, Step
from riskapp.studies.bodies import Create, Edit, Update
from riskapp.studies.building import build_study
from riskapp.studies.editing import apply_edits

_DEPTHS = {"class": 0, "number": 1, "amount": 1, "fault_tree": 2, "event_tree": 2}
_GUESSES = {"likelihood", "likelihood_after", "consequence", "consequence_after"}


def deepen_risk(*, user: User, project_id: int, risk_id: int, asked: Deepening) -> dict[str, Any] | None:
    """Make the tree and tie the row to it in one write. Gives the row."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        row = get_object_or_404(models.Risk, project=write.project, pk=risk_id)
        since = write.project.changes.filter(collection=row.collection, row=row.pk, revision__gt=asked.revision)
        for change in since.select_related("user"):
            if _GUESSES.intersection(change.fields):
                message = f"{row} was assessed again by {change.user.name} since you read it. Nothing was saved."
                raise ConflictError(message, current={"id": row.pk, "revision": row.revision, **row.state()})
        study = build_study(write.project)
        step = deepened(study, next(risk for risk in study.risks if risk.name == row.name), asked)
        edits: list[Edit] = [Create(action="create", collection=name, values=values) for name, values in step.items]
        edits.append(Update(action="update", collection="risks", id=row.pk, revision=row.revision, values=step.changes))
        return apply_edits(write, edits)[-1]


def deepened(study: Study, risk: Risk, asked: Deepening) -> Step:
    step = Step(study, risk, is_after=asked.stage == "after")
    side = "likelihood" if asked.to in {"number", "fault_tree"} else "consequence"
    given = getattr(risk, step.field_of(side))
    if given and _DEPTHS[given.kind] >= _DEPTHS[asked.to]:
        raise step.refusal(f"has its {side} {asked.stage} measures as deep as that already")
    if asked.to == "number":
        likelihoods.to_number(step)
    elif asked.to == "fault_tree":
        top = asked.existing or likelihoods.to_fault_tree(step, from_causes=asked.from_causes)
        step.changes[step.field_of(side)] = {"kind": "fault_tree", "top": top}
    elif asked.to == "amount":
        consequences.to_amount(step)
    else:
        consequences.to_event_tree(step, existing=asked.existing)
    return step
