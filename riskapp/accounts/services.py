from datetime import timedelta

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import IntegrityError, transaction
from knox.models import AuthToken

from riskapp.accounts.models import Installation, Token, User
from riskapp.api.errors import invalid


def needs_first_account() -> bool:
    return not Installation.objects.exists()


@transaction.atomic
def create_first_account(*, email: str, name: str, password: str) -> User:
    try:
        Installation.objects.create(pk=1)
    except IntegrityError:
        raise PermissionDenied("The first account exists already. Ask an administrator for one.") from None
    return _create(User(email=email, name=name, is_administrator=True), password)


@transaction.atomic
def create_account(*, by: User, email: str, name: str, password: str, is_administrator: bool) -> User:
    if not by.is_administrator:
        raise PermissionDenied("Only an administrator can make accounts.")
    return _create(User(email=email, name=name, is_administrator=is_administrator), password)


def create_invited_account(*, email: str, name: str, password: str) -> User:
    """The caller has checked the invitation."""
    return _create(User(email=email, name=name), password)


def _create(user: User, password: str) -> User:
    _set_password(user, password, field="password")
    try:
        user.save()
    except IntegrityError:
        raise invalid(f"There is an account for {user.email} already.", field="email") from None
    return user


def change_password(*, user: User, current_password: str, new_password: str) -> None:
    if not user.check_password(current_password):
        raise invalid("The current password is wrong.", field="current_password")
    _set_password(user, new_password, field="new_password")
    user.save(update_fields=["password"])


def _set_password(user: User, password: str, *, field: str) -> None:
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise invalid(" ".join(error.messages), field=field) from None
    user.set_password(password)


@transaction.atomic
def issue_token(*, user: User, name: str, days: int) -> tuple[Token, str]:
    """The token's row, and its secret."""
    hashed, secret = AuthToken.objects.create(user=user, expiry=timedelta(days=days))
    return Token.objects.create(secret=hashed, name=name), secret


def revoke_token(*, token: Token) -> None:
    token.secret.delete()
