from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.register import models, views
from riskapp.studies.row_views import row_routes

_SEARCHED = ["name", "label", "cause", "effect", "category"]

urlpatterns = [
    *routes(row_routes(models.Risk, filters=["name", "category", "illustrative"], search=_SEARCHED)),
    path(f"{IN_PROJECT}matrix/", views.MatrixView.as_view()),
]
