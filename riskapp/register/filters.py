from django_filters import rest_framework as filters

from riskapp.api.filters import StableOrderingFilter
from riskapp.studies.row_views import RowFilter

_ORDERS = ["id", "revision", "name", "label", "category", "owner", "carried_by", "status", "review_date"]


class RiskFilter(RowFilter):
    tag = filters.CharFilter("tags", "holds", help_text="Only risks with this tag.")
    section = filters.CharFilter("sections", "holds", help_text="Only risks that name this section.")
    review_before = filters.DateFilter("review_date", "lt", help_text="Only risks to be reviewed before this day.")
    ordering = StableOrderingFilter(fields=_ORDERS, help_text="As they were made by default. `-` reverses a field.")
