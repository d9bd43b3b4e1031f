from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body, read_query, respond
from riskapp.projects.roles import Right
from riskapp.projects.views import InProject
from riskapp.register.rerating import Ratings, RatingsQuery, read_ratings
from riskapp.register.totals import RegisterRows, RegisterTotals, add_up

_SINCE = OpenApiParameter("since", int, description="The `revision` of the ratings that you hold.")
_RUN = OpenApiParameter("run", int, description="Their `run`, unless it was null.")


class RatingsView(InProject):
    compressible = True

    @extend_schema(
        summary="Each risk's classes, level and figures, before and after measures",
        parameters=[_SINCE, _RUN],
        responses=Ratings,
    )
    def get(self, request: Request, project: int) -> Response:
        return respond(read_ratings(self.project, read_query(request, RatingsQuery)))


class TotalsView(InProject):
    right_to_write = Right.READ  # It changes nothing, but its ids are too many for an address.

    @extend_schema(summary="Add up rows of the register", request=RegisterRows, responses=RegisterTotals)
    def post(self, request: Request, project: int) -> Response:
        return respond(add_up(self.project, read_body(request, RegisterRows).ids))
