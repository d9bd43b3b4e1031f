from datetime import datetime
from typing import Annotated, Literal, Self

from django.contrib.auth import login
from drf_spectacular.utils import extend_schema, extend_schema_view
from pydantic import Field, StrictInt
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.bodies import FirstAccount, Person
from riskapp.accounts.models import User
from riskapp.api.bodies import read_body, respond
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part
from riskapp.projects import invitations, models
from riskapp.projects.bodies import Role
from riskapp.projects.views import ProjectList

Days = Annotated[StrictInt, Field(ge=1, le=90, description="How long the link works.")]
DAYS = 14


class NewInvitation(Part):
    name: Name = Field(description="Whom it is for.")
    role: Role
    days: Days = DAYS


class Invitation(Part):
    id: int
    name: str
    role: Role
    status: Literal["pending", "accepted", "revoked", "expired"]
    invited_by: Person
    accepted_by: Person | None
    expires_at: datetime

    @classmethod
    def of(cls, invitation: models.Invitation) -> "Invitation":
        return Invitation.model_validate(invitation, from_attributes=True)


class IssuedInvitation(Invitation):
    token: str = Field(description="The secret. It is shown this once. The link is `/join#TOKEN` on this server.")

    @classmethod
    def with_secret(cls, invitation: models.Invitation, token: str) -> Self:
        return cls(**dict(Invitation.of(invitation)), token=token)


class InvitationToken(Part):
    token: str = Field(max_length=200)


class InvitationAcceptance(InvitationToken):
    account: FirstAccount | None = Field(default=None, description="A new account, which is then signed in.")


class Welcome(Part):
    """What the holder of a link may know."""

    project: int
    project_name: str
    name: str
    role: Role
    invited_by: str
    accepted: bool = Field(description="By you.")

    @classmethod
    def of(cls, invitation: models.Invitation) -> Self:
        return cls.model_validate(
            {
                "project": invitation.project_id,
                "project_name": invitation.project.name,
                "name": invitation.name,
                "role": invitation.role,
                "invited_by": invitation.invited_by.name,
                "accepted": invitation.status == "accepted",
            }
        )


@extend_schema_view(list=extend_schema(summary="List the invitations", responses=Invitation))
class InvitationViewSet(ProjectList):
    queryset = models.Invitation.objects.select_related("invited_by", "accepted_by").order_by("pk")
    filterset_fields = ["role"]

    def present(self, instance: models.Invitation) -> Invitation:
        return Invitation.of(instance)

    @extend_schema(summary="Make a link that invites someone", request=NewInvitation, responses={201: IssuedInvitation})
    def create(self, request: Request, project: int) -> Response:
        issued = invitations.invite(user=self.user, project_id=project, **dict(read_body(request, NewInvitation)))
        return respond(IssuedInvitation.with_secret(*issued), 201)

    @extend_schema(summary="Revoke an invitation", responses={204: None})
    def destroy(self, request: Request, project: int, **path: int) -> Response:
        invitations.revoke(user=self.user, project_id=project, invitation_id=path["id"])
        return Response(status=204)


def _caller(request: Request) -> User | None:
    return request.user if isinstance(request.user, User) else None


# The token travels in a body, and in a link's fragment, so that it reaches no log of addresses.
class ReadView(APIView):
    permission_classes = [AllowAny]

    @extend_schema(summary="Read what a link invites to", request=InvitationToken, responses=Welcome)
    def post(self, request: Request) -> Response:
        return respond(Welcome.of(invitations.look_up(read_body(request, InvitationToken).token, _caller(request))))


class AcceptView(APIView):
    permission_classes = [AllowAny]

    @extend_schema(summary="Accept an invitation", request=InvitationAcceptance, responses=Welcome)
    def post(self, request: Request) -> Response:
        body = read_body(request, InvitationAcceptance)
        invitation, user = invitations.accept(token=body.token, user=_caller(request), account=body.account)
        if body.account:
            login(request, user)
        return respond(Welcome.of(invitation))
