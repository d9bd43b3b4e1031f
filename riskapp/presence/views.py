from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body, read_query, respond
from riskapp.presence import bodies, services
from riskapp.projects.roles import Right
from riskapp.projects.views import InProject


class PresenceView(InProject):
    right_to_write = Right.READ

    @extend_schema(
        summary="Say where you are, and see who else is here", request=bodies.Whereabouts, responses=bodies.Presence
    )
    def put(self, request: Request, project: int) -> Response:
        tabs = services.announce(user=self.user, project=self.project, **dict(read_body(request, bodies.Whereabouts)))
        present = [
            bodies.Present(tab=tab.key, user=tab.user_id, name=tab.user.name, place=tab.place, item=tab.item)
            for tab in tabs
        ]
        return respond(bodies.Presence(present=present))

    @extend_schema(
        summary="Say that you have left", parameters=[OpenApiParameter("tab", required=True)], responses={204: None}
    )
    def delete(self, request: Request, project: int) -> Response:
        services.leave(user=self.user, project=self.project, tab=read_query(request, bodies.OwnTab).tab)
        return Response(status=204)
