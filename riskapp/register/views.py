from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import respond
from riskapp.engine.matrix import Rating
from riskapp.engine.study.items import Part
from riskapp.projects.views import InProject
from riskapp.register.ratings import Rater, last_run
from riskapp.studies.building import build_study


class Ratings(Part):
    """Classes and plain numbers are rated as they stand now. A risk with a tree is rated as in the last run."""

    ratings: list[Rating]
    run: int | None = Field(description="The id of that run.")


class RatingsView(InProject):
    @extend_schema(summary="Each risk's classes, level and figures, before and after measures", responses=Ratings)
    def get(self, request: Request, project: int) -> Response:
        study, run = build_study(self.project), last_run(self.project)
        return respond(Ratings(ratings=Rater(study, run).rate(study.risks), run=run.pk if run else None))
