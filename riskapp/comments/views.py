from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body, respond
from riskapp.api.filters import WholeNumberFilter
from riskapp.comments import bodies, services
from riskapp.comments.models import Thread
from riskapp.projects.roles import Right
from riskapp.projects.views import ProjectList


class ThreadFilter(filters.FilterSet):  # type: ignore[misc]
    collection = filters.CharFilter("row_collection")
    row = WholeNumberFilter()
    resolved = filters.BooleanFilter("resolved_by", "isnull", exclude=True)


@extend_schema_view(list=extend_schema(summary="List the threads of comments", responses=bodies.Thread))
class ThreadViewSet(ProjectList):
    queryset = Thread.objects.select_related("resolved_by").prefetch_related("comments").order_by("pk")
    filterset_class = ThreadFilter
    right_to_write = Right.COMMENT

    def present(self, instance: Thread) -> bodies.Thread:
        return instance.body()

    @extend_schema(summary="Read one thread", responses=bodies.Thread)
    def retrieve(self, request: Request, **path: int) -> Response:
        return respond(self.present(self.get_object()))

    @extend_schema(summary="Start a thread on a row", request=bodies.NewThread, responses={201: bodies.Thread})
    def create(self, request: Request, project: int) -> Response:
        thread = services.open_thread(user=self.user, project_id=project, **dict(read_body(request, bodies.NewThread)))
        return respond(thread.body(), 201)

    @extend_schema(summary="Resolve a thread, or open it again", request=bodies.Resolution, responses=bodies.Thread)
    def partial_update(self, request: Request, project: int, **path: int) -> Response:
        resolved = read_body(request, bodies.Resolution).resolved
        thread = services.resolve_thread(user=self.user, project_id=project, thread_id=path["id"], resolved=resolved)
        return respond(thread.body())

    @extend_schema(summary="Add a comment to a thread", request=bodies.NewComment, responses={201: bodies.Thread})
    @action(detail=True, methods=["post"])
    def comments(self, request: Request, project: int, **path: int) -> Response:
        text = read_body(request, bodies.NewComment).text
        thread = services.add_comment(user=self.user, project_id=project, thread_id=path["id"], text=text)
        return respond(thread.body(), 201)
