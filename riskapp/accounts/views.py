from typing import Any

from django.contrib.auth import authenticate, login, logout, update_session_auth_hash
from django.db.models import QuerySet
from django.middleware.csrf import get_token
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.authentication import SessionAuthentication
from rest_framework.permissions import AllowAny, BasePermission, IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts import bodies, services
from riskapp.accounts.authentication import BearerAuthentication, PasswordAuthentication, signed_in
from riskapp.accounts.models import Token, User
from riskapp.api.bodies import ListViewSet, read_body, respond
from riskapp.api.errors import invalid


def _session(user: object, status: int = 200) -> Response:
    account = bodies.Account.of(user) if isinstance(user, User) else None
    return respond(bodies.Session(account=account, needs_first_account=services.needs_first_account()), status)


class SessionView(APIView):
    permission_classes = [AllowAny]

    @extend_schema(summary="Who is signed in", responses=bodies.Session)
    def get(self, request: Request) -> Response:
        get_token(request)  # Sets the cookie that the browser's writes must echo.
        return _session(request.user)

    @extend_schema(summary="Sign in", request=bodies.Credentials, responses=bodies.Session)
    def post(self, request: Request) -> Response:
        user = authenticate(request, **dict(read_body(request, bodies.Credentials)))
        if user is None:
            raise invalid("The e-mail address or the password is wrong.")
        login(request, user)
        return _session(user)

    @extend_schema(summary="Sign out", responses={204: None})
    def delete(self, request: Request) -> Response:
        logout(request)
        return Response(status=204)


class FirstAccountView(APIView):
    permission_classes = [AllowAny]

    @extend_schema(
        summary="Make the first account and sign in", request=bodies.FirstAccount, responses={201: bodies.Session}
    )
    def post(self, request: Request) -> Response:
        user = services.create_first_account(**dict(read_body(request, bodies.FirstAccount)))
        login(request, user)
        return _session(user, 201)


class PasswordView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(summary="Change your password", request=bodies.PasswordChange, responses={204: None})
    def post(self, request: Request) -> Response:
        user = signed_in(request)
        services.change_password(user=user, **dict(read_body(request, bodies.PasswordChange)))
        if request.auth is None:
            update_session_auth_hash(request, user)
        return Response(status=204)


class IsAdministrator(BasePermission):
    message = "Only an administrator can see and make accounts."

    def has_permission(self, request: Request, view: Any) -> bool:
        return isinstance(request.user, User) and request.user.is_administrator


@extend_schema_view(list=extend_schema(summary="List the accounts", responses=bodies.Account))
class AccountViewSet(ListViewSet):
    permission_classes = [IsAdministrator]
    queryset = User.objects.order_by("pk")
    filterset_fields = ["email"]

    def present(self, instance: User) -> bodies.Account:
        return bodies.Account.of(instance)

    @extend_schema(summary="Make an account", request=bodies.NewAccount, responses={201: bodies.Account})
    def create(self, request: Request) -> Response:
        user = services.create_account(by=signed_in(request), **dict(read_body(request, bodies.NewAccount)))
        return respond(self.present(user), 201)


@extend_schema_view(list=extend_schema(summary="List your tokens", responses=bodies.Token))
class TokenViewSet(ListViewSet):
    authentication_classes = [BearerAuthentication, SessionAuthentication, PasswordAuthentication]
    permission_classes = [IsAuthenticated]
    queryset = Token.objects.none()

    def get_queryset(self) -> QuerySet[Token]:
        return Token.objects.filter(secret__user=signed_in(self.request)).select_related("secret").order_by("pk")

    def present(self, instance: Token) -> bodies.Token:
        return bodies.Token.of(instance)

    @extend_schema(summary="Issue a token", request=bodies.NewToken, responses={201: bodies.IssuedToken})
    def create(self, request: Request) -> Response:
        token, secret = services.issue_token(user=signed_in(request), **dict(read_body(request, bodies.NewToken)))
        return respond(bodies.IssuedToken(**dict(self.present(token)), token=secret), 201)

    @extend_schema(summary="Revoke a token", responses={204: None})
    def destroy(self, request: Request, **path: int) -> Response:
        services.revoke_token(token=self.get_object())
        return Response(status=204)
