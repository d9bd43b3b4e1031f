from django import forms
from django_filters import NumberFilter


class WholeNumberFilter(NumberFilter):  # type: ignore[misc]
    """For ids and revisions, which django-filter would otherwise compare as decimals."""

    field_class = forms.IntegerField
