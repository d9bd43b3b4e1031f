from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.register import models, views
from riskapp.register.deepening.views import DeepenView
from riskapp.register.filters import RiskFilter
from riskapp.studies.row_views import row_routes

_FILTERS = ["name", "category", "phase", "owner", "carried_by", "status", "response", "opportunity", "illustrative"]
_SEARCHED = ["name", "label", "description", "cause", "effect", "category", "measures"]

urlpatterns = [
    *routes(row_routes(models.Risk, filters=_FILTERS, search=_SEARCHED, more=RiskFilter)),
    *routes(row_routes(models.ExtraColumn, filters=["name"])),
    path(f"{IN_PROJECT}risks/<int:id>/deepen/", DeepenView.as_view()),
    path(f"{IN_PROJECT}ratings/", views.RatingsView.as_view()),
    path(f"{IN_PROJECT}register/totals/", views.TotalsView.as_view()),
]
