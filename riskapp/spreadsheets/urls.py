from django.urls import path

from riskapp.api.routes import IN_PROJECT
from riskapp.spreadsheets import views

urlpatterns = [
    path("projects/import/register/", views.NewProjectView.as_view()),
    path("projects/import/register/preview/", views.NewProjectPreviewView.as_view()),
    path(f"{IN_PROJECT}register/import/", views.ImportView.as_view()),
    path(f"{IN_PROJECT}register/import/preview/", views.PreviewView.as_view()),
    path(f"{IN_PROJECT}register/export/", views.ExportView.as_view()),
]
