from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.projects import invitation_views, revision_views, views

urlpatterns = routes(
    {
        f"{IN_PROJECT}members": views.MemberViewSet,
        f"{IN_PROJECT}invitations": invitation_views.InvitationViewSet,
        f"{IN_PROJECT}changes": views.ChangeViewSet,
        f"{IN_PROJECT}revisions": revision_views.RevisionViewSet,
    }
)
urlpatterns += [
    path("invitations/read/", invitation_views.ReadView.as_view()),
    path("invitations/accept/", invitation_views.AcceptView.as_view()),
]
