from typing import Any

from django.db.models import Q, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.authentication import signed_in
from riskapp.api.bodies import read_body, respond
from riskapp.engine.live.measures import MeasuresFigures, MeasuresQuery
from riskapp.engine.study.risks import LIVE
from riskapp.figures.views import FiguresView, OfRevision
from riskapp.measures.options import ComparedOptions, OptionChoices, compare_options
from riskapp.projects.models import Project
from riskapp.studies.building import build_model
from riskapp.studies.storing import rows_of


class LiveMeasures(MeasuresFigures, OfRevision):
    """The worth of the working copy's measures, alone and together."""


def _with_numbers(project: Project) -> list[int]:
    """A risk that is only judged bears on no ranking, however many there are."""
    risks: QuerySet[Any] = rows_of(project, "risks").filter(Q(status__in=LIVE))
    likelihoods = Q(likelihood__kind="number") | Q(likelihood__kind="fault_tree")
    consequences = (likelihoods & Q(consequence__kind="amount")) | Q(consequence__kind="event_tree")
    return list(risks.filter(consequences).values_list("pk", flat=True))


class RankingView(FiguresView):
    compressible = True

    @extend_schema(summary="Appraise the measures, and rank them", request=MeasuresQuery, responses=LiveMeasures)
    def post(self, request: Request, project: int) -> Response:
        return self.figures(
            read_body(request, MeasuresQuery),
            past_limit=MeasuresFigures(state="too_hard"),
            build=lambda project: build_model(project, risks=_with_numbers),
        )


class OptionsView(APIView):
    """It takes a POST for the sake of the body, and changes nothing."""

    permission_classes = [IsAuthenticated]

    @extend_schema(summary="Set whole options side by side", request=OptionChoices, responses=ComparedOptions)
    def post(self, request: Request) -> Response:
        return respond(compare_options(signed_in(request), read_body(request, OptionChoices)))
