from collections.abc import Callable
from typing import Any

from django.db import transaction
from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body
from riskapp.api.errors import invalid
from riskapp.engine import Study
from riskapp.engine.live import figures
from riskapp.engine.live.ground import GroundFigures, GroundQuery
from riskapp.engine.live.missions import MissionFigures, MissionQuery
from riskapp.engine.live.operation import OperationFigures, OperationQuery
from riskapp.engine.study.items import Part
from riskapp.figures.engines import LimitError, engines
from riskapp.projects.models import Project
from riskapp.projects.roles import Right
from riskapp.projects.views import InProject
from riskapp.studies.building import build_trees


class OfRevision(Part):
    study_revision: int = Field(description="Of the study from which the figures come.")


class LiveFaultTree(figures.FaultTreeFigures, OfRevision):
    """The figures of a fault tree in the working copy."""


class LiveEventTree(figures.EventTreeFigures, OfRevision):
    """The figures of an event tree in the working copy."""


class LiveQuantity(figures.QuantityFigures, OfRevision):
    """The figures of a quantity among the working copy's parameters."""


class LiveGround(GroundFigures, OfRevision):
    """The figures of a ground model in the working copy."""


class LiveMission(MissionFigures, OfRevision):
    """The figures of a mission in the working copy."""


class LiveOperation(OperationFigures, OfRevision):
    """The figures of the routes in the working copy."""


class FiguresView(InProject):
    """It takes a POST for the sake of the body, and changes nothing."""

    right_to_write = Right.READ

    def figures(
        self, query: Part, *, past_limit: Part | Exception, build: Callable[[Project], Study] = build_trees
    ) -> Response:
        # The project stays locked until the transaction ends, so the revision is that of the study.
        with transaction.atomic():
            study = build(self.project)
            self.project.refresh_from_db(fields=["study_revision"])
        found: dict[str, Any]
        try:
            found = engines.compute(study.model_dump_json(exclude_defaults=True), query, person=self.user.pk)
        except LimitError:
            if isinstance(past_limit, Exception):
                raise past_limit from None
            found = past_limit.model_dump(mode="json")
        return Response({"study_revision": self.project.study_revision, **found})


class FaultTreeView(FiguresView):
    @extend_schema(summary="Live figures of a fault tree", request=figures.FaultTreeQuery, responses=LiveFaultTree)
    def post(self, request: Request, project: int) -> Response:
        query = read_body(request, figures.FaultTreeQuery)
        return self.figures(query, past_limit=figures.FaultTreeFigures(state="too_hard"))


class EventTreeView(FiguresView):
    @extend_schema(summary="Live figures of an event tree", request=figures.EventTreeQuery, responses=LiveEventTree)
    def post(self, request: Request, project: int) -> Response:
        query = read_body(request, figures.EventTreeQuery)
        return self.figures(query, past_limit=figures.EventTreeFigures(state="too_hard"))


class QuantityView(FiguresView):
    @extend_schema(summary="The mean and plot of a quantity", request=figures.QuantityQuery, responses=LiveQuantity)
    def post(self, request: Request, project: int) -> Response:
        refusal = invalid("The value takes too much time or memory to draw.", field="value")
        return self.figures(read_body(request, figures.QuantityQuery), past_limit=refusal)


class GroundView(FiguresView):
    @extend_schema(summary="A ground model along a tube, and by section", request=GroundQuery, responses=LiveGround)
    def post(self, request: Request, project: int) -> Response:
        refusal = invalid("The ground model takes too much time or memory to draw.", field="ground_model")
        return self.figures(read_body(request, GroundQuery), past_limit=refusal)


class MissionView(FiguresView):
    @extend_schema(summary="Live figures of a phased mission", request=MissionQuery, responses=LiveMission)
    def post(self, request: Request, project: int) -> Response:
        return self.figures(read_body(request, MissionQuery), past_limit=MissionFigures(state="too_hard"))


class OperationView(FiguresView):
    @extend_schema(summary="Live figures of the tunnel in operation and its routes", responses=LiveOperation)
    def get(self, request: Request, project: int) -> Response:
        return self.figures(OperationQuery(), past_limit=OperationFigures(state="too_hard"))
