from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.measures import models, views
from riskapp.studies.row_views import row_routes

urlpatterns = [
    *routes(row_routes(models.Measure, filters=["name", "status", "owner"])),
    path(f"{IN_PROJECT}figures/measures/", views.RankingView.as_view()),
    path("compared-options/", views.OptionsView.as_view()),
]
