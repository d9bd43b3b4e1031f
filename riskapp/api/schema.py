"""How the OpenAPI schema describes typed bodies and errors."""

import re
from typing import Any

from drf_spectacular.contrib.pydantic import PydanticExtension
from drf_spectacular.drainage import warn
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import ResolvedComponent
from drf_spectacular.utils import Direction

from riskapp.api.errors import Error


class Schema(AutoSchema):
    def get_tags(self) -> list[str]:
        """Routes inside a project are grouped by what they reach, not under ``projects``."""
        words = re.findall(r"/([a-z-]+)(?=/)", self.path.removeprefix("/api/v1"))
        return [words[1] if self.path.startswith("/api/v1/projects/{") and len(words) > 1 else words[0]]

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            error = {"schema": self.resolve_serializer(Error, "response").ref}  # type: ignore[arg-type]
            operation["responses"]["default"] = {"description": "An error.", "content": {"application/json": error}}
            if "requestBody" in operation:
                operation["requestBody"]["required"] = True
        return operation


class _BodyExtension(PydanticExtension):  # type: ignore[no-untyped-call]
    """A request may leave out what has a default, and may spell numbers as text, so it has components of its own."""

    priority = 1

    def map_serializer(self, auto_schema: AutoSchema, direction: Direction) -> Any:
        suffix, mode = ("", "serialization") if direction == "response" else ("Request", "validation")
        schema = self.target.model_json_schema(ref_template=f"#/components/schemas/{{model}}{suffix}", mode=mode)
        for name, part in schema.pop("$defs", {}).items():
            own = name + suffix
            component = ResolvedComponent(own, ResolvedComponent.SCHEMA, part, own)  # type: ignore[no-untyped-call]
            auto_schema.registry.register_on_missing(component)
            if auto_schema.registry[component].schema not in (part, None):
                warn(f"Two different bodies are named {name}. Rename one: the schema can describe only one of them.")
        return schema
