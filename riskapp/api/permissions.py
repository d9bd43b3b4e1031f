from typing import Any

from rest_framework.permissions import BasePermission
from rest_framework.request import Request


class Nobody(BasePermission):
    """The default, so that a route is closed until it says who may use it."""

    def has_permission(self, request: Request, view: Any) -> bool:
        return False
