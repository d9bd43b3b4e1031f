from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import respond
from riskapp.engine.matrix import CONSTRUCTION_MATRIX, Placement
from riskapp.engine.results import MatrixResult
from riskapp.engine.study import risks
from riskapp.projects.views import InProject
from riskapp.register.models import Risk
from riskapp.runs.models import Run


class RegisterMatrix(MatrixResult):
    """A risk with two classes is placed as it stands now. One with numbers is placed as in the last run."""

    run: int | None = Field(description="The id of that run.")


class MatrixView(InProject):
    @extend_schema(summary="The risk matrix, with each risk in its cell", responses=RegisterMatrix)
    def get(self, request: Request, project: int) -> Response:
        run = (
            Run.objects.filter(project=self.project, status=Run.Status.SUCCEEDED, study_of=None)
            .only("placements")
            .order_by("study_revision", "pk")
            .last()
        )
        computed = {placement["risk"]: Placement(**placement) for placement in (run.placements if run else [])}
        rows = Risk.objects.filter(project=self.project).order_by("pk").values("name", "likelihood", "consequence")
        placements = (
            CONSTRUCTION_MATRIX.place(risk) or computed.get(risk.name)
            for risk in map(risks.Risk.model_validate, rows)
            if risk.likelihood and risk.consequence
        )
        found = [placement for placement in placements if placement]
        return respond(RegisterMatrix(**dict(CONSTRUCTION_MATRIX), placements=found, run=run.pk if run else None))
