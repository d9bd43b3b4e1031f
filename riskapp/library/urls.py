from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.library import comparison_views, project_views, views

_VERSIONS = "library-entries/<int:entry>/versions"

urlpatterns = [
    *routes(
        {
            "libraries": views.LibraryViewSet,
            "library-entries": views.EntryViewSet,
            _VERSIONS: views.VersionViewSet,
            "library-proposals": views.ProposalViewSet,
            f"{IN_PROJECT}takings": project_views.TakingViewSet,
        }
    ),
    path(f"{_VERSIONS}/<int:number>/picture/", views.VersionPictureView.as_view()),
    path("compared-trees/", comparison_views.TreesView.as_view()),
    path("compared-trees/figures/", comparison_views.ComparisonView.as_view()),
    path("library-proposals/<int:id>/picture/", views.ProposalPictureView.as_view()),
    path(f"{IN_PROJECT}takings/<int:id>/upgrade/preview/", project_views.UpgradePreviewView.as_view()),
    path(f"{IN_PROJECT}publications/", project_views.PublicationView.as_view()),
    path(f"{IN_PROJECT}publications/preview/", project_views.PublicationPreviewView.as_view()),
]
