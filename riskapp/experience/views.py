from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body, respond
from riskapp.engine.back_analysis.figures import BackAnalysisFigures
from riskapp.engine.study.experience import Conjugate
from riskapp.engine.study.fault_trees import Parameter
from riskapp.engine.study.items import Part
from riskapp.experience import services
from riskapp.projects.views import InProject
from riskapp.studies.bodies import stored_type


class UpdateSeen(Part):
    posterior: Conjugate | None = Field(default=None, description="As you saw it. If it differs now, it is refused.")


class FiguresView(InProject):
    @extend_schema(summary="The records beside the model, and the Bayesian update", responses=BackAnalysisFigures)
    def get(self, request: Request, **path: int) -> Response:
        return respond(services.computed(user=self.user, project=self.project, row_id=path["id"])[2])


class AdoptView(InProject):
    @extend_schema(summary="Adopt the Bayesian update", request=UpdateSeen, responses=stored_type(Parameter))
    def post(self, request: Request, **path: int) -> Response:
        seen = read_body(request, UpdateSeen).posterior
        return Response(services.adopt_update(user=self.user, project_id=self.project.pk, row_id=path["id"], seen=seen))
