from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body, respond
from riskapp.engine.fmeca import criticality
from riskapp.engine.study.fault_trees import Event
from riskapp.engine.study.risks import Risk
from riskapp.fmeca import bodies, services
from riskapp.fmeca.contradictions import contradictions
from riskapp.fmeca.worksheet import worksheet_of
from riskapp.projects.views import InProject
from riskapp.studies.bodies import stored_type


class FiguresView(InProject):
    @extend_schema(
        summary="The FMECA worksheet's RPNs, criticality matrix and single failures", responses=bodies.WorksheetFigures
    )
    def get(self, request: Request, project: int) -> Response:
        study = worksheet_of(self.project)
        found = contradictions(self.project, study.failure_modes)
        return respond(bodies.WorksheetFigures(**dict(criticality(study)), contradictions=found))


class RiskFromLineView(InProject):
    @extend_schema(
        summary="Make a risk from a line, and link the line to it",
        request=bodies.RiskFromLine,
        responses={201: stored_type(Risk)},
    )
    def post(self, request: Request, project: int, **path: int) -> Response:
        body = read_body(request, bodies.RiskFromLine)
        return Response(services.make_risk(user=self.user, project_id=project, line_id=path["id"], **dict(body)), 201)


class EventFromLineView(InProject):
    @extend_schema(
        summary="Make a basic event from a line's failure rate, and link the line to it",
        request=bodies.EventFromLine,
        responses={201: stored_type(Event)},
    )
    def post(self, request: Request, project: int, **path: int) -> Response:
        body = read_body(request, bodies.EventFromLine)
        return Response(services.make_event(user=self.user, project_id=project, line_id=path["id"], **dict(body)), 201)
