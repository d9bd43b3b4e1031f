from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.experience import models, views
from riskapp.studies.row_views import row_routes

urlpatterns = [
    *routes(row_routes(models.BackAnalysis, filters=["name", "subject"])),
    path(f"{IN_PROJECT}back-analyses/<int:id>/figures/", views.FiguresView.as_view()),
    path(f"{IN_PROJECT}back-analyses/<int:id>/adopt/", views.AdoptView.as_view()),
]
