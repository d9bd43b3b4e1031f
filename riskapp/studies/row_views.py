"""The same five routes for every collection of the study."""

from collections.abc import Sequence
from typing import Any

from django_filters.rest_framework import DjangoFilterBackend, FilterSet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.filters import SearchFilter
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body, read_object, read_query, respond
from riskapp.api.filters import WholeNumberFilter
from riskapp.api.routes import IN_PROJECT
from riskapp.engine.study.items import Part
from riskapp.engine.study.parsing import parse_part
from riskapp.projects.bodies import Seen, SeenInQuery
from riskapp.projects.bulk import read_all
from riskapp.projects.views import REVISION, InProject, ProjectList
from riskapp.studies import bodies
from riskapp.studies.editing import edit_rows
from riskapp.studies.mentions import REGISTER
from riskapp.studies.rows import Row


def read_patch(request: Request) -> tuple[dict[str, Any], int]:
    """The values to change, and the revision that they were made for. A row may be sent back whole."""
    values = read_object(request)
    values.pop("id", None)
    seen = parse_part(Seen, {"revision": values.pop("revision")} if "revision" in values else {})
    return values, seen.revision


class RowFilter(FilterSet):  # type: ignore[misc]
    after_id = WholeNumberFilter(
        "pk",
        "gt",
        help_text="Only rows with a higher id. Unlike `offset`, it skips none if rows are deleted meanwhile.",
    )


class _RowViewSet(ProjectList):
    filter_backends = [DjangoFilterBackend, SearchFilter]
    compressible = True
    collection: str

    def present(self, instance: Row) -> Part:
        return bodies.row_body(instance)

    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        if self.collection not in REGISTER:
            return super().list(request, *args, **kwargs)
        # What is stored is what an item gave, so thousands of rows can be served without being parsed again.
        rows = self.filter_queryset(self.get_queryset())
        page = rows.filter(pk__among=self.paginate_queryset(rows.values_list("pk", flat=True)))
        return self.get_paginated_response(read_all(page, ["id", "revision", *rows.model.item_type.model_fields]))

    def retrieve(self, request: Request, **path: int) -> Response:
        return respond(self.present(self.get_object()))

    def create(self, request: Request, **path: int) -> Response:
        return self._edit(bodies.Create(action="create", collection=self.collection, values=read_object(request)), 201)

    def partial_update(self, request: Request, **path: int) -> Response:
        values, seen = read_patch(request)
        edit = bodies.Update(action="update", collection=self.collection, id=path["id"], revision=seen, values=values)
        return self._edit(edit, 200)

    def destroy(self, request: Request, **path: int) -> Response:
        seen = read_query(request, SeenInQuery).revision
        return self._edit(bodies.Delete(action="delete", collection=self.collection, id=path["id"], revision=seen), 204)

    def _edit(self, edit: bodies.Edit, status: int) -> Response:
        (row,) = edit_rows(user=self.user, project_id=self.project.pk, edits=[edit]).rows
        return Response(row, status=status)


def row_routes(
    model: type[Row],
    *,
    filters: Sequence[str],
    search: Sequence[str] = ("name", "label"),
    more: type[RowFilter] = RowFilter,
) -> dict[str, Any]:
    """The prefix and the viewset for one model. ``filters`` are fields to compare, and ``more`` has any others."""
    meta = type("Meta", (), {"model": model, "fields": filters})
    item_type = model.item_type
    noun, stored = item_type.noun, bodies.stored_type(item_type)
    viewset = type(
        f"{model.__name__}ViewSet",
        (_RowViewSet,),
        {
            "collection": model.collection,
            "queryset": model._default_manager.order_by("pk"),
            "filterset_class": type(f"{model.__name__}Filter", (more,), {"Meta": meta}),
            "search_fields": search,
        },
    )
    described = extend_schema_view(
        list=extend_schema(summary=f"List the {model.collection.replace('_', ' ')}", responses=stored),
        retrieve=extend_schema(summary=f"Read one {noun}", responses=stored),
        create=extend_schema(summary=f"Add one {noun}", request=item_type, responses={201: stored}),
        partial_update=extend_schema(
            summary=f"Change one {noun}", request=bodies.patch_type(item_type), responses=stored
        ),
        destroy=extend_schema(summary=f"Delete one {noun}", parameters=[REVISION], responses={204: None}),
    )
    return {IN_PROJECT + model.collection.replace("_", "-"): described(viewset)}


class EditsView(InProject):
    compressible = True

    @extend_schema(summary="Apply several edits, all or none", request=bodies.Edits, responses=bodies.Edited)
    def post(self, request: Request, project: int) -> Response:
        batch = read_body(request, bodies.Edits)
        return respond(edit_rows(user=self.user, project_id=project, edits=batch.edits, key=batch.key))
