from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.studies import open_psa_views, row_views, tree_file_views, views

urlpatterns = [
    *routes({"projects": views.ProjectViewSet, "examples": views.ExampleViewSet}),
    path("examples/<slug:name>/open/", views.OpenExampleView.as_view()),
    path("projects/import/", views.ImportView.as_view()),
    path(IN_PROJECT, views.ProjectView.as_view()),
    path(f"{IN_PROJECT}study/", views.StudyView.as_view()),
    path(f"{IN_PROJECT}copy/", views.CopyView.as_view()),
    path(f"{IN_PROJECT}problems/", views.ProblemsView.as_view()),
    path(f"{IN_PROJECT}open-psa/", open_psa_views.OpenPsaView.as_view()),
    path(f"{IN_PROJECT}open-psa/report/", open_psa_views.OpenPsaReportView.as_view()),
    path(f"{IN_PROJECT}galileo/", tree_file_views.GalileoView.as_view()),
    path(f"{IN_PROJECT}pnml/", tree_file_views.PnmlView.as_view()),
    path(f"{IN_PROJECT}edits/", row_views.EditsView.as_view()),
]
