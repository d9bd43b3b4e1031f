from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.face import models, views
from riskapp.studies.row_views import row_routes

urlpatterns = [
    *routes(row_routes(models.FaceModel, filters=["name"])),
    *routes({f"{IN_PROJECT}face-assessments": views.AssessmentViewSet}),
    path(f"{IN_PROJECT}figures/face/", views.FiguresView.as_view()),
    path(f"{IN_PROJECT}face/weights/", views.WeightsView.as_view()),
    path(f"{IN_PROJECT}face/network/", views.NetworkView.as_view()),
    path("face-preset/", views.PresetView.as_view()),
]
