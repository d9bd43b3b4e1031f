from django.urls import path

from riskapp.api.routes import IN_PROJECT
from riskapp.tables import views

urlpatterns = [
    path(f"{IN_PROJECT}tables/preview/", views.PreviewView.as_view()),
    path(f"{IN_PROJECT}tables/import/", views.ImportView.as_view()),
]
