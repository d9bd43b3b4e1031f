"""Reading the log of assessments."""

from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery

from riskapp.accounts.bodies import Person
from riskapp.alignment.models import Tube
from riskapp.api.errors import invalid
from riskapp.engine.face.assessment import COLLAPSE_STATES
from riskapp.engine.study import face
from riskapp.engine.study.face_rounds import FaceRound
from riskapp.face.bodies import FaceAssessment
from riskapp.face.models import Assessment, FaceModel
from riskapp.formats.face_log import write_face_log
from riskapp.projects.models import Project


def model_of(project: Project) -> face.FaceModel:
    row = FaceModel.objects.filter(project=project).first()
    if not (row and isinstance(model := row.item(), face.FaceModel)):
        raise invalid("This project has no face model yet. Start one under Face.")
    return model


def assessments() -> QuerySet[Any]:
    tube = Subquery(Tube.objects.filter(pk=OuterRef("tube_id")).values("name"))
    rows = Assessment.objects.select_related("by", "model").defer("model__content").annotate(tube_now=tube)
    return rows.order_by("-at", "-number")


def present(row: Any) -> FaceAssessment:
    plain = {name: getattr(row, name) for name in ("number", "at", "chainage", "observed", "rectification", "note")}
    return FaceAssessment(
        **row.summary,
        **plain,
        id=row.pk,
        by=Person.of(row.by),
        tube=row.tube_now or row.tube_name,
        model_version=row.model.number,
        open=row.is_open,
        cleared_by=row.cleared_by_id,
        withdrawn=row.withdrawn,
    )


def as_workbook(project: Project) -> bytes:
    """Its columns are the factors of the model as it is now."""
    bodies = map(present, assessments().filter(project=project, withdrawn="").reverse())
    rounds = [
        (
            FaceRound(**{name: getattr(each, name) for name in FaceRound.model_fields}),
            list[str | float]((each.peak, each.level, COLLAPSE_STATES[each.likeliest_state - 1])),
        )
        for each in bodies
    ]
    return write_face_log(model_of(project), rounds)
