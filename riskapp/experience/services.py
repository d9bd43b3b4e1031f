from typing import Any

from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine import Study
from riskapp.engine.back_analysis.figures import BackAnalysisFigures, BackAnalysisQuery
from riskapp.engine.study.experience import Conjugate
from riskapp.experience.adopting import Adoption
from riskapp.experience.models import BackAnalysis
from riskapp.figures.engines import figures_of
from riskapp.projects.models import Project
from riskapp.projects.roles import Right
from riskapp.projects.writes import writing
from riskapp.studies.building import build_model
from riskapp.studies.editing import put_items
from riskapp.studies.mentions import users


def computed(*, user: User, project: Project, row_id: int) -> tuple[Study, str, BackAnalysisFigures]:
    """The model with the risks that rest on the subject, the back-analysis's name, and its figures."""
    row = get_object_or_404(BackAnalysis, project=project, pk=row_id)
    subject = [(collection, row.subject or "") for collection in ("gates", "events", "parameters")]
    study = build_model(project, risks=lambda project: users(project, subject).get("risks", set()))
    query = BackAnalysisQuery(back_analysis=row.name)
    return study, row.name, figures_of(BackAnalysisFigures, study, query, person=user.pk)


def adopt_update(*, user: User, project_id: int, row_id: int, seen: Conjugate | None) -> dict[str, Any] | None:
    """Gives the row of the parameter that holds the posterior."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        study, name, figures = computed(user=user, project=write.project, row_id=row_id)
        item = next(each for each in study.back_analyses if each.name == name)
        if not (figures.total and figures.update):
            raise invalid(figures.problems[0].message if figures.problems else f"{item.title} has no record yet.")
        if seen and seen != figures.update.posterior.law:
            raise ConflictError("The records or the model have changed since you saw the update. Look at it again.")
        return put_items(write, list(Adoption(study, item, figures.total, figures.update).items()))[0]
