from typing import Any, ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: Any) -> "User":
        return self.get(email=str(username).strip().lower())


class User(AbstractBaseUser):
    email = models.EmailField(unique=True)  # Always in lower case.
    name = models.CharField(max_length=200)
    is_administrator = models.BooleanField(default=False)
    is_active = models.BooleanField(default=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"


class Installation(models.Model):
    """One row, with id 1, made with the first account. Its key keeps two people from both being first."""

    claimed_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"Installation, claimed at {self.claimed_at}"


class Token(models.Model):
    """Gives a name and an id to a secret, of which only the hash is stored."""

    secret = models.OneToOneField(settings.KNOX_TOKEN_MODEL, on_delete=models.CASCADE, related_name="+")
    name = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.name
