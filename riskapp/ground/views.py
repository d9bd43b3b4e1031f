from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body
from riskapp.engine.study.ground import GroundModel
from riskapp.ground import bodies, services
from riskapp.projects.views import InProject
from riskapp.studies.bodies import stored_type


class ReclassView(InProject):
    @extend_schema(
        summary="Rename, merge or drop a Markov model's classes",
        request=bodies.Reclassing,
        responses=stored_type(GroundModel),
    )
    def post(self, request: Request, **path: int) -> Response:
        change = read_body(request, bodies.Reclassing)
        return Response(
            services.reclass(user=self.user, project_id=self.project.pk, model_id=path["id"], change=change)
        )
