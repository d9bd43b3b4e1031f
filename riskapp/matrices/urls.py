from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.matrices import views

urlpatterns = [
    *routes({"matrix-presets": views.PresetViewSet}),
    path(f"{IN_PROJECT}matrix/", views.MatrixView.as_view()),
    path(f"{IN_PROJECT}matrix/preview/", views.PreviewView.as_view()),
    path(f"{IN_PROJECT}matrix/trend/", views.TrendView.as_view()),
]
