from datetime import datetime
from typing import Annotated, Self

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from pydantic import AfterValidator, Field, StrictInt

from riskapp.accounts import models
from riskapp.engine.problems import quoted
from riskapp.engine.study.fields import Flag, Name
from riskapp.engine.study.items import Part


def _email(text: str) -> str:
    try:
        validate_email(text.strip())
    except ValidationError:
        raise ValueError(f"{quoted(text)} is not an e-mail address") from None
    return text.strip().lower()


Email = Annotated[str, Field(max_length=254), AfterValidator(_email)]
Password = Annotated[str, Field(max_length=1000, json_schema_extra={"format": "password"})]


class Person(Part):
    id: int
    name: str
    email: str

    @classmethod
    def of(cls, user: models.User) -> Self:
        return cls.model_validate(user, from_attributes=True)


class Account(Person):
    is_administrator: bool = Field(description="An administrator makes accounts, and has no access to projects by it.")


class Session(Part):
    account: Account | None = Field(description="Who is signed in.")
    needs_first_account: bool


class Credentials(Part):
    email: Email
    password: Password


class FirstAccount(Credentials):
    name: Name


class NewAccount(FirstAccount):
    is_administrator: Flag = False


class PasswordChange(Part):
    current_password: Password
    new_password: Password


class NewToken(Part):
    name: Name = Field(description="What the token is for.")
    days: StrictInt = Field(default=90, ge=1, le=3650, description="How long it works.")


class Token(Part):
    id: int
    name: str
    created_at: datetime
    expires_at: datetime

    @classmethod
    def of(cls, token: models.Token) -> "Token":
        return Token(id=token.pk, name=token.name, created_at=token.secret.created, expires_at=token.secret.expiry)


class IssuedToken(Token):
    token: str = Field(description="The secret. It is shown this once.")
