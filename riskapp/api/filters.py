from typing import Any

from django import forms
from django.db.models import F, OrderBy, QuerySet
from django_filters import NumberFilter, OrderingFilter


class WholeNumberFilter(NumberFilter):  # type: ignore[misc]
    """For ids and revisions, which django-filter would otherwise compare as decimals."""

    field_class = forms.IntegerField


class StableOrderingFilter(OrderingFilter):  # type: ignore[misc]
    """The same order on every database and on every page: nulls come last, and ties go by id."""

    def filter(self, rows: QuerySet[Any], value: list[str] | None) -> QuerySet[Any]:
        fields = [self.get_ordering_value(name) for name in value or () if name]
        order = (OrderBy(F(name.lstrip("-")), descending=name.startswith("-"), nulls_last=True) for name in fields)
        return rows.order_by(*order, "pk")
