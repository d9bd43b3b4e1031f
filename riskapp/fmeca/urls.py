from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.fmeca import models, views
from riskapp.studies.row_views import row_routes

_FILTERS = ["name", "element", "severity", "redundant", "risk", "event"]
_SEARCHED = ["name", "label", "function", "cause", "detected_by", "local_effect", "system_effect", "measures", "notes"]

urlpatterns = [
    *routes(row_routes(models.Element, filters=["name", "parent"])),
    *routes(row_routes(models.FailureMode, filters=_FILTERS, search=_SEARCHED)),
    path(f"{IN_PROJECT}failure-modes/<int:id>/risk/", views.RiskFromLineView.as_view()),
    path(f"{IN_PROJECT}failure-modes/<int:id>/event/", views.EventFromLineView.as_view()),
    path(f"{IN_PROJECT}fmeca/", views.FiguresView.as_view()),
]
