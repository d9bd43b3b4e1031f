from django.conf import settings
from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.authentication import signed_in
from riskapp.api.bodies import ListViewSet, read_body, respond
from riskapp.api.filters import WholeNumberFilter
from riskapp.notifications import bodies, services
from riskapp.notifications.models import Notification


class NotificationFilter(filters.FilterSet):  # type: ignore[misc]
    read = filters.BooleanFilter()
    kind = filters.CharFilter()
    project = WholeNumberFilter("member__project__pk")


@extend_schema_view(list=extend_schema(summary="List your notifications, newest first", responses=bodies.Notification))
class NotificationViewSet(ListViewSet):
    permission_classes = [IsAuthenticated]
    queryset = Notification.objects.none()
    filterset_class = NotificationFilter

    def get_queryset(self) -> QuerySet[Notification]:
        return services.notifications_of(signed_in(self.request)).select_related("member__project").order_by("-pk")

    def present(self, instance: Notification) -> bodies.Notification:
        return bodies.Notification.of(instance)

    @extend_schema(summary="Mark your notifications as read", request=bodies.Reading, responses={204: None})
    @action(detail=False, methods=["post"])
    def read(self, request: Request) -> Response:
        services.mark_read(user=signed_in(request), **dict(read_body(request, bodies.Reading)))
        return Response(status=204)


class SettingsView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(summary="Read how you are notified", responses=bodies.NotificationSettings)
    def get(self, request: Request) -> Response:
        by_mail = services.wants_mail(signed_in(request))
        return respond(bodies.NotificationSettings(by_mail=by_mail, mail_is_set_up=bool(settings.MAIL_URL)))

    @extend_schema(
        summary="Turn your e-mail on or off", request=bodies.MailChoice, responses=bodies.NotificationSettings
    )
    def put(self, request: Request) -> Response:
        services.choose_mail(user=signed_in(request), by_mail=read_body(request, bodies.MailChoice).by_mail)
        return self.get(request)
