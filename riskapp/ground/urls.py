from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.ground import models, views
from riskapp.studies.row_views import row_routes

urlpatterns = [
    *routes(
        row_routes(models.GroundModel, filters=["name", "illustrative"])
        | row_routes(models.Borehole, filters=["name", "tube"])
        | row_routes(models.Face, filters=["name", "tube"])
    ),
    path(f"{IN_PROJECT}ground-models/<int:id>/reclass/", views.ReclassView.as_view()),
]
