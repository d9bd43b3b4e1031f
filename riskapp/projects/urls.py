from riskapp.api.routes import IN_PROJECT, routes
from riskapp.projects import revision_views, views

urlpatterns = routes(
    {
        f"{IN_PROJECT}members": views.MemberViewSet,
        f"{IN_PROJECT}changes": views.ChangeViewSet,
        f"{IN_PROJECT}revisions": revision_views.RevisionViewSet,
    }
)
