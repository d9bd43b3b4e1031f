from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body
from riskapp.engine.study.risks import Risk
from riskapp.projects.views import InProject
from riskapp.register.deepening.services import deepen_risk
from riskapp.register.deepening.steps import Deepening
from riskapp.studies.bodies import stored_type


class DeepenView(InProject):
    @extend_schema(
        summary="Turn a risk's guess into numbers or a tree that starts from it",
        request=Deepening,
        responses=stored_type(Risk),
    )
    def post(self, request: Request, project: int, **path: int) -> Response:
        asked = read_body(request, Deepening)
        return Response(deepen_risk(user=self.user, project_id=project, risk_id=path["id"], asked=asked))
