from drf_spectacular.utils import extend_schema
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.authentication import signed_in
from riskapp.api.bodies import read_body, respond
from riskapp.library import comparing


class TreesView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(summary="List the fault trees of all your projects", responses=comparing.ComparableTrees)
    def get(self, request: Request) -> Response:
        return respond(comparing.ComparableTrees(trees=list(comparing.comparable_trees(signed_in(request)))))


class ComparisonView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(
        summary="Compare their intensities and inputs",
        request=comparing.TreesToCompare,
        responses=comparing.TreeComparison,
    )
    def post(self, request: Request) -> Response:
        return respond(comparing.compare(signed_in(request), read_body(request, comparing.TreesToCompare).trees))
